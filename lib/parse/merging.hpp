// One mistake gives one message, though the resolver and the check may each meet it twice.
#pragma once

#include "parse/faults.hpp"

namespace siding::detail {

/// Whether `next`, which comes right after `last`, is the same mistake. `last` then speaks for
/// both.
bool absorb(const TreeData& tree, const Lexer& lexer, Finding& last, const Finding& next);

/// Whether a rule rejects a node only as a repair left it, as Python's do the `a = b` of
/// `a = = b`, and the slice that is left of `a ? b : c`.
bool follows_from_repair(const TreeData& tree, const Finding& finding);

}  // namespace siding::detail
