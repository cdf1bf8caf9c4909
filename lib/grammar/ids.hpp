// The kinds of id in a compiled grammar, each its own type.
#pragma once

#include "lex/lexeme.hpp"

#include <siding/grammar.hpp>

#include <cstdint>

namespace siding::detail {

/// A run of symbols with no operand between them. Equal runs share an id.
enum class PartId : std::uint32_t {};
/// How far the operators that begin alike have come: see grammar/states.hpp.
enum class StateId : std::uint32_t { none };  // NOLINT(performance-enum-size)
/// An index into Grammar::operators().
enum class OperatorId : std::uint16_t {};

/// When an operator makes the check of a finished tree necessary.
enum class Risk : std::uint8_t { never, by_left_operand, always };

/// What a node is. It has no padding, so that it is copied and compared as one word.
class Label {
public:
    constexpr Label() = default;
    constexpr Label(NodeKind kind, OperatorId op = {})
        : bits_((static_cast<std::uint32_t>(kind) << 16U) | static_cast<std::uint32_t>(op)) {}
    constexpr Label(AtomClass atom_class)
        : Label(NodeKind::atom, static_cast<OperatorId>(atom_class)) {}

    [[nodiscard]] constexpr NodeKind kind() const {
        return static_cast<NodeKind>(static_cast<std::uint8_t>(bits_ >> 16U));
    }
    /// An M where the operand may be left out.
    [[nodiscard]] constexpr bool is_optional() const { return is_flagged(NodeKind::missing); }
    /// A group that carries meaning.
    [[nodiscard]] constexpr bool is_significant() const { return is_flagged(NodeKind::group); }
    /// An operation that is something else if what comes before it spells a `rival`.
    [[nodiscard]] constexpr bool is_undecided() const { return is_flagged(NodeKind::operation); }
    /// Makes an M optional, a group significant, or an operation undecided.
    [[nodiscard]] constexpr Label flagged(bool is = true) const {
        Label label;
        label.bits_ = (bits_ & ~flag) | (is ? flag : 0);
        return label;
    }
    /// A group that is no part of the tree's form.
    [[nodiscard]] constexpr bool only_groups() const {
        return bits_ >> 16U == static_cast<std::uint32_t>(NodeKind::group);
    }
    /// An operation, a chain or a group.
    [[nodiscard]] constexpr bool has_op() const {
        return kind() >= NodeKind::operation && kind() <= NodeKind::group;
    }
    [[nodiscard]] constexpr OperatorId op() const { return static_cast<OperatorId>(bits_); }
    [[nodiscard]] constexpr AtomClass atom_class() const { return static_cast<AtomClass>(bits_); }

    friend constexpr bool operator==(Label, Label) = default;

private:
    static constexpr std::uint32_t flag = 1U << 24U;

    [[nodiscard]] constexpr bool is_flagged(NodeKind of) const {
        return kind() == of && (bits_ & flag) != 0;
    }

    std::uint32_t bits_ = 0;
};

/// An M that follows from a fault which is reported already.
inline constexpr Label reported_missing{NodeKind::missing, OperatorId{1}};

}  // namespace siding::detail
