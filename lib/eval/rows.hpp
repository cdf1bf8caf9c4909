// Runs a plan on one row: threaded code, in which one handler does up to three operations.
#pragma once

#include "eval/plan.hpp"

#include <siding/eval.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace siding::detail {

/// A variable's or a constant's address is `(row & mask) + offset`, which takes no branch. The
/// alternative, a handler for each mix of the two, would need thousands. Of a slot, `offset` is
/// the index.
struct Address {
    std::uintptr_t mask = 0;
    std::uintptr_t offset = 0;
};

/// Its handler ends by calling the next one's, which an optimiser turns into a jump. Without one
/// the depth is still bounded, since in a long formula a handler returns every so often.
struct Instruction {
    Handler run = nullptr;
    std::uint32_t slot = 0;
    std::uint32_t in_slots = 0;  ///< of a lone operation: a bit for each operand that is a slot
    std::array<Address, 4> operands{};
    std::size_t distance = 0;  ///< of a skip, and from a pause back to the first instruction
    const Call* site = nullptr;
};

/// The first instruction is the one to call. The plan must outlive them.
std::vector<Instruction> thread_code(const Plan& plan);

}  // namespace siding::detail
