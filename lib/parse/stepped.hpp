// The definition of parsing: resolve, step the machine, and build a tree from its RPN.
#pragma once

#include "tree/data.hpp"

namespace siding::detail {

/// Fills in a tree that has only its source. Rejected mixes are left to report_mixes().
void parse_stepped(TreeData& tree);

}  // namespace siding::detail
