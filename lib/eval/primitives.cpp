#include "eval/primitives.hpp"

#include "text/number.hpp"

#include <string>
#include <vector>

namespace siding::detail {
namespace {

/// Every factorial that a double holds. The products are exact, in base 10^9, so that the one
/// rounding is the last.
std::array<double, 171> finite_factorials() {
    constexpr std::uint64_t base = 1'000'000'000;
    std::array<double, 171> table{1};
    std::vector<std::uint64_t> limbs{1};
    for (std::size_t factor = 1; factor < table.size(); ++factor) {
        std::uint64_t carry = 0;
        std::string digits;
        for (std::uint64_t& limb : limbs) {
            carry += limb * factor;
            limb = carry % base;
            carry /= base;
            digits.insert(0, std::to_string(base + limb), 1);
        }
        if (carry > 0) {
            limbs.push_back(carry);
            digits.insert(0, std::to_string(carry));
        }
        table[factor] = nearest_double(digits).value_or(not_a_number);
    }
    return table;
}

}  // namespace

double factorial(double n) {
    static const auto table = finite_factorials();
    if (n < 0 || std::floor(n) != n) {
        return not_a_number;
    }
    return n < static_cast<double>(table.size()) ? table[static_cast<std::size_t>(n)]
                                                 : std::numeric_limits<double>::infinity();
}

double modulo(double dividend, double divisor) {
    const double rest = std::fmod(dividend, divisor);
    if (rest == 0) {
        return std::copysign(0.0, divisor);
    }
    return (rest < 0) == (divisor < 0) ? rest : rest + divisor;
}

}  // namespace siding::detail
