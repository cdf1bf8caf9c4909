// parse_rpn(), within limits.
#pragma once

#include <siding/parse.hpp>

#include <string_view>
#include <vector>

namespace siding::detail {

/// The bytes are those of the RPN, and the depth is that of the tree, with the groups that it gets.
Result<Tree, std::vector<Diagnostic>> read_rpn(const Grammar& grammar, std::string_view text,
                                               Limits limits);

}  // namespace siding::detail
