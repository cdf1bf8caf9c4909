// A node's parts and words. They are not stored, but read again from the gaps between its children.
#pragma once

#include "lex/lexer.hpp"
#include "tree/data.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace siding::detail {

/// One word of a node's operator.
struct Word {
    static constexpr std::uint8_t separator = UINT8_MAX;

    Span span;        ///< empty if a repair supplied it
    SymbolId symbol;  ///< as the pattern has it, so perhaps a wildcard
    PartId part;
    std::uint32_t children_before = 0;
    std::uint8_t index = 0;  ///< among the words of the pattern's parts, or `separator`
    bool begins_part = false;
};

/// A place for an operand: an operator, and which of its operands along its pattern, from 1.
struct Slot {
    OperatorId op{};
    std::uint16_t operand = 0;  ///< 0: no place
    bool is_last = false;       ///< no child of the node comes after it
};

/// A child's slots: two in the middle of a chain, none under J, and else one.
using Slots = std::array<Slot, 2>;

/// Looks at one node at a time, and keeps its storage. A span that it returns holds until the same
/// member is called again.
class NodeReader {
public:
    NodeReader() = default;
    explicit NodeReader(const TreeData& tree) : tree_(&tree) {}
    void reset(const TreeData& tree) { tree_ = &tree; }

    /// In source order.
    std::span<const std::uint32_t> children(std::uint32_t node);
    /// The links of a chain, the operator of an operation or a group, or none.
    std::span<const OperatorId> operators(std::uint32_t node) {
        const Label label = tree_->records[node].label;
        only_operator_ = label.op();
        return label.kind() == Node::Kind::chain
                   ? links(node, label.op())
                   : std::span{&std::as_const(only_operator_), label.has_op() ? 1U : 0U};
    }
    /// In source order. An atom, M and J have none.
    std::span<const Word> words(std::uint32_t node);
    /// For an operation whose list has an item.
    bool has_trailing_separator(std::uint32_t node);
    /// What stands for its wildcards.
    std::span<const std::string_view> wildcard_words(std::uint32_t node);
    /// What tells it from another use of its operator on the same operands: those words, and then
    /// its significant separators as the grammar spells them.
    std::span<const std::string_view> significant_words(std::uint32_t node);

    [[nodiscard]] std::string_view text(const Word& word) const {
        return word.span.empty() ? std::string_view{tree_->tables->symbols[word.symbol].text}
                                 : word.span.in(tree_->source);
    }

private:
    std::span<const OperatorId> links(std::uint32_t chain, OperatorId first_link);
    void enter_gap(std::uint32_t node, std::size_t children_before);
    void read_operation(std::uint32_t node, const Form& form);
    OperatorId read_link(OperatorId first_link);
    [[nodiscard]] Lexer gap_lexer(std::size_t past_gap = 0) const;
    [[nodiscard]] Lexeme next_in_gap(const Lexer& lexer, std::uint32_t at, Position position) const;
    /// False if it is not there, and nothing is then read.
    bool try_part(PartId part, std::uint8_t index);
    bool try_separator(const List& list);
    void read_or_supply(PartId part, std::uint8_t index);

    const TreeData* tree_ = nullptr;
    std::vector<std::uint32_t> children_;
    std::vector<OperatorId> operators_;
    OperatorId only_operator_{};
    std::vector<std::string_view> wildcard_words_;

    // Of words().
    std::vector<std::uint32_t> operands_;
    std::vector<Word> words_;
    Span gap_;  // what is left of it
    std::uint32_t children_before_ = 0;
};

/// The slots of the nth child, from 0, of a node with these operators and so many children.
inline Slots slots_of(const Tables& tables, std::span<const OperatorId> operators, std::size_t nth,
                      std::size_t arity) {
    const bool is_last = nth + 1 == arity;
    if (operators.size() == 1) {
        return {Slot{operators[0], tables.forms[operators[0]].operand_of(nth, arity), is_last}};
    }
    return {nth > 0 && nth <= operators.size() ? Slot{operators[nth - 1], 2, is_last} : Slot{},
            nth < operators.size() ? Slot{operators[nth], 1, false} : Slot{}};
}

}  // namespace siding::detail
