// The `json` form of a tree.
#pragma once

#include <siding/tree.hpp>

#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

namespace siding::detail {

/// `tree` is null where the source gave none, as RPN with a fault does. For `overflow`, see
/// print/spill.hpp.
void append_tree_json(std::string& out, std::string_view source, const Tree* tree,
                      std::span<const Diagnostic> diagnostics, std::ostream* overflow = nullptr);

}  // namespace siding::detail
