// What one or two bytes tell about a lexeme, so that most need not be read in full.
#pragma once

#include "grammar/tables.hpp"

namespace siding::detail {

/// Fills Tables::lone_symbols and needs_full_lexer, and Symbol::may_start and may_be_name. It comes
/// after the aliases.
void index_first_bytes(Tables& tables);

}  // namespace siding::detail
