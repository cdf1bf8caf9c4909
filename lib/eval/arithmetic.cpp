#include "eval/arithmetic.hpp"

#include "lex/lexer.hpp"
#include "text/number.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <string>

namespace siding::detail {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// Exact products in base 10^9, so that the one rounding is the last.
double factorial(double n) {
    constexpr double largest_finite = 170;
    constexpr std::uint64_t base = 1'000'000'000;
    if (n < 0 || std::floor(n) != n) {
        return not_a_number;
    }
    if (n > largest_finite) {
        return infinity;
    }
    std::vector<std::uint64_t> limbs{1};
    for (auto factor = static_cast<std::uint64_t>(n); factor > 1; --factor) {
        std::uint64_t carry = 0;
        for (std::uint64_t& limb : limbs) {
            carry += limb * factor;
            limb = carry % base;
            carry /= base;
        }
        if (carry > 0) {
            limbs.push_back(carry);
        }
    }
    std::string digits;
    std::ranges::reverse(limbs);
    for (const auto limb : limbs) {
        digits += std::to_string(base + limb).substr(1);
    }
    return number_value(digits, {}).value_or(not_a_number);
}

double modulo(double a, double b) {
    const double rest = std::fmod(a, b);
    if (rest == 0) {
        return std::copysign(0.0, b);
    }
    return (rest < 0) == (b < 0) ? rest : rest + b;
}

double truth(bool holds) {
    return holds ? 1 : 0;
}

/// A condition that is not a number decides nothing.
double choose(double condition, double yes, double no) {
    if (std::isnan(condition)) {
        return not_a_number;
    }
    return condition != 0 ? yes : no;
}

double smaller(double a, double b) {
    return std::isnan(b) || b < a ? b : a;
}

double larger(double a, double b) {
    return std::isnan(b) || b > a ? b : a;
}

constexpr auto function_table = std::to_array<Function>({
    {"abs", [](double x) { return std::abs(x); }},
    {"acos", [](double x) { return std::acos(x); }},
    {"acosh", [](double x) { return std::acosh(x); }},
    {"asin", [](double x) { return std::asin(x); }},
    {"asinh", [](double x) { return std::asinh(x); }},
    {"atan", [](double x) { return std::atan(x); }},
    {"atan2", nullptr, [](double y, double x) { return std::atan2(y, x); }},
    {"atanh", [](double x) { return std::atanh(x); }},
    {"cbrt", [](double x) { return std::cbrt(x); }},
    {"ceil", [](double x) { return std::ceil(x); }},
    {"cos", [](double x) { return std::cos(x); }},
    {"cosh", [](double x) { return std::cosh(x); }},
    {"exp", [](double x) { return std::exp(x); }},
    {"floor", [](double x) { return std::floor(x); }},
    {"hypot", nullptr, [](double x, double y) { return std::hypot(x, y); }},
    {"ln", [](double x) { return std::log(x); }},
    {"log", [](double x) { return std::log(x); }},
    {"log10", [](double x) { return std::log10(x); }},
    {"log2", [](double x) { return std::log2(x); }},
    {"max", nullptr, larger, true},
    {"min", nullptr, smaller, true},
    {"pow", nullptr, [](double x, double y) { return std::pow(x, y); }},
    {"round", [](double x) { return std::round(x); }},
    {"sign", [](double x) { return choose(x, std::copysign(1.0, x), 0); }},
    {"sin", [](double x) { return std::sin(x); }},
    {"sinh", [](double x) { return std::sinh(x); }},
    {"sqrt", [](double x) { return std::sqrt(x); }},
    {"tan", [](double x) { return std::tan(x); }},
    {"tanh", [](double x) { return std::tanh(x); }},
    {"trunc", [](double x) { return std::trunc(x); }},
});

}  // namespace

std::optional<double> number_value(std::string_view text, const NumberSpec& numbers) {
    std::string digits{text};
    if (!numbers.separator.empty()) {
        // A separator stands between two digits, unlike the sign of an exponent.
        const unsigned base = digits.starts_with('0') ? base_of(digits[1], numbers) : 10;
        digits.clear();
        for (const char c : text) {
            if (c != numbers.separator[0] || digits.empty() || digit_value(digits.back()) >= base) {
                digits += c;
            }
        }
    }
    const unsigned base = digits.size() > 2 && digits[0] == '0' ? base_of(digits[1], numbers) : 10;
    if (base != 10) {
        digits.erase(0, 2);
    }
    return nearest_double(digits, base);
}

std::optional<double> constant_value(std::string_view name) {
    if (name == "pi") {
        return std::numbers::pi;
    }
    return name == "e" ? std::optional{std::numbers::e} : std::nullopt;
}

double apply(Meaning meaning, std::span<const double> operands) {
    const double a = operands.front();
    const double b = operands.back();
    switch (meaning) {
    case Meaning::identity:
        return a;
    case Meaning::negate:
        return -a;
    case Meaning::reciprocal:
        return 1 / a;
    case Meaning::factorial:
        return factorial(a);
    case Meaning::absolute:
        return std::abs(a);
    case Meaning::logical_not:
        return choose(a, 0, 1);
    case Meaning::add:
        return a + b;
    case Meaning::subtract:
        return a - b;
    case Meaning::multiply:
        return a * b;
    case Meaning::divide:
        return a / b;
    case Meaning::remainder:
        return std::fmod(a, b);
    case Meaning::modulo:
        return modulo(a, b);
    case Meaning::power:
        return std::pow(a, b);
    case Meaning::less:
        return truth(a < b);
    case Meaning::less_equal:
        return truth(a <= b);
    case Meaning::greater:
        return truth(a > b);
    case Meaning::greater_equal:
        return truth(a >= b);
    case Meaning::equal:
        return truth(a == b);
    case Meaning::not_equal:
        return truth(a != b);
    case Meaning::logical_and:
        return choose(a, choose(b, 1, 0), 0);
    case Meaning::logical_or:
        return choose(a, 1, choose(b, 1, 0));
    case Meaning::conditional:
        return choose(a, operands[1], b);
    case Meaning::conditional_middle:
        return choose(operands[1], a, b);
    case Meaning::none:
    case Meaning::call:
        break;
    }
    return not_a_number;
}

std::span<const Function> functions() {
    return function_table;
}

}  // namespace siding::detail
