// The expressions to try.
#pragma once

#include "oracle/cases/random.hpp"
#include "oracle/cases/term.hpp"
#include "oracle/cases/vocabulary.hpp"

#include <siding/parse.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace siding::oracle {

/// An atom, each operator alone, and each in every operand of every other, bare and in brackets.
[[nodiscard]] std::vector<Term> small_terms(const Vocabulary& vocabulary);

/// Grows a term by so many operators. Given a parser, it skips the steps that the parser rejects.
[[nodiscard]] Term random_term(const Vocabulary& vocabulary, Random& random, std::size_t operators,
                               Parser* keep_valid);

/// All that the vocabulary's options ask for, each text once.
[[nodiscard]] std::vector<std::string> all_cases(const Vocabulary& vocabulary);

}  // namespace siding::oracle
