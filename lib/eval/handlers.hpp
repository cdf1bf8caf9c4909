// What the instructions of a row do. Each takes `previous`, the value of the one before, and
// leaves its own both there and in its slot.
#pragma once

#include "eval/rows.hpp"

#include <cstddef>

namespace siding::detail::handlers {

/// The first so many primitives are `+`, `*`, `-` and `/`.
inline constexpr std::size_t arithmetic = 4;
/// A *move* combines the value so far with a variable or a constant. After the four of arithmetic
/// come subtraction and division with the sides exchanged.
inline constexpr std::size_t moves = 6;

/// Up to three operations, of which each takes the value of the last, as in `c / (a - b) + d`.
struct Sequence {
    bool from_previous = false;  ///< or else from operand 0, and then no sides are exchanged first
    std::size_t length = 0;      ///< in moves, on the operands from 1
    bool closes = false;         ///< it ends with arithmetic that has a slot on the left
    std::size_t digits = 0;      ///< those operations, the first as the least

    /// How many values `digits` has so far.
    [[nodiscard]] constexpr std::size_t variants() const {
        std::size_t count = closes ? arithmetic : 1;
        for (std::size_t nth = 0; nth < length; ++nth) {
            count *= nth == 0 && !from_previous ? arithmetic : moves;
        }
        return count;
    }
};

Handler sequence(const Sequence& shape);
/// Such as `(a + b) * (c - d)`, on variables and constants.
Handler fork(std::size_t left, std::size_t right, std::size_t top);
/// Any primitive, on any operands.
Handler lone(PrimitiveId op);
Handler skip(bool wanted);
/// It gathers its arguments from the slot that is operand 0 on.
Handler call();
/// The last instruction.
Handler finish();

/// Only in a formula that is long or needs many slots, where this is the first instruction. It
/// makes room for `slot` of them, and runs the code from one pause to the next.
Handler drive();
Handler pause();

}  // namespace siding::detail::handlers
