// From a tree that was made node by node to one with a source.
#pragma once

#include "edit/draft.hpp"

#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <vector>

namespace siding::detail {

/// Prints the draft and parses that. Not every tree has a text in its grammar, and one that has
/// none gets the diagnostic `inexpressible`, with that span.
Result<Tree, std::vector<Diagnostic>> from_draft(const Grammar& grammar, const Draft& draft,
                                                 Span span);

}  // namespace siding::detail
