// A fault in words.
#pragma once

#include "parse/faults.hpp"

#include <string>

namespace siding::detail {

/// For a lexical fault, the tree needs only its source.
std::string message_of(const TreeData& tree, const Finding& finding);

Diagnostic too_deep(std::size_t limit);

}  // namespace siding::detail
