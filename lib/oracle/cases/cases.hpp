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

/// Grows a term by so many operators. Given a parser, it skips the steps that the parser rejects.
[[nodiscard]] Term random_term(const Vocabulary& vocabulary, Random& random, std::size_t operators,
                               Parser* keep_valid);

/// All that the vocabulary's options ask for, each text once.
[[nodiscard]] std::vector<std::string> all_cases(const Vocabulary& vocabulary);

}  // namespace siding::oracle
