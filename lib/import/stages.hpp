// The stages that change the rules in place, before any operator is looked for.
#pragma once

#include "import/derivations.hpp"
#include "import/import.hpp"
#include "import/notes.hpp"
#include "import/rules.hpp"
#include "spec/fault.hpp"

namespace siding::importer {

/// Makes each token that has a few fixed spellings a choice of those words.
detail::Fault spell_tokens(Rules& rules, const Options& options);

/// Takes some of the other tokens for identifiers and numbers, by their names. `operands` are the
/// symbols that may stand alone for an expression.
void classify_tokens(Rules& rules, const std::vector<SymbolId>& operands, Notes& notes);

/// Leaves one way to write each thing: operators repeat by recursion, and lists by a repeat.
void reshape_repeats(Rules& rules, Derivations& derivations, SymbolId root);

}  // namespace siding::importer
