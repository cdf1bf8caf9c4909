// The kinds of id in a compiled grammar, each its own type.
#pragma once

#include <siding/grammar.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace siding::detail {

/// A word of some pattern, a keyword, or a wildcard that stands for a class of atoms. A word's
/// aliases and letter cases share its id.
// NOLINTNEXTLINE(performance-enum-size)
enum class SymbolId : std::uint32_t { none, any_identifier, any_word };

/// A run of symbols with no operand between them. Equal runs share an id.
enum class PartId : std::uint32_t {};
/// How far the operators that begin alike have come: see grammar/states.hpp.
enum class StateId : std::uint32_t { none };  // NOLINT(performance-enum-size)
/// An index into Grammar::operators().
enum class OperatorId : std::uint16_t {};
/// A grammar's own classes follow these.
// NOLINTNEXTLINE(performance-enum-size)
enum class AtomClass : std::uint16_t { number, identifier, keyword };

/// A vector that only its own kind of id can index.
template <class Id, class Row>
class Table : public std::vector<Row> {
public:
    Row& operator[](Id id) { return this->data()[static_cast<std::size_t>(id)]; }
    const Row& operator[](Id id) const { return this->data()[static_cast<std::size_t>(id)]; }

    Id add(Row row) {
        this->push_back(std::move(row));
        return static_cast<Id>(this->size() - 1);
    }
};

enum class Position : std::uint8_t { before_operand, after_operand };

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
    /// Makes an M optional, or a group significant.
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
