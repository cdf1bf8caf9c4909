// The result of a parse: a flat tree in postfix order, its source and its diagnostics.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/grammar.hpp>

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <iterator>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace siding {

namespace detail {
struct TreeData;
}  // namespace detail

/// The largest expression, in bytes. A longer one gives a lone M and the diagnostic `too-large`.
inline constexpr std::size_t max_expression_size = std::size_t{1} << 30U;
/// A tree keeps so many diagnostics, and then one that counts the rest.
inline constexpr std::size_t max_diagnostics = 10'000;

/// The text of an operator on one side of an operand: `+`, `not in`, or each of `(` `,` `)`.
/// The brackets of an empty list make one part, and so does a trailing separator with its bracket.
struct Part {
    Span span;  ///< empty for juxtaposition, and for a part that a repair supplied
    /// The node's own operator, but for the later links of a chain. Null where the node's is.
    const Operator* op = nullptr;

    friend bool operator==(const Part&, const Part&) = default;
};

/// A handle to one node. It is valid while its tree lives, wherever the tree is moved.
class Node {
public:
    using Kind = NodeKind;

    [[nodiscard]] Kind kind() const;
    /// Of a chain, its first operator. Null for an atom, M and J.
    [[nodiscard]] const Operator* op() const;
    /// `number`, `identifier`, `keyword` or a class of the grammar's. Empty but for an atom.
    [[nodiscard]] std::string_view atom_class() const;
    /// A group that carries meaning, as in JavaScript's `(a?.b).c`.
    [[nodiscard]] bool is_significant() const;
    /// An M that is no fault, but an optional operand that was left out, as in Python's `v[:n]`.
    [[nodiscard]] bool is_omitted() const;
    /// What stands for the `<identifier>` or other wildcards of its pattern, in order. One that a
    /// repair supplied is empty.
    [[nodiscard]] std::vector<std::string_view> words() const;
    /// The first of those: `b` for `a.b`. Empty if there is none.
    [[nodiscard]] std::string_view word() const;

    /// Covers the node's parts and all its operands.
    [[nodiscard]] Span span() const;
    [[nodiscard]] std::string_view text() const;
    /// In source order. An atom is its own one part, and M has none.
    [[nodiscard]] std::vector<Part> parts() const;

    /// In source order. Like arity(), it takes time in proportion to their number.
    [[nodiscard]] std::vector<Node> children() const;
    [[nodiscard]] std::size_t arity() const;
    /// Its place in postfix order, for keeping data beside a tree.
    [[nodiscard]] std::size_t index() const { return index_; }

    friend bool operator==(Node, Node) = default;

private:
    friend struct detail::Access;
    friend class NodeIterator;
    Node(const detail::TreeData* tree, std::uint32_t index) : tree_(tree), index_(index) {}

    const detail::TreeData* tree_;
    std::uint32_t index_;
};

/// Goes through a tree's nodes in postfix order.
class NodeIterator {
public:
    using value_type = Node;
    using reference = Node;
    using pointer = void;
    using difference_type = std::ptrdiff_t;
    using iterator_category = std::input_iterator_tag;  // the older categories need a reference
    using iterator_concept = std::bidirectional_iterator_tag;

    NodeIterator() = default;

    Node operator*() const { return node_; }
    NodeIterator& operator++() {
        ++node_.index_;
        return *this;
    }
    NodeIterator& operator--() {
        --node_.index_;
        return *this;
    }
    NodeIterator operator++(int) { return NodeIterator{{node_.tree_, node_.index_++}}; }
    NodeIterator operator--(int) { return NodeIterator{{node_.tree_, node_.index_--}}; }

    friend bool operator==(NodeIterator, NodeIterator) = default;

private:
    friend class Tree;
    explicit NodeIterator(Node node) : node_(node) {}

    Node node_{nullptr, 0};
};

/// Every byte string gives a tree. A copy always owns its source and its grammar.
/// A tree that was moved from may only be assigned to or destroyed.
class Tree {
public:
    Tree(const Tree& other);
    Tree(Tree&& other) noexcept;
    Tree& operator=(const Tree& other);
    Tree& operator=(Tree&& other) noexcept;
    ~Tree();

    /// True exactly when there is no diagnostic. Otherwise the tree is a repaired one.
    [[nodiscard]] bool ok() const;
    /// In source order.
    [[nodiscard]] std::span<const Diagnostic> diagnostics() const SIDING_LIFETIMEBOUND;
    /// The stray parts and unknown characters that are in no node, in source order.
    [[nodiscard]] std::span<const Span> set_aside() const SIDING_LIFETIMEBOUND;

    /// The number of nodes: at least one.
    [[nodiscard]] std::size_t size() const;
    /// Nodes are in postfix order: children before their parent. Requires `index < size()`.
    [[nodiscard]] Node operator[](std::size_t index) const SIDING_LIFETIMEBOUND;
    [[nodiscard]] Node root() const SIDING_LIFETIMEBOUND;
    [[nodiscard]] NodeIterator begin() const SIDING_LIFETIMEBOUND;
    [[nodiscard]] NodeIterator end() const SIDING_LIFETIMEBOUND;

    [[nodiscard]] std::string_view source() const SIDING_LIFETIMEBOUND;
    [[nodiscard]] const Grammar& grammar() const SIDING_LIFETIMEBOUND;

    /// Equal in grammar, source, nodes and diagnostics. See also same_shape().
    friend bool operator==(const Tree& a, const Tree& b);

private:
    friend struct detail::Access;
    explicit Tree(std::unique_ptr<detail::TreeData> data);

    std::unique_ptr<detail::TreeData> data_;
};

/// A tree of that node alone, for printing or keeping. It owns a copy of just the node's text, in
/// which its spans count, and has the diagnostics that lie inside the node.
[[nodiscard]] Tree subtree(Node node);

/// Whether two trees apply the same patterns to the same atoms in the same way. Groups that
/// carry no meaning, spacing and the spelling of operators do not count, nor do separators unless
/// they are significant. The grammars may differ.
[[nodiscard]] bool same_shape(const Tree& a, const Tree& b);

std::ostream& operator<<(std::ostream& out, Node::Kind kind);
/// As to_sexpr() has it.
std::ostream& operator<<(std::ostream& out, Node node);
/// The same for its root, and then its diagnostics.
std::ostream& operator<<(std::ostream& out, const Tree& tree);

}  // namespace siding
