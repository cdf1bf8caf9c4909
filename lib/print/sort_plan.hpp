// Where a grammar's sorts need a group, and where they take none.
#pragma once

#include "operands/tables.hpp"
#include "tree/data.hpp"

#include <cstdint>
#include <vector>

namespace siding::detail {

/// For each node that is printed, the sorts of which its place wants one. They come from
/// productions that fit the tree, and if there is a choice from one that needs no group.
/// Empty if the grammar has no sorts.
std::vector<Sorts> plan_sorts(const TreeData& tree);

}  // namespace siding::detail
