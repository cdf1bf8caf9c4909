// Which numbers of a subject's nodes are positions, and which stretch of a case they cover.
#pragma once

#include "oracle/subject/json_outline.hpp"

#include <siding/tree.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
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

/// A valid case, and the subject's tree for it.
struct Sample {
    Tree truth;
    JsonOutline answer;
};

/// A container of an answer, and the bytes of the case that it says it covers.
struct Spanned {
    JsonOutline::Index node = 0;
    Span span;
};

/// A node whose place in the case is known.
struct Anchor {
    JsonOutline::Index node = 0;
    std::uint32_t begin = 0;
};

struct Positions {
    JsonOutline::Path start;
    JsonOutline::Path end;
    enum class End : std::uint8_t { past, last, length } end_is = End::past;
    /// What the case's first character has. None if that varies from one answer to the next.
    std::optional<std::int64_t> base{};
    /// A node holds those of its operands. Otherwise an answer is only a list of spans.
    bool are_nested = false;

    /// From one operator, written with few spaces and with many. Where the atoms have no positions
    /// to learn from, it takes `start` and `end`, `range` or `span`, from the wrapped line's start.
    static std::optional<Positions> learn(const Sample& narrow, const Sample& wide,
                                          std::size_t wrap_size);

    [[nodiscard]] std::optional<std::int64_t> start_of(const JsonOutline& answer,
                                                       JsonOutline::Index node) const;
    /// In prefix order, within `root`. Offsets may count bytes, UTF-16 units or characters: the
    /// unit in which the most nodes fit the leaves is taken.
    [[nodiscard]] std::vector<Spanned> read(const JsonOutline& answer, JsonOutline::Index root,
                                            const Tree& truth,
                                            std::optional<Anchor> anchor = {}) const;
};

}  // namespace siding::oracle
