// A quick test, for the fused loop, that a symbol starts none of its longer parts.
#pragma once

#include "grammar/tables.hpp"
#include "parse/fused/fused_tables.hpp"

#include <optional>
#include <span>

namespace siding::detail {

/// A regex that matches ASCII text after `symbol` at least wherever one of those first parts could
/// go on. Nothing if it would match anywhere, or be too large.
std::optional<Automaton> guard_against(const Tables& tables, SymbolId symbol,
                                       std::span<const Transition> rivals);

}  // namespace siding::detail
