// Which operands `strict` and `forbid` reject. The parser reports them, and the printer of minimal
// parentheses steers clear of them.
#pragma once

#include "grammar/tables.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace siding::detail {

/// A place for an operand: an operator, and which of its operands along its pattern, from 1.
struct Slot {
    OperatorId op{};
    std::uint16_t operand = 0;
};

/// The slot of the nth child, from 0, of a node with `arity` children that is no chain.
inline Slot slot_of(const Tables& tables, OperatorId op, std::size_t nth, std::size_t arity) {
    const Shape& shape = tables.shapes[op];
    const std::size_t left = shape.left.exists() ? 1 : 0;
    const std::size_t inner = arity - left - (shape.right.exists() ? 1 : 0);
    if (nth < left) {
        return {op, 1};
    }
    const std::size_t operand =
        nth - left < inner ? left + shape.hole_of(nth - left, inner) + 1 : shape.operands();
    return {op, static_cast<std::uint16_t>(operand)};
}

/// Whether a strict operator is the outer operand of a tighter one.
inline bool breaks_strictness(const Tables& tables, Slot slot, OperatorId operand) {
    const Shape& outer = tables.shapes[slot.op];
    const Shape& inner = tables.shapes[operand];
    // The two precedences of a level differ in their last bit.
    const auto is_tighter = [](machine::Edge a, machine::Edge b) {
        return a.exists() && b.exists() && a.precedence() / 2 < b.precedence() / 2;
    };
    return inner.strict &&
           ((slot.operand == 1 && is_tighter(outer.left, inner.left)) ||
            (slot.operand == outer.operands() && is_tighter(outer.right, inner.right)));
}

struct Offence {
    std::uint32_t node = 0;  ///< the operand, or a node further down
    OperatorId op{};
    bool has_no_mend = false;  ///< not even brackets around that node
};

/// What one `forbid` entry has against `operand` in that slot, if anything. `Nodes` must have
///   bare(node, through_groups)  the node that counts: itself if no group hides it
///   operators(node)             its one operator, a chain's several, or none
///   first_child(node)           if it has one
template <class Nodes>
std::optional<Offence> find_forbidden(const Tables& tables, std::size_t entry, Slot slot,
                                      std::uint32_t operand, Nodes& nodes) {
    const Forbid& forbid = tables.forbids[entry];
    if (forbid.operand != 0 && forbid.operand != slot.operand) {
        return std::nullopt;
    }
    const auto top = nodes.bare(operand, forbid.even_grouped);
    for (auto node = top; node;) {
        bool descends = false;
        for (const OperatorId op : nodes.operators(*node)) {
            if (std::ranges::binary_search(forbid.bare, op)) {
                return Offence{*node, op, forbid.even_grouped && node == top};
            }
            // An operator under the same entry has searched below itself, which keeps this linear.
            descends = descends || (std::ranges::binary_search(forbid.through, op) &&
                                    (forbid.operand > 1 || !std::ranges::binary_search(
                                                               tables.shapes[op].forbids, entry)));
        }
        node = descends ? nodes.first_child(*node) : std::nullopt;
        node = node ? nodes.bare(*node, false) : std::nullopt;
    }
    return std::nullopt;
}

/// The same for `strict` and every entry.
template <class Nodes>
std::optional<Offence> find_offence(const Tables& tables, Slot slot, std::uint32_t operand,
                                    Nodes& nodes) {
    if (const auto node = nodes.bare(operand, false)) {
        for (const OperatorId op : nodes.operators(*node)) {
            if (breaks_strictness(tables, slot, op)) {
                return Offence{*node, op, false};
            }
        }
    }
    for (const std::size_t entry : tables.shapes[slot.op].forbids) {
        if (const auto offence = find_forbidden(tables, entry, slot, operand, nodes)) {
            return offence;
        }
    }
    return std::nullopt;
}

}  // namespace siding::detail
