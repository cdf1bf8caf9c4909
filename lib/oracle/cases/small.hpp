// The cases that every run has: each operator alone, and each pair.
#pragma once

#include "oracle/cases/term.hpp"

#include <siding/parse.hpp>

#include <cstdint>
#include <vector>

namespace siding::oracle {

/// A valid term, and a node of it.
struct Example {
    Term term;
    Term::Index node = 0;
};

/// Each chosen operator on plain atoms: with one item, two and none in its list, and without its
/// optional operands. After those come the operators that cannot stand alone, each in a host.
[[nodiscard]] std::vector<Example> examples_of(const Vocabulary& vocabulary);

/// An atom, each operator alone, and each in every operand of every other, bare and in brackets.
/// An operator that cannot stand alone also comes where it can, as `x = a + b` does in `f(x = a +
/// b)`.
[[nodiscard]] std::vector<Term> small_terms(const Vocabulary& vocabulary);

/// Whether its text is valid, and parses to it.
[[nodiscard]] bool reads_back(const Term& term, Parser& parser);

/// Leaves out the optional operands of the root. With bit k of `places` clear, the k-th stays.
[[nodiscard]] Term without_optional(Term term, std::uint64_t places = UINT64_MAX);

}  // namespace siding::oracle
