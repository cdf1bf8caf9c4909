// One operator, compiled: how it is written.
#pragma once

#include "grammar/ids.hpp"
#include "spec/meanings.hpp"
#include "spec/pattern.hpp"

#include <siding/grammar_spec.hpp>
#include <siding/machine.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace siding::detail {

struct List {
    std::size_t hole = 0;
    std::vector<PartId> separators;  ///< the pattern's own comes first
    bool trailing = false;
    bool has_significant_separators = false;
};

/// Hole k lies between parts k and k + 1.
struct Form {
    machine::Edge left;
    machine::Edge right;
    std::vector<PartId> parts;  ///< none for `_ _`
    std::optional<List> list;
    StateId first_state = StateId::none;  ///< after its first part
    StateId last_state = StateId::none;   ///< after its last
    std::uint8_t wildcards = 0;
    /// Bit k - 1 is set if M may be operand k.
    std::uint64_t optional_operands = 0;
    Spacing spacing = Spacing::any;
    /// `spacing` is measured after the name of `<identifier> ( _,* )`, and not before it.
    bool spaces_second_word = false;
    Risk risk = Risk::never;
    bool is_group = false;
    bool is_link = false;       ///< it chains with the links that have its left edge
    bool rejects_ties = false;  ///< its left edge is on a `none` level
    bool strict = false;
    bool cut = false;
    bool eager = false;
    bool weak = false;
    bool is_one_word = false;  ///< it has one part, of one fixed word
    /// For each word of its parts in turn. Empty: the usual spacing.
    std::vector<WordLayout> layout{};
    Meaning meaning = Meaning::none;

    /// Along the pattern, where a list counts once.
    [[nodiscard]] std::size_t operands() const {
        return (left.exists() ? 1 : 0) + (parts.empty() ? 0 : parts.size() - 1) +
               (right.exists() ? 1 : 0);
    }
    /// How many operands come after its list, which it must have.
    [[nodiscard]] std::size_t operands_after_list() const {
        return parts.size() - 2 - list->hole + (right.exists() ? 1 : 0);
    }
    /// Of a node with so many children. A trailing separator is none of them.
    [[nodiscard]] std::size_t significant_separators(std::size_t arity) const {
        return list && list->has_significant_separators && arity > operands() ? arity - operands()
                                                                              : 0;
    }
    [[nodiscard]] bool is_optional(std::size_t operand) const {
        return ((optional_operands >> (operand - 1)) & 1U) != 0;
    }
    [[nodiscard]] const List* list_at(std::size_t hole) const {
        return list && list->hole == hole ? &*list : nullptr;
    }
    /// Which operand along the pattern, from 1, is the nth child, from 0, of a node with so many.
    [[nodiscard]] std::uint16_t operand_of(std::size_t nth, std::size_t arity) const {
        std::size_t index = nth;
        if (list) {
            const std::size_t at_list = list->hole + (left.exists() ? 1 : 0);
            const std::size_t items = arity + 1 - operands();
            if (nth >= at_list) {
                index = nth < at_list + items ? at_list : nth + 1 - items;
            }
        }
        return static_cast<std::uint16_t>(index + 1);
    }
};

}  // namespace siding::detail
