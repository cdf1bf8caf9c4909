// Reads a subject's trees. No reader knows a precedence: the answer alone must show the grouping.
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
    Term term;                       ///< with no groups
    std::vector<std::string> atoms;  ///< in source order
    /// The text that stands for each `<identifier>`, or a whole part that holds one.
    std::vector<std::string> names;
};

/// Words that follow "The answer", such as "is not fully parenthesised".
struct Unreadable {
    std::string why;
};

[[nodiscard]] std::vector<std::string> atoms_of(const Tree& tree);

/// The grammar that reads `parens`: the same operators, and no mix that it rejects.
Result<Grammar> parens_grammar(const Vocabulary& vocabulary);
/// Takes the answer as parsed by parens_grammar(). It allows more brackets than are needed.
Result<Reading, Unreadable> read_parens(const Tree& answer, const Vocabulary& vocabulary);

/// Takes an operator's token, an alias of that, or its name for a head. It knows an atom with
/// spaces or brackets in it only if that is among `operands`.
Result<Reading, Unreadable> read_sexpr(std::string_view answer, const Vocabulary& vocabulary,
                                       const std::vector<std::string>& operands);

}  // namespace siding::oracle
