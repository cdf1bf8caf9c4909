// Reads a subject's trees. No reader relies on a precedence: the answer must show the grouping.
#pragma once

#include "oracle/cases/term.hpp"
#include "oracle/cases/vocabulary.hpp"

#include <siding/grammar.hpp>
#include <siding/result.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace siding::oracle {

struct Reading {
    Term term;                       ///< with the groups that the answer has
    std::vector<std::string> atoms;  ///< in source order
};

/// Words that follow "The answer", such as "is not fully parenthesised".
struct Unreadable {
    std::string why;
};

/// The grammar that reads `parens`: the vocabulary's, with `( _ )` if that has no group.
Result<Grammar> parens_grammar(const Vocabulary& vocabulary);
/// Takes the answer as parsed by parens_grammar(). It allows more brackets than are needed.
Result<Reading, Unreadable> read_parens(const Tree& answer, const Vocabulary& vocabulary);

/// Takes an operator's token, an alias of that, or its name for a head. It knows an atom with
/// spaces or brackets in it only if that is among `operands`.
Result<Reading, Unreadable> read_sexpr(std::string_view answer, const Vocabulary& vocabulary,
                                       const std::vector<std::string>& operands);

}  // namespace siding::oracle
