// A fault in words.
#pragma once

#include "parse/faults.hpp"

#include <string>

namespace siding::detail {

/// One lexer must serve all of a tree's faults: a new one for each would repeat a long scan.
std::string message_of(const TreeData& tree, const Lexer& lexer, const Finding& finding);

Diagnostic too_deep(std::size_t limit);

}  // namespace siding::detail
