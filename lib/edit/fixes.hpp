// Fixes, and diagnostics shown with them.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/tree.hpp>

#include <span>
#include <string>
#include <vector>

namespace siding::detail {

/// What fixes_for() gives for each of the tree's first diagnostics, but at most `most` for each.
/// Every fix costs a parse, so the longer the text, the fewer diagnostics get any.
std::vector<std::vector<Fix>> affordable_fixes(const Tree& tree, std::size_t most);

/// What render() gives for the tree, but only for so many diagnostics.
std::string render_first(const Tree& tree, std::size_t count, const RenderOptions& options);

}  // namespace siding::detail
