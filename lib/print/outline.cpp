#include "print/outline.hpp"

#include "lex/lexer.hpp"
#include "tree/access.hpp"

#include <algorithm>

namespace siding {
namespace detail {

Outline::Outline(const TreeData& tree) : tables_(tree.tables) {
    const Lexer lexer{*tables_, tree.source};
    std::vector<std::uint32_t> children;
    std::vector<Part> parts;
    items_.reserve(tree.records.size());
    for (std::uint32_t node = 0; node < tree.records.size(); ++node) {
        const Label label = tree.records[node].label;
        if (label.kind() == Node::Kind::group) {
            continue;
        }
        find_children(tree.records, node, children);
        find_parts(tree, node, children, parts);
        begin_item(label, children.size());
        for (std::size_t nth = 0; nth < parts.size(); ++nth) {
            const auto [span, op] = parts[nth];
            begin_part(op != nullptr ? tables_->id_of(*op) : OperatorId{});
            for (std::uint32_t at = span.begin; at < span.end;) {
                const Lexeme lexeme = lexer.next(at);
                words_.push_back({lexeme.span.in(tree.source), lexeme.symbol});
                at = lexeme.span.end;
            }
            // The parts that a repair supplies are always a pattern's last.
            if (span.empty() && op != nullptr && label.op() != tables_->juxtaposition) {
                const std::vector<PartId>& written = tables_->shapes[label.op()].parts;
                add_words(written[written.size() - (parts.size() - nth)]);
            }
        }
    }
}

void Outline::add_atom(std::string_view text) {
    const Lexeme lexeme = Lexer{*tables_, text}.next(0);
    begin_item(lexeme.atom_class, 0);
    begin_part({});
    words_.push_back({text, lexeme.symbol});
}

void Outline::add_operation(std::span<const OperatorId> operators, std::size_t operands,
                            std::string_view identifier) {
    begin_item({operators.size() > 1 ? Node::Kind::chain : Node::Kind::operation, operators[0]},
               operands);
    for (const OperatorId op : operators) {
        const Shape& shape = tables_->shapes[op];
        begin_part(op);
        for (std::size_t nth = 0; nth < shape.parts.size(); ++nth) {
            add_words(shape.parts[nth], identifier);
            const List* list = shape.list_at(nth);
            const std::size_t in_hole = list != nullptr ? operands + 1 - shape.operands() : 1;
            for (std::size_t separators = 1; list != nullptr && separators < in_hole;
                 ++separators) {
                begin_part(op);
                add_words(list->separator);
            }
            if (in_hole > 0 && nth + 1 < shape.parts.size()) {
                begin_part(op);
            }
        }
    }
}

std::span<const OperatorId> Outline::operators(std::uint32_t item) const {
    const Label label = items_[item].label;
    if (!label.has_op()) {
        return {};
    }
    return std::span{part_ops_}.subspan(items_[item].first_part,
                                        label.kind() == Node::Kind::chain ? part_count(item) : 1);
}

std::string_view Outline::identifier(std::uint32_t item) const {
    const Label label = items_[item].label;
    if (!label.has_op() || !tables_->shapes[label.op()].has_identifier) {
        return {};
    }
    const std::vector<SymbolId>& words = tables_->first_part(label.op());
    const auto nth = std::ranges::find_if(words, [](SymbolId word) { return is_wildcard(word); }) -
                     words.begin();
    return part(item, 0)[static_cast<std::size_t>(nth)].text;
}

void Outline::begin_item(Label label, std::size_t operands) {
    auto first = static_cast<std::uint32_t>(items_.size());
    for (; operands > 0; --operands) {
        first = items_[first - 1].first;
    }
    items_.push_back({first, label, static_cast<std::uint32_t>(part_ops_.size())});
}

void Outline::begin_part(OperatorId op) {
    part_starts_.push_back(static_cast<std::uint32_t>(words_.size()));
    part_ops_.push_back(op);
}

void Outline::add_words(PartId part, std::string_view identifier) {
    for (const SymbolId symbol : tables_->parts[part]) {
        words_.push_back(is_wildcard(symbol) ? Word{identifier, SymbolId::any_identifier}
                                             : Word{tables_->symbols[symbol].text, symbol});
    }
}

bool same_shape(const Outline& a, const Outline& b) {
    if (a.items().size() != b.items().size()) {
        return false;
    }
    const auto same_pattern = [&](OperatorId in_a, OperatorId in_b) {
        return a.tables().operators[in_a].pattern == b.tables().operators[in_b].pattern;
    };
    for (std::uint32_t item = 0; item < a.items().size(); ++item) {
        const Node::Kind kind = a.items()[item].label.kind();
        const bool same =
            kind == b.items()[item].label.kind() &&
            a.items()[item].first == b.items()[item].first &&
            std::ranges::equal(a.operators(item), b.operators(item), same_pattern) &&
            a.identifier(item) == b.identifier(item) &&
            (kind != Node::Kind::atom || a.part(item, 0)[0].text == b.part(item, 0)[0].text);
        if (!same) {
            return false;
        }
    }
    return true;
}

}  // namespace detail

bool same_shape(const Tree& a, const Tree& b) {
    using detail::Access;
    return detail::same_shape(detail::Outline{Access::data(a)}, detail::Outline{Access::data(b)});
}

}  // namespace siding
