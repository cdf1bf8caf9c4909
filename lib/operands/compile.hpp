// Compiles what a grammar says about operands. All its operators and words must be known.
#pragma once

#include "grammar/compile.hpp"

namespace siding::detail {

Fault compile_sorts(Tables& tables, const Declarations& declared);

/// Compiles `forbid` and `significant`, and marks the operators whose operands need a check.
Fault compile_forbids(Tables& tables);

/// Marks what makes the check of a finished tree necessary.
void compile_risks(Tables& tables);

}  // namespace siding::detail
