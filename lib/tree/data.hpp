// What a Tree is made of.
#pragma once

#include "grammar/tables.hpp"

#include <siding/tree.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

struct Edges {
    machine::Edge left;
    machine::Edge right;
};

inline Edges edges_of(const Tables& tables, Label label) {
    if (label.has_op()) {
        return {tables.shapes[label.op()].left, tables.shapes[label.op()].right};
    }
    if (label.kind() == Node::Kind::juxtaposed) {
        return {tables.juxtapose.left, tables.juxtapose.right};
    }
    return {};
}

/// The machine leaves `a < b <= c` as `(a < b) <= c`, since a tie groups to the left. This
/// tells whether the two nodes make one chain.
inline bool extends_chain(const Tables& tables, Label link, Label left_operand) {
    if (!link.has_op() || !left_operand.has_op()) {
        return false;
    }
    const Shape& outer = tables.shapes[link.op()];
    const Shape& inner = tables.shapes[left_operand.op()];
    return outer.is_link && inner.is_link && outer.left == inner.left;
}

/// One node. In postfix order a subtree is the run from `first` to its root: so the last child is
/// just before its parent, and each other child just before the `first` of the one after it.
/// Parts are not stored. They are what the children leave of the span.
struct Record {
    Span span;
    std::uint32_t first = 0;
    Label label;

    friend constexpr bool operator==(const Record&, const Record&) = default;
};

/// Fills `children` in source order. `nodes` are in postfix order and have a `first`.
template <class Nodes>
void find_children(const Nodes& nodes, std::uint32_t parent, std::vector<std::uint32_t>& children) {
    children.clear();
    for (std::uint32_t end = parent; end > nodes[parent].first; end = nodes[end - 1].first) {
        children.push_back(end - 1);
    }
    std::ranges::reverse(children);
}

template <class Nodes>
std::size_t count_children(const Nodes& nodes, std::uint32_t parent) {
    std::size_t count = 0;
    for (std::uint32_t end = parent; end > nodes[parent].first; end = nodes[end - 1].first) {
        ++count;
    }
    return count;
}

template <class Nodes>
std::optional<std::uint32_t> find_first_child(const Nodes& nodes, std::uint32_t parent) {
    std::optional<std::uint32_t> child;
    for (std::uint32_t end = parent; end > nodes[parent].first; end = nodes[end - 1].first) {
        child = end - 1;
    }
    return child;
}

struct TreeData {
    explicit TreeData(const Grammar& of);

    /// Makes `source` and `records` views of this object's own copies.
    void take_ownership();

    Grammar grammar;
    const Tables* tables;  ///< the grammar's

    // A Parser's tree views the caller's text and the parser's buffer. Any other views its own.
    std::string_view source;
    std::span<const Record> records;
    std::string own_source;
    std::vector<Record> own_records;

    std::vector<Diagnostic> diagnostics;
    std::vector<Span> set_aside;
};

/// Fills `parts` with those of a node whose children are given.
void find_parts(const TreeData& tree, std::uint32_t node, std::span<const std::uint32_t> children,
                std::vector<Part>& parts);

}  // namespace siding::detail
