// Finds the groups and spaces with which a spliced text reads as the tree that it is meant to be.
#pragma once

#include "edit/splice.hpp"

#include <siding/result.hpp>

#include <vector>

namespace siding::detail {

/// The new text's tree, if the parser agrees that it is the one that was asked for. `old` is the
/// tree of the edits' source.
Result<Tree, std::vector<Diagnostic>> fit_and_parse(const TreeData& old, const Edits& edits);

}  // namespace siding::detail
