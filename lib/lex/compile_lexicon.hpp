// Checks and compiles what a grammar says about atoms, comments and aliases.
#pragma once

#include "lex/lexicon.hpp"
#include "spec/fault.hpp"

#include <string_view>

namespace siding::detail {

/// All but the aliases. It comes first, so that an operator can be checked against it.
Fault compile_lexicon(Lexicon& lexicon, const GrammarSpec& spec);

/// It comes when all the words are known.
Fault compile_aliases(Lexicon& lexicon, const GrammarSpec& spec);

/// It comes last.
void compile_automata(Lexicon& lexicon, const GrammarSpec& spec);

/// `<word>`, or a class of atoms such as `<identifier>`.
std::optional<SymbolId> find_wildcard(const Lexicon& lexicon, std::string_view word);

/// The symbol for a word of a pattern, made if it is new. A failure says what else the word is.
Result<SymbolId, std::string> intern_symbol(Lexicon& lexicon, std::string_view word);

}  // namespace siding::detail
