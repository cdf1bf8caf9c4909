// The diagnostics of `none`, `strict` and `forbid`. They look at a finished tree, and so cannot
// change it.
#pragma once

#include "tree/data.hpp"

#include <cstdint>
#include <vector>

namespace siding::detail {

/// Kept between calls, so that a warm Parser allocates nothing.
struct MixBuffers {
    std::vector<std::uint32_t> children;
    std::vector<Part> parts;
    std::vector<OperatorId> links;          ///< of the node in hand
    std::vector<OperatorId> operand_links;  ///< of one of its operands
};

void report_mixes(TreeData& tree, MixBuffers& buffers);

}  // namespace siding::detail
