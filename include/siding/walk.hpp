// Goes through a tree from the top, without recursion, and can leave operands out.
#pragma once

#include <siding/tree.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace siding {

struct Visit {
    Node node;
    std::optional<Node> parent{};  ///< none where the walk began
    std::size_t operand = 0;       ///< the node's index among its parent's children
};

/// Calls `enter(visit)` for a node. Unless that returns false, it then walks each child in source
/// order and calls `leave(visit)`. So a child is entered only after the one before it was left.
template <class Enter, class Leave>
void walk(Node top, Enter enter, Leave leave) {
    struct Pending {
        Visit visit;
        bool is_entered = false;
    };
    for (std::vector<Pending> pending{{{top}}}; !pending.empty();) {
        const Visit visit = pending.back().visit;
        if (pending.back().is_entered) {
            pending.pop_back();
            leave(visit);
        } else if (enter(visit)) {
            pending.back().is_entered = true;
            const std::vector<Node> children = visit.node.children();
            for (std::size_t nth = children.size(); nth-- > 0;) {
                pending.push_back({{children[nth], visit.node, nth}});
            }
        } else {
            pending.pop_back();
        }
    }
}

}  // namespace siding
