// What an operator's `eval` key may say.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace siding::detail {

enum class Meaning : std::uint8_t {
    none,
    identity,
    negate,
    reciprocal,
    factorial,
    absolute,
    logical_not,
    add,
    subtract,
    multiply,
    divide,
    remainder,
    modulo,
    power,
    less,
    less_equal,
    greater,
    greater_equal,
    equal,
    not_equal,
    logical_and,
    logical_or,
    conditional,
    conditional_middle,
    call,
};

struct MeaningRow {
    std::string_view name;
    Meaning meaning;
    std::size_t operands;  ///< along the pattern, where a list counts once
};

inline constexpr auto meanings = std::to_array<MeaningRow>({
    {"identity", Meaning::identity, 1},
    {"negate", Meaning::negate, 1},
    {"reciprocal", Meaning::reciprocal, 1},
    {"factorial", Meaning::factorial, 1},
    {"absolute", Meaning::absolute, 1},
    {"not", Meaning::logical_not, 1},
    {"add", Meaning::add, 2},
    {"subtract", Meaning::subtract, 2},
    {"multiply", Meaning::multiply, 2},
    {"divide", Meaning::divide, 2},
    {"remainder", Meaning::remainder, 2},
    {"modulo", Meaning::modulo, 2},
    {"power", Meaning::power, 2},
    {"less", Meaning::less, 2},
    {"less_equal", Meaning::less_equal, 2},
    {"greater", Meaning::greater, 2},
    {"greater_equal", Meaning::greater_equal, 2},
    {"equal", Meaning::equal, 2},
    {"not_equal", Meaning::not_equal, 2},
    {"and", Meaning::logical_and, 2},
    {"or", Meaning::logical_or, 2},
    {"conditional", Meaning::conditional, 3},
    {"conditional_middle", Meaning::conditional_middle, 3},
    {"call", Meaning::call, 2},
});

constexpr bool is_comparison(Meaning meaning) {
    return meaning >= Meaning::less && meaning <= Meaning::not_equal;
}

}  // namespace siding::detail
