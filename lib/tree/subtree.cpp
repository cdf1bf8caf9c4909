#include <siding/tree.hpp>

#include "tree/access.hpp"
#include "tree/data.hpp"

#include <algorithm>

namespace siding {
namespace {

/// What lies within `whole`, of items in source order.
template <class Items, class SpanOf>
auto within(const Items& items, Span whole, SpanOf span_of) {
    auto first = std::ranges::partition_point(
        items, [&](const auto& item) { return span_of(item).begin < whole.begin; });
    std::vector<std::remove_cvref_t<decltype(*first)>> inside;
    for (; first != items.end() && span_of(*first).begin <= whole.end; ++first) {
        if (span_of(*first).end <= whole.end) {
            inside.push_back(*first);
        }
    }
    return inside;
}

}  // namespace

Tree subtree(Node node) {
    using Code = Diagnostic::Code;
    const detail::TreeData& from = detail::Access::data(node);
    const Span whole = node.span();
    const auto moved = [&](Span span) {
        return Span{span.begin - whole.begin, span.end - whole.begin};
    };
    auto to = std::make_unique<detail::TreeData>(from.grammar);
    to->source = node.text();
    to->extent = moved(whole);
    to->has_given_lexemes = from.has_given_lexemes;
    to->host_classes = from.host_classes;
    to->lexemes = within(from.lexemes, whole, [](const detail::Lexeme& each) { return each.span; });
    for (detail::Lexeme& lexeme : to->lexemes) {
        lexeme.span = moved(lexeme.span);
    }
    for (const Span span : within(from.set_aside, whole, [](Span each) { return each; })) {
        to->set_aside.push_back(moved(span));
    }
    const std::uint32_t first = from.records[node.index()].first;
    to->own_records.resize(node.index() + 1 - first);
    std::vector<Span> repairs;
    for (std::uint32_t index = first; index <= node.index(); ++index) {
        const detail::Record record = from.records[index];
        to->own_records[index - first] = {moved(record.span), record.first - first, record.label};
        if (record.label.kind() == Node::Kind::missing && !record.label.is_optional()) {
            repairs.push_back(record.span);
        }
    }
    to->records = {to->own_records.data(), to->own_records.size()};
    to->take_ownership();
    for (const Diagnostic& each :
         within(from.diagnostics, whole, [](const Diagnostic& one) { return one.span; })) {
        // Where the node stood, and what it lacked beside it, are no faults of its own.
        const bool is_outer =
            (each.code == Code::forbidden_mix && each.span == whole) ||
            (each.code == Code::missing_operator && each.span.begin == whole.begin) ||
            (each.code == Code::missing_operand && each.span.empty() &&
             !std::ranges::binary_search(repairs, each.span.begin, {}, &Span::begin));
        if (!is_outer) {
            to->diagnostics.push_back({each.code, moved(each.span), each.message});
        }
    }
    // One message may have stood for a fault outside the node and for a repair in it.
    const bool lacks_operator = std::ranges::any_of(to->records, [](const detail::Record& each) {
        return each.label.kind() == Node::Kind::juxtaposed;
    });
    if (to->diagnostics.empty() && !repairs.empty()) {
        to->diagnostics.push_back(
            {Code::missing_operand, moved(repairs[0]), "expected an operand"});
    } else if (to->diagnostics.empty() && lacks_operator) {
        to->diagnostics.push_back({Code::missing_operator, to->extent, "expected an operator"});
    }
    return detail::Access::tree(std::move(to));
}

}  // namespace siding
