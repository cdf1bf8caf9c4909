// One operator, compiled: how it is written, and what its operands may be.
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
};

/// A set of a grammar's sorts, with a bit for each.
using Sorts = std::uint64_t;
inline constexpr Sorts expression_sort = 1;
inline constexpr Sorts missing_sort = 2;
inline constexpr Sorts all_sorts = ~Sorts{0};

/// If a node's children fit the elements in order, the node is of the sorts `result`.
struct Production {
    struct Element {
        Sorts wanted = 0;
        std::uint16_t operand = 0;  ///< along the pattern, from 1
    };

    Sorts result = 0;
    std::vector<Element> elements;
    Sorts wanted_first = 0;  ///< by the elements that the first child could be
    // With a bit for each element. Only those of a list have one.
    std::uint64_t may_lack = 0;
    std::uint64_t may_repeat = 0;
};

/// What an operator could mind in an operand, with a bit for each. Where an operand has no trait
/// that its operator minds, the check of the tree need not look at the two.
using Traits = std::uint64_t;
inline constexpr Traits missing_trait = 1;
inline constexpr Traits group_trait = 2;
inline constexpr Traits strict_trait = 4;
/// Of what an entry of `forbid` names. Entries may share one.
constexpr Traits forbidden_trait(std::size_t entry) {
    return Traits{8} << (entry % 61);
}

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
    Risk risk = Risk::never;
    bool is_group = false;
    bool is_link = false;       ///< it chains with the links that have its left edge
    bool is_only_link = false;  ///< of its level
    bool rejects_ties = false;  ///< its left edge is on a `none` level
    bool strict = false;
    bool split = false;
    bool weak = false;
    bool is_one_word = false;     ///< it has one part, of one fixed word
    bool is_bare_in_rpn = false;  ///< that word alone stands for it in RPN
    Traits traits = 0;
    // For a link, these hold for every link of its level.
    Traits minded_on_left = 0;
    Traits minded_elsewhere = 0;
    std::vector<std::size_t> forbids{};      ///< the entries of Tables::forbids that it is `in`
    std::vector<std::size_t> significant{};  ///< likewise, of Tables::significant
    // With a bit for each entry of Tables::significant that has it as `bare`, or else as `through`.
    std::uint64_t bare_for = 0;
    std::uint64_t through_for = 0;
    std::vector<OperatorId> inside{};
    std::vector<Production> productions{};  ///< none unless the grammar has sorts
    Sorts results = 0;                      ///< of all its productions
    Sorts list_enders = 0;                  ///< those that some production lets no separator follow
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
    [[nodiscard]] bool is_optional(std::size_t operand) const {
        return ((optional_operands >> (operand - 1)) & 1U) != 0;
    }
    [[nodiscard]] Traits minded(bool in_first_child) const {
        return in_first_child && left.exists() ? minded_on_left : minded_elsewhere;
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
