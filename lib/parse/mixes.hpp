// The diagnostics of `none`, `strict` and `forbid`. They look at a finished tree, and so cannot
// change it.
#pragma once

#include "tree/data.hpp"

namespace siding::detail {

void report_mixes(TreeData& tree);

}  // namespace siding::detail
