// What a grammar says about operands, compiled.
//
// `strict`, `forbid` and `significant` are one kind of rule, and each rule has a mark:
//
//   marks(node) = own(node) | (through(node) & marks(its first operand, unless that is a group))
//
// A rule applies where an operand has a mark that its place asks about.
#pragma once

#include "grammar/tables.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace siding::detail {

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
    // With a bit for each element. Only those of a list have one.
    std::uint64_t may_lack = 0;
    std::uint64_t may_repeat = 0;
};

/// With a bit for each of the 64 rules of one page. Most grammars have a single page. The first
/// rules are those of `significant`, then come those of `strict`, and then those of `forbid`.
using Marks = std::uint64_t;
inline constexpr std::size_t page_size = 64;

/// What the rules of one page say of an operator or an atom.
struct MarkRow {
    std::size_t page = 0;
    Marks own = 0;
    Marks through = 0;
};

/// The marks that an operator asks about in some of its operands.
struct Question {
    std::size_t page = 0;
    std::size_t operand = 0;  ///< from 1; 0: any
    bool only_last = false;
    Marks marks = 0;
};

struct OperatorRules {
    std::vector<MarkRow> rows;  ///< sorted; a page that does not name it has none
    std::vector<Question> questions;
    // The next three overlay all pages, and so can only rule an operand out.
    Marks suspect = 0;  ///< those for which it could be at fault, or be a significant group
    Marks asked = 0;
    Marks asked_of_left = 0;
    bool is_watched = false;  ///< see OperandTables::watches_groups

    std::vector<OperatorId> inside;
    std::vector<Production> productions;  ///< none unless the grammar has sorts
    Sorts results = 0;                    ///< of all its productions
    bool may_misfit = false;              ///< even with expressions as its operands
    Sorts list_enders = 0;                ///< those that some production lets no separator follow
    std::string message;
};

/// Of a keyword, a contextual word, or the wildcard of a class.
struct AtomRules {
    std::vector<MarkRow> rows;
    Sorts sorts = 0;
};

/// An entry of `significant` that looks at more than one operand, and so has no mark. Its lists
/// are sorted.
struct ContextRule {
    std::vector<OperatorId> in;
    Question question;
    std::vector<OperatorId> bare;
    std::vector<SymbolId> bare_atoms;
    std::vector<OperatorId> under;
    std::vector<OperatorId> beside;
    std::optional<OperatorId> rival;
};

struct OperandTables {
    Table<OperatorId, OperatorRules> operators;
    Table<SymbolId, AtomRules> atoms;
    Table<AtomClass, Marks> suspect_atoms;
    std::vector<Marks> even_grouped;  ///< by page
    Marks significant = 0;            ///< all on the first page
    Marks asked_of_root = 0;          ///< likewise
    bool has_rules = false;           ///< or a level that rejects ties
    bool has_optional_operands = false;
    std::vector<ContextRule> context_rules;
    /// Some rules apply only to a tree with a group around an atom, or around an operator that
    /// `is_watched`. Those are rare, so they make no operator a risk, and each tree is searched.
    bool watches_groups = false;

    std::vector<bool> class_may_misfit;        ///< by AtomClass: some atom of it is no expression
    Sorts start_sorts = expression_sort;       ///< the root must be of one
    Sorts expression_sorts = expression_sort;  ///< those that hold every expression
    Sorts missing_sorts = missing_sort;        ///< those that hold M

    // For messages.
    std::size_t first_forbid = 0;  ///< the rule of that key's first entry
    std::vector<std::pair<Sorts, SortWords>> sort_words;
    Sorts sorts_with_message = 0;

    [[nodiscard]] Marks suspect(Label operand) const {
        if (operand.has_op()) {
            // A chain's label names only its first link.
            return operand.kind() == NodeKind::chain ? ~Marks{0} : operators[operand.op()].suspect;
        }
        const bool is_known = operand.kind() == NodeKind::atom &&
                              static_cast<std::size_t>(operand.atom_class()) < suspect_atoms.size();
        return is_known ? suspect_atoms[operand.atom_class()] : 0;
    }
    /// Whether an operator with a left operand makes the check of the finished tree necessary.
    [[nodiscard]] bool needs_check(Risk risk, OperatorId op, Label left_operand) const {
        return risk == Risk::always || (risk == Risk::by_left_operand &&
                                        (operators[op].asked_of_left & suspect(left_operand)) != 0);
    }
};

inline const OperatorRules& rules_of(const Tables& tables, OperatorId op) {
    return tables.operands->operators[op];
}

}  // namespace siding::detail
