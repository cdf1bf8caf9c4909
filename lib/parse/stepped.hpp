// The definition of parsing: resolve, step the machine, and build a tree from its RPN.
#pragma once

#include "parse/resolver.hpp"
#include "tree/data.hpp"

#include <siding/machine.hpp>

namespace siding::detail {

/// What the last run left, kept for its storage.
struct SteppedBuffers {
    Resolution resolution;
    machine::State state;
};

/// Fills in a tree from its source. Rejected mixes are left to report_mixes().
void parse_stepped(TreeData& tree, SteppedBuffers& buffers);

}  // namespace siding::detail
