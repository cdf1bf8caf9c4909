// The cases that every run has: each operator alone, and each pair.
#pragma once

#include "oracle/cases/term.hpp"

#include <siding/parse.hpp>

#include <cstdint>
#include <vector>

namespace siding::oracle {

/// An atom, each operator alone, and each in every operand of every other, bare and in brackets.
/// An operator that cannot stand alone also comes where it can, as `x = a + b` does in `f(x = a +
/// b)`.
[[nodiscard]] std::vector<Term> small_terms(const Vocabulary& vocabulary);

/// Whether its text is valid, and parses to it.
[[nodiscard]] bool reads_back(const Term& term, Parser& parser);

/// Leaves out the optional operands of the root. With bit k of `places` clear, the k-th stays.
[[nodiscard]] Term without_optional(Term term, std::uint64_t places = UINT64_MAX);

}  // namespace siding::oracle
