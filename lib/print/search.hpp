// The search for a right text, where the planned one is misread.
#pragma once

#include "print/text.hpp"

#include <siding/tree.hpp>

#include <optional>
#include <string>

namespace siding::detail {

/// Whether what was read is valid, and has the tree's shape.
bool means(const Tree& read, const TreeData& tree);

/// Nothing if a bounded number of trials finds none. The time is linear in the tree's size.
std::optional<std::string> search_text(const TreeData& tree, Brackets brackets);

}  // namespace siding::detail
