// From patterns to a grammar that loads.
#pragma once

#include "import/derivations.hpp"
#include "import/forms.hpp"
#include "import/notes.hpp"

#include <siding/grammar.hpp>

#include <vector>

namespace siding::importer {

/// Leaves out each pattern that siding refuses, alone or beside a shorter one. Where the levels
/// would group a pair of operators as the file does not, the grammar forbids that pair.
Result<Grammar> make_table(std::vector<Form> forms, const Rules& rules, Derivations& derivations,
                           Budget& budget, Notes& notes);

}  // namespace siding::importer
