// Two operators that compete for the operand between them: what a table of precedences settles.
#pragma once

#include "oracle/cases/term.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace siding::oracle {

enum class Outcome : std::uint8_t {
    unknown,
    left,   ///< the first operator takes the operand
    right,  ///< the second does
    chain,
    rejected,
};

struct Contest {
    const Operator* first = nullptr;   ///< has a right operand
    const Operator* second = nullptr;  ///< has a left operand

    /// The tree of `left`, `right` or `chain`. They all have the same text.
    [[nodiscard]] Term tree(const Vocabulary& vocabulary, Outcome outcome) const;
    [[nodiscard]] std::string text(const Vocabulary& vocabulary) const {
        return write(tree(vocabulary, Outcome::left));
    }
    /// Unknown if the term is none of those trees.
    [[nodiscard]] Outcome outcome(const Term& term) const;
    /// The same operators the other way round, if they compete that way.
    [[nodiscard]] std::optional<Contest> mirror() const;

    friend auto operator<=>(const Contest&, const Contest&) = default;
};

/// If the term is two competing operators and their plain atoms, their contest.
[[nodiscard]] std::optional<Contest> contest_of(const Term& term);

/// All among the chosen operators, but for those whose text reads as other operators, as that of
/// `_ is _` and `not _` may.
[[nodiscard]] std::vector<Contest> contests(const Vocabulary& vocabulary);

/// The contests that a parser settles on its way to this tree.
[[nodiscard]] std::vector<Contest> contests_in(const Term& term);

}  // namespace siding::oracle
