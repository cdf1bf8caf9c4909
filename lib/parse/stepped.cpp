// The definition of parsing: resolve, step the machine, and build a tree from its RPN.

#include "machine/moves.hpp"
#include "parse/engine.hpp"
#include "parse/mistakes.hpp"
#include "tree/diagnostics.hpp"

#include <utility>

namespace siding {
namespace detail {
namespace {

/// Removes the nodes at these indices, which leaves their children to their parents.
std::size_t dissolve(std::span<Record> records, std::vector<std::uint32_t> gone) {
    std::vector<std::uint32_t> new_index(records.size());
    std::ranges::sort(gone);
    std::uint32_t dropped = 0;
    for (std::uint32_t index = 0; index < records.size(); ++index) {
        new_index[index] = index - dropped;
        if (dropped < gone.size() && gone[dropped] == index) {
            ++dropped;
        } else {
            records[index].first = new_index[records[index].first];
            records[index - dropped] = records[index];
        }
    }
    return records.size() - dropped;
}

/// Returns their number.
std::size_t build_records(const Tables& tables, const TokenLog& log, const machine::State& state,
                          Buffer<Record>& records) {
    const auto source_of = [&](machine::TokenId id) {
        return log.sources[static_cast<std::size_t>(id)];
    };
    const Label juxtaposed = tables.juxtaposition ? label_of(tables, *tables.juxtaposition)
                                                  : Label{Node::Kind::juxtaposed};
    auto missing_operand = log.missing_operands.begin();
    records.grow_to(state.output().size());
    std::uint32_t size = 0;
    std::vector<std::uint32_t> inner_links;

    for (const machine::Token& token : state.output()) {
        Record node{.first = size, .label = juxtaposed};
        if (token.origin() == machine::Origin::missing) {
            node.span = missing_operand->span;
            node.label = missing_operand->label;
            ++missing_operand;
        } else if (token.origin() == machine::Origin::input) {
            const TokenSource last = source_of(machine::Moves::last_part(state, token));
            node.span = {source_of(token.id()).span.begin, last.span.end};
            node.label = last.label;
        }
        std::uint32_t first_operand = 0;
        for (std::uint32_t operands = token.arity(); operands > 0; --operands) {
            first_operand = node.first - 1;
            node.first = records[first_operand].first;
        }
        if (token.right().exists()) {
            node.span.end = records[size - 1].span.end;
        }
        if (token.left().exists()) {
            const Record& left = records[first_operand];
            node.span.begin = left.span.begin;
            if (extends_chain(tables, node.label, left.label)) {
                node.label = {Node::Kind::chain, left.label.op()};
                inner_links.push_back(first_operand);
            }
        }
        records[size++] = node;
    }
    return inner_links.empty() ? size : dissolve({records.data(), size}, std::move(inner_links));
}

}  // namespace
}  // namespace detail

Tree parse_by_steps(const Grammar& grammar, std::string_view text) {
    detail::Engine engine{grammar, {}};
    if (text.size() > max_expression_size) {
        engine.refuse(detail::too_large());
        return engine.release();
    }
    engine.begin(text, detail::span_of(0, text.size()));
    detail::TokenLog log;
    // Enough for any short text, without a guess that a long one could make costly.
    log.tokens.reserve(std::min<std::size_t>(text.size(), 1024));
    log.sources.reserve(log.tokens.capacity());
    detail::Resolver& resolver = engine.resolver();
    resolver.start({.log = &log});
    resolver.run();
    resolver.finish();
    resolver.faults().add_invalid_utf8(text, engine.data().extent);

    const detail::Tables& tables = *engine.data().tables;
    const machine::State state =
        machine::run(machine::State{std::move(log.tokens), tables.juxtapose});
    detail::Buffer<detail::Record>& records = engine.data().own_records;
    const std::size_t size = detail::build_records(tables, log, state, records);
    engine.check({records.data(), size}, {.has_missing = !log.missing_operands.empty()});
    detail::correct_mistakes(engine);
    return engine.release();
}

}  // namespace siding
