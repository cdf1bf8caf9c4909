// The steps by which a term shrinks.
#pragma once

#include "oracle/cases/term.hpp"

#include <vector>

namespace siding::oracle {

/// Each candidate is a copy, so a huge term changes only so many of its nodes in one round.
inline constexpr Term::Index most_candidate_roots = 300;

/// The operators of a term alone and in the pairs that it has. These are cases in their own right,
/// so their verdicts are known, and most disagreements shrink to one with no further question.
[[nodiscard]] std::vector<Term> small_parts(const Term& term);

/// Each term that has one node, operand or list item less, or is a part of this. Smallest first.
[[nodiscard]] std::vector<Term> smaller_terms(const Term& term);

}  // namespace siding::oracle
