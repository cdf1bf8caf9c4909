// The one word that stands for a node in RPN, in an S-expression or in a drawing.
#pragma once

#include "tree/data.hpp"

#include <cstdint>
#include <string>

namespace siding::detail {

/// A node's item in RPN. A group has none.
void append_rpn_item(std::string& out, const TreeData& tree, std::uint32_t node);

/// Shorter than that, for forms that show how many operands a node has.
std::string head_of(const TreeData& tree, std::uint32_t node);

void append_rpn(std::string& out, const TreeData& tree);

}  // namespace siding::detail
