// A compiled grammar, in the lines that compiled.ml reads.
#pragma once

#include "grammar/tables.hpp"

#include <string>

namespace siding::detail {

/// `pattern LEFT RIGHT WORD [HOLE WORD]...` for each operator, or `outside REASON PATTERN` if the
/// model has no terms for it. Then `juxtaposition LEFT RIGHT`. The fields are parted by tabs.
std::string describe_table(const Tables& tables);

/// `classes` with that of each ASCII byte, `names` with the bytes that continue one, and for each
/// state `row KIND SYMBOL NOTE MOVE...`. The start comes first.
std::string describe_automaton(const Lexicon& lexicon, Position position);

}  // namespace siding::detail
