// An expression as a flat tree that can be edited. Writing it adds no brackets, so its text may
// parse to another tree: only a parse says what a case means.
#pragma once

#include "oracle/cases/vocabulary.hpp"

#include <siding/tree.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace siding::oracle {

struct TermNode {
    const Form* form = nullptr;  ///< null for an atom
    std::size_t arity = 0;
    /// It is a further link of its first operand, as the `<=` of the chain `a < b <= c`.
    bool chained = false;
    Span span{};  ///< of an atom that is no plain operand, in Style::source

    [[nodiscard]] bool is_atom() const { return form == nullptr; }
    [[nodiscard]] bool is_group() const { return form != nullptr && form->op->is_group; }
    [[nodiscard]] bool is_operator() const { return form != nullptr && !form->op->is_group; }

    friend bool operator==(const TermNode&, const TermNode&) = default;
};

/// In postfix order. An atom with no span is plain: the k-th is written as the k-th operand.
using Term = std::vector<TermNode>;

enum class Spacing : std::uint8_t { usual, tight, wide };

/// How a term is written.
struct Style {
    std::span<const std::string> operands{};  ///< they repeat; none: the vocabulary's
    Spacing spacing = Spacing::usual;
    std::string_view source{};
};

[[nodiscard]] inline Term atom() {
    return {TermNode{}};
}

/// The operator with atoms for all its operands, and so many items in its list.
[[nodiscard]] Term on_atoms(const Form& form, std::size_t items = 1);
/// The operator with `operand` at that place, and atoms for its other operands.
[[nodiscard]] Term around(const Form& form, std::size_t place, const Term& operand,
                          std::size_t items = 1);

/// Nothing if the tree was repaired, or has an operator that the vocabulary lacks.
[[nodiscard]] std::optional<Term> term_of(const Tree& tree, const Vocabulary& vocabulary);

/// The roots of a node's operands, in source order.
[[nodiscard]] std::vector<std::size_t> operands_of(const Term& term, std::size_t root);
[[nodiscard]] Term subterm(const Term& term, std::size_t root);
[[nodiscard]] Term replaced(const Term& term, std::size_t root, const Term& replacement);

[[nodiscard]] std::size_t count_atoms(const Term& term);
[[nodiscard]] std::size_t count_operators(const Term& term);

[[nodiscard]] Term without_groups(Term term);
/// Each run of one operator that Options::regroup names becomes a single node. Requires no groups.
[[nodiscard]] Term regrouped(const Term& term, const Vocabulary& vocabulary);
/// Exactly one pair of brackets around each operator application.
[[nodiscard]] Term parenthesised(const Term& term, const Vocabulary& vocabulary);

/// The lexemes in source order.
[[nodiscard]] std::vector<std::string> lexemes_of(const Term& term, const Vocabulary& vocabulary);
[[nodiscard]] std::string write(const Term& term, const Vocabulary& vocabulary, Style style = {});
/// The text of parenthesised().
[[nodiscard]] std::string write_parens(const Term& term, const Vocabulary& vocabulary);

}  // namespace siding::oracle
