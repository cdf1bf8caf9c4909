// Reads a syntax tree of any shape, as the stretches of the case that its nodes cover.
#pragma once

#include "oracle/subject/answers.hpp"
#include "oracle/subject/wrap.hpp"

#include <siding/tree.hpp>

#include <compare>
#include <cstddef>
#include <string_view>
#include <vector>

namespace siding::oracle {

/// An atom, or a word of an operator. The brackets of a group are none, since parsers differ on
/// whether a node includes them.
struct Leaf {
    Span span;
    bool is_atom = false;
};

/// In source order.
[[nodiscard]] std::vector<Leaf> leaves_of(const Tree& tree);

/// A half-open run of leaves.
struct Stretch {
    std::size_t begin = 0;
    std::size_t end = 0;

    friend auto operator<=>(const Stretch&, const Stretch&) = default;
};

/// The leaves that lie wholly within the span.
[[nodiscard]] Stretch stretch_of(const std::vector<Leaf>& leaves, Span span);

struct Coverage {
    /// The leaves that the answer accounts for. Stretches count in these.
    std::vector<Leaf> leaves;
    /// For each node, the stretches that it may be: without offsets, a repeated word leaves a
    /// choice.
    std::vector<std::vector<Stretch>> nodes{};
    /// A node that is only a piece of a name, as the `x` of `notx`.
    Span piece{};
};

/// Goes by the nodes' offsets if they have any, and else by the words under each. Offsets may count
/// bytes, UTF-16 units or characters: the unit in which the most nodes fit the leaves is taken.
Result<Coverage, Unreadable> read_json(std::string_view answer, const Tree& truth,
                                       const Wrap& wrap);

}  // namespace siding::oracle
