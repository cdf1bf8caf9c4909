// Runs a plan on one row: threaded code, in which one handler does up to three operations.
#pragma once

#include "eval/plan.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace siding::detail {

struct Instruction;

struct Frame {
    const double* areas[3];  ///< by Place::Area
    double* slots;
    const Call* calls;
    const Instruction* resume;  ///< where to go on, if a handler returns before the end
};

/// Ends by calling the next instruction's handler, which an optimiser turns into a jump. Without
/// one the depth is still bounded: every so often a handler returns, and sets Frame::resume.
/// `previous` is the value of the instruction before.
using Handler = double (*)(const Instruction* self, Frame& frame, double previous);

struct Instruction {
    Handler run = nullptr;
    std::array<Place, 4> operands{};
    std::uint32_t slot = 0;
    std::uint32_t index = 0;  ///< of a call; for a skip, how far it goes
};

class RowCode {
public:
    explicit RowCode(const Plan& plan);

    /// `plan` is the one that it was made from.
    double run(const Plan& plan, const double* row) const {
        constexpr std::size_t on_stack = 128;
        if (room_ > on_stack) {
            return run_on_heap(plan, row);
        }
        double slots[on_stack];
        return run_in(slots, plan, row);
    }

private:
    double run_on_heap(const Plan& plan, const double* row) const;

    double run_in(double* slots, const Plan& plan, const double* row) const {
        Frame frame{{plan.constants.data(), row, slots}, nullptr, plan.calls.data(), nullptr};
        frame.slots = slots;
        const Instruction* next = instructions_.data();
        double value = next->run(next, frame, 0);
        while (frame.resume != nullptr) [[unlikely]] {
            next = std::exchange(frame.resume, nullptr);
            value = next->run(next, frame, value);
        }
        return canonical(value);
    }

    std::vector<Instruction> instructions_;
    std::size_t room_ = 0;  // the slots, and after them the arguments of a call
};

}  // namespace siding::detail
