// What a Tree is made of.
#pragma once

#include "grammar/tables.hpp"
#include "lex/lexeme.hpp"
#include "tree/buffer.hpp"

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

/// One node. In postfix order a subtree is the run from `first` to its root: so the last child is
/// just before its parent, and each other child just before the `first` of the one after it.
/// Parts are not stored. They are what the children leave of the span.
struct Record {
    Span span;
    std::uint32_t first = 0;
    Label label;

    friend constexpr bool operator==(const Record&, const Record&) = default;
};

using Records = std::span<const Record>;

constexpr std::string_view name_of(Node::Kind kind) {
    return std::to_array<std::string_view>({"atom", "operation", "chain", "group", "missing",
                                            "juxtaposed"})[static_cast<std::size_t>(kind)];
}

struct Edges {
    machine::Edge left;
    machine::Edge right;
};

inline Edges edges_of(const Tables& tables, Label label) {
    if (label.has_op()) {
        return {tables.forms[label.op()].left, tables.forms[label.op()].right};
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
    const Form& outer = tables.forms[link.op()];
    const Form& inner = tables.forms[left_operand.op()];
    return outer.is_link && inner.is_link && outer.left == inner.left;
}

/// Fills `children` in source order.
inline void find_children(Records nodes, std::uint32_t parent,
                          std::vector<std::uint32_t>& children) {
    children.clear();
    for (std::uint32_t end = parent; end > nodes[parent].first; end = nodes[end - 1].first) {
        children.push_back(end - 1);
    }
    std::ranges::reverse(children);
}

inline std::size_t count_children(Records nodes, std::uint32_t parent) {
    std::size_t count = 0;
    for (std::uint32_t end = parent; end > nodes[parent].first; end = nodes[end - 1].first) {
        ++count;
    }
    return count;
}

/// `holds` gets the index of a child.
template <class Holds>
bool any_child(Records nodes, std::uint32_t parent, Holds holds) {
    for (std::uint32_t end = parent; end > nodes[parent].first; end = nodes[end - 1].first) {
        if (holds(end - 1)) {
            return true;
        }
    }
    return false;
}

inline std::optional<std::uint32_t> find_first_child(Records nodes, std::uint32_t parent) {
    std::optional<std::uint32_t> child;
    for (std::uint32_t end = parent; end > nodes[parent].first; end = nodes[end - 1].first) {
        child = end - 1;
    }
    return child;
}

/// The node itself, or what the groups that carry no meaning hold.
inline std::uint32_t skip_groups(Records nodes, std::uint32_t node) {
    while (nodes[node].label.only_groups()) {
        --node;
    }
    return node;
}

struct TreeData {
    explicit TreeData(const Grammar& of);

    /// Makes `source` and `records` views of this object's own copies.
    void take_ownership();
    /// The records must be its own.
    void relabel(std::uint32_t node, Label label) const { own_records[node].label = label; }

    Grammar grammar;
    const Tables* tables;  ///< the grammar's

    // A Parser's tree views the caller's text and the parser's buffer. Any other views its own.
    std::string_view source;
    Records records;
    std::string own_source;
    Buffer<Record> own_records;

    std::vector<Diagnostic> diagnostics;
    Growable<Span> set_aside;

    /// The stretch of the source that was read. All of it, but for Parser::parse_prefix().
    Span extent;
    /// Where the grammar's lexer did not cut the source, it cannot read it again.
    bool has_given_lexemes = false;
    std::vector<Lexeme> lexemes;
    std::vector<std::string> host_classes;  ///< their ids follow those of the grammar's

    [[nodiscard]] const std::vector<Lexeme>* given_lexemes() const {
        return has_given_lexemes ? &lexemes : nullptr;
    }
    [[nodiscard]] std::uint32_t root() const {
        return static_cast<std::uint32_t>(records.size() - 1);
    }
};

bool same_shape(const TreeData& a, const TreeData& b);

}  // namespace siding::detail
