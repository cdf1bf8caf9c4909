// Where a group is `significant`: around an operand that an entry of that key names for its place.
#pragma once

#include "tree/parts.hpp"

#include <cstdint>
#include <vector>

namespace siding::detail {

/// For a group in those slots. All the groups of a tree together take time linear in its size.
bool is_significant(const TreeData& tree, NodeReader& reader, const Slots& slots,
                    std::uint32_t group);
/// For a root that is a group.
bool is_significant_root(const TreeData& tree, NodeReader& reader);

/// By node: for a group, whether it carries meaning, and else whether one around the node would.
std::vector<bool> find_where_groups_matter(const TreeData& tree);

}  // namespace siding::detail
