// A formula as operations that name their operands, with its constants folded. Rows and columns
// are both run from it.
#pragma once

#include "eval/postfix.hpp"

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace siding::detail {

/// Where a value is.
struct Place {
    enum class Area : std::uint8_t { constants, variables, slots };

    Area area = Area::constants;
    std::uint32_t index = 0;

    friend constexpr bool operator==(Place, Place) = default;
};

/// It leaves its value in a slot. An operation of arithmetic is the last to read each slot that
/// it reads, and no skip goes to one.
struct Operation {
    enum class Kind : std::uint8_t {
        apply,
        call,  ///< the one at `index` in Plan::calls
        skip,  ///< as in PostfixItem, by its one operand; it leaves a zero only if it goes to
               ///< `index`
    };

    Kind kind = Kind::apply;
    PrimitiveId op{};
    bool wanted = false;
    std::uint32_t slot = 0;
    std::uint32_t index = 0;
    std::array<Place, 3> operands{};  ///< those that it does not take are the first constant

    [[nodiscard]] Place result() const { return {Place::Area::slots, slot}; }
};

struct Call {
    std::shared_ptr<const HostFunction> function;
    std::vector<Place> arguments;
};

struct Plan {
    std::vector<Operation> operations;  ///< the last gives the formula's value
    std::vector<double> constants{0};
    std::vector<Call> calls;
    std::uint32_t slots = 0;
};

/// It reorders no arithmetic, and rewrites an operation only to one with the same bits.
Plan plan_of(const Postfix& code);

}  // namespace siding::detail
