// What `siding inspect` prints: all that an editor asks, as one line of JSON.
#pragma once

#include <siding/tree.hpp>

#include <cstddef>
#include <string>

namespace siding::cli {

/// `offset` is the cursor's.
void append_inspection(std::string& out, const Tree& tree, std::size_t offset);

}  // namespace siding::cli
