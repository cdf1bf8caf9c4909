// The operations on doubles. Every way of evaluating takes them from this one table, and so gives
// the same bits.
#pragma once

#include "spec/meanings.hpp"

#include <array>
#include <cfloat>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>

namespace siding::detail {

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// The sign and payload of a NaN depend on the order in which a compiler puts two operands, so
/// every result has the same ones.
inline double canonical(double value) {
    return std::isnan(value) ? not_a_number : value;
}

/// The x87 keeps further bits in its registers, until a value is stored.
inline double rounded(double value) {
    if constexpr (FLT_EVAL_METHOD == 0) {
        return value;
    } else {
        const volatile double stored = value;
        return stored;
    }
}

inline double truth(bool holds) {
    return holds ? 1 : 0;
}

/// A condition that is not a number decides nothing.
inline double choose(double condition, double yes, double no) {
    const double chosen = condition != 0 ? yes : no;
    return std::isnan(condition) ? not_a_number : chosen;
}

/// Whether choose() would take `yes`, if `wanted`, or else whether it would take `no`.
inline bool has_truth(double condition, bool wanted) {
    return !std::isnan(condition) && (condition != 0) == wanted;
}

/// A product is correctly rounded, which pow() does not promise.
inline double power(double base, double exponent) {
    return exponent == 2 ? base * base : std::pow(base, exponent);
}

double factorial(double n);
double modulo(double dividend, double divisor);

/// Those that a primitive does not take are ignored.
struct Operands {
    double a = 0;
    double b = 0;
    double c = 0;
};

struct Primitive {
    Meaning meaning;        ///< `none` if no operator has it
    std::string_view name;  ///< empty if no function has it
    std::size_t arity;
    double (*compute)(Operands);
    bool folds = false;  ///< as a function it takes one or more arguments, from the left
};

// clang-format off
inline constexpr auto primitives = std::to_array<Primitive>({
    {Meaning::add, "", 2, [](Operands x) { return x.a + x.b; }},
    {Meaning::multiply, "", 2, [](Operands x) { return x.a * x.b; }},
    {Meaning::subtract, "", 2, [](Operands x) { return x.a - x.b; }},
    {Meaning::divide, "", 2, [](Operands x) { return x.a / x.b; }},
    {Meaning::identity, "", 1, [](Operands x) { return x.a; }},
    {Meaning::negate, "", 1, [](Operands x) { return -x.a; }},
    {Meaning::reciprocal, "", 1, [](Operands x) { return 1 / x.a; }},
    {Meaning::factorial, "", 1, [](Operands x) { return factorial(x.a); }},
    {Meaning::absolute, "abs", 1, [](Operands x) { return std::abs(x.a); }},
    {Meaning::remainder, "", 2, [](Operands x) { return std::fmod(x.a, x.b); }},
    {Meaning::modulo, "", 2, [](Operands x) { return modulo(x.a, x.b); }},
    {Meaning::power, "pow", 2, [](Operands x) { return power(x.a, x.b); }},
    {Meaning::less, "", 2, [](Operands x) { return truth(x.a < x.b); }},
    {Meaning::less_equal, "", 2, [](Operands x) { return truth(x.a <= x.b); }},
    {Meaning::greater, "", 2, [](Operands x) { return truth(x.a > x.b); }},
    {Meaning::greater_equal, "", 2, [](Operands x) { return truth(x.a >= x.b); }},
    {Meaning::equal, "", 2, [](Operands x) { return truth(x.a == x.b); }},
    {Meaning::not_equal, "", 2, [](Operands x) { return truth(x.a != x.b); }},
    {Meaning::logical_not, "", 1, [](Operands x) { return choose(x.a, 0, 1); }},
    {Meaning::logical_and, "", 2, [](Operands x) { return choose(x.a, choose(x.b, 1, 0), 0); }},
    {Meaning::logical_or, "", 2, [](Operands x) { return choose(x.a, 1, choose(x.b, 1, 0)); }},
    {Meaning::conditional, "", 3, [](Operands x) { return choose(x.a, x.b, x.c); }},
    {Meaning::none, "acos", 1, [](Operands x) { return std::acos(x.a); }},
    {Meaning::none, "acosh", 1, [](Operands x) { return std::acosh(x.a); }},
    {Meaning::none, "asin", 1, [](Operands x) { return std::asin(x.a); }},
    {Meaning::none, "asinh", 1, [](Operands x) { return std::asinh(x.a); }},
    {Meaning::none, "atan", 1, [](Operands x) { return std::atan(x.a); }},
    {Meaning::none, "atan2", 2, [](Operands x) { return std::atan2(x.a, x.b); }},
    {Meaning::none, "atanh", 1, [](Operands x) { return std::atanh(x.a); }},
    {Meaning::none, "cbrt", 1, [](Operands x) { return std::cbrt(x.a); }},
    {Meaning::none, "ceil", 1, [](Operands x) { return std::ceil(x.a); }},
    {Meaning::none, "cos", 1, [](Operands x) { return std::cos(x.a); }},
    {Meaning::none, "cosh", 1, [](Operands x) { return std::cosh(x.a); }},
    {Meaning::none, "exp", 1, [](Operands x) { return std::exp(x.a); }},
    {Meaning::none, "floor", 1, [](Operands x) { return std::floor(x.a); }},
    {Meaning::none, "hypot", 2, [](Operands x) { return std::hypot(x.a, x.b); }},
    {Meaning::none, "ln", 1, [](Operands x) { return std::log(x.a); }},
    {Meaning::none, "log", 1, [](Operands x) { return std::log(x.a); }},
    {Meaning::none, "log10", 1, [](Operands x) { return std::log10(x.a); }},
    {Meaning::none, "log2", 1, [](Operands x) { return std::log2(x.a); }},
    {Meaning::none, "max", 2, [](Operands x) { return std::isnan(x.b) || x.b > x.a ? x.b : x.a; }, true},
    {Meaning::none, "min", 2, [](Operands x) { return std::isnan(x.b) || x.b < x.a ? x.b : x.a; }, true},
    {Meaning::none, "round", 1, [](Operands x) { return std::round(x.a); }},
    {Meaning::none, "sign", 1, [](Operands x) { return choose(x.a, std::copysign(1.0, x.a), 0); }},
    {Meaning::none, "sin", 1, [](Operands x) { return std::sin(x.a); }},
    {Meaning::none, "sinh", 1, [](Operands x) { return std::sinh(x.a); }},
    {Meaning::none, "sqrt", 1, [](Operands x) { return std::sqrt(x.a); }},
    {Meaning::none, "tan", 1, [](Operands x) { return std::tan(x.a); }},
    {Meaning::none, "tanh", 1, [](Operands x) { return std::tanh(x.a); }},
    {Meaning::none, "trunc", 1, [](Operands x) { return std::trunc(x.a); }},
});
// clang-format on

/// A place in the table.
enum class PrimitiveId : std::uint8_t {};

constexpr const Primitive& primitive(PrimitiveId id) {
    return primitives[static_cast<std::size_t>(id)];
}

/// Of any meaning but `none`, `call` and `conditional_middle`.
constexpr PrimitiveId primitive_for(Meaning meaning) {
    std::size_t place = 0;
    while (primitives[place].meaning != meaning) {
        ++place;
    }
    return static_cast<PrimitiveId>(place);
}

/// For a place that is known at compile time, so that the call is inlined.
template <std::size_t Place>
double compute(Operands operands) {
    constexpr auto function = primitives[Place].compute;
    return rounded(function(operands));
}

}  // namespace siding::detail
