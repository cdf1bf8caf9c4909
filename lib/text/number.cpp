#include "text/number.hpp"

#include "text/unicode.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cfloat>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>
#include <ranges>
#include <vector>

namespace siding::detail {
namespace {

using Limits = std::numeric_limits<double>;
static_assert(Limits::is_iec559);

/// A whole number of any size, with what long division needs.
class Natural {
public:
    void multiply_add(std::uint32_t factor, std::uint32_t term) {
        std::uint64_t carry = term;
        for (std::uint32_t& limb : limbs_) {
            carry += std::uint64_t{limb} * factor;
            limb = static_cast<std::uint32_t>(carry);
            carry >>= 32U;
        }
        if (carry != 0) {
            limbs_.push_back(static_cast<std::uint32_t>(carry));
        }
    }

    void shift_left(std::int64_t bits) {
        multiply_add(1U << static_cast<unsigned>(bits % 32), 0);
        limbs_.insert(limbs_.begin(), static_cast<std::size_t>(bits / 32), 0);
    }

    /// Does nothing, and gives false, if `other` is larger.
    bool subtract(const Natural& other) {
        if (bits() != other.bits()
                ? bits() < other.bits()
                : std::ranges::lexicographical_compare(std::views::reverse(limbs_),
                                                       std::views::reverse(other.limbs_))) {
            return false;
        }
        std::uint64_t borrow = 0;
        for (std::size_t i = 0; i < limbs_.size(); ++i) {
            const std::uint64_t taken = borrow + (i < other.limbs_.size() ? other.limbs_[i] : 0);
            borrow = taken > limbs_[i] ? 1 : 0;
            limbs_[i] = static_cast<std::uint32_t>(limbs_[i] - taken);
        }
        while (!limbs_.empty() && limbs_.back() == 0) {
            limbs_.pop_back();
        }
        return true;
    }

    [[nodiscard]] std::int64_t bits() const {
        return limbs_.empty() ? 0
                              : static_cast<std::int64_t>(limbs_.size()) * 32 -
                                    std::countl_zero(limbs_.back());
    }

private:
    std::vector<std::uint32_t> limbs_;  // the least first; the last is never zero
};

/// `digits` times 10 to the `exponent` in base 10, and times 2 to it in any other.
struct Scientific {
    std::string digits;  ///< as values, with no leading zero
    std::int64_t exponent = 0;
};

// A tie between two doubles has at most 768 digits, so later ones count only as zero or not.
constexpr std::size_t most_digits = 800;

char lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// It saturates far beyond what any digits before it could make up for.
std::optional<std::int64_t> read_exponent(std::string_view text) {
    constexpr std::int64_t huge = std::int64_t{1} << 56U;
    const bool negative = text.starts_with('-');
    text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);
    if (text.empty() || !std::ranges::all_of(text, is_digit)) {
        return std::nullopt;
    }
    std::int64_t size = 0;
    for (const char c : text) {
        size = std::min(size * 10 + (c - '0'), huge);
    }
    return negative ? -size : size;
}

std::optional<Scientific> read_scientific(std::string_view text, unsigned base) {
    const std::size_t mark = text.find_first_of(base == 10 ? "eE" : "pP");
    const std::string_view mantissa = text.substr(0, mark);
    const std::size_t point = mantissa.find('.');
    const auto exponent = mark == std::string_view::npos ? 0 : read_exponent(text.substr(mark + 1));
    if (!exponent || mantissa.empty() || mantissa == ".") {
        return std::nullopt;
    }
    const int place = base == 10 ? 1 : std::countr_zero(base);
    Scientific number{{}, *exponent};
    for (std::size_t at = 0; at < mantissa.size(); ++at) {
        if (at == point) {
            continue;
        }
        const std::size_t digit = std::string_view{"0123456789abcdef"}.find(lower(mantissa[at]));
        if (digit >= base) {
            return std::nullopt;
        }
        number.exponent -= at > point ? place : 0;
        if (number.digits.size() == most_digits) {
            number.exponent += place;
            number.digits.back() = digit != 0 ? '\1' : number.digits.back();
        } else if (digit != 0 || !number.digits.empty()) {
            number.digits += static_cast<char>(digit);
        }
    }
    return number;
}

/// Where the digits and the power of ten are both exact doubles, one operation rounds once.
std::optional<double> by_one_operation(const Scientific& decimal) {
    constexpr bool rounds_once = FLT_EVAL_METHOD == 0;  // the x87 does so twice
    if (!rounds_once || decimal.digits.size() > 15 || std::abs(decimal.exponent) > 22) {
        return std::nullopt;
    }
    double whole = 0;
    for (const char digit : decimal.digits) {
        whole = whole * 10 + digit;
    }
    double scale = 1;
    for (std::int64_t left = std::abs(decimal.exponent); left > 0; --left) {
        scale *= 10;
    }
    return decimal.exponent < 0 ? whole / scale : whole * scale;
}

/// The double nearest to `rest / divisor * 2^exponent`, by long division, a bit at a time.
double nearest_quotient(Natural rest, Natural divisor, std::int64_t exponent) {
    constexpr std::int64_t least_bit = Limits::min_exponent - Limits::digits;
    const std::int64_t excess = rest.bits() - divisor.bits();
    (excess < 0 ? rest : divisor).shift_left(std::abs(excess));
    std::int64_t bit = exponent + excess;  // the weight of the next bit of the quotient
    if (bit > Limits::max_exponent || bit < least_bit - 1) {
        return bit > 0 ? Limits::infinity() : 0;
    }
    std::uint64_t quotient = 0;
    for (; bit >= least_bit && quotient >> (Limits::digits - 1U) == 0; --bit) {
        quotient = quotient * 2 + (rest.subtract(divisor) ? 1 : 0);
        rest.multiply_add(2, 0);
    }
    if (rest.subtract(divisor) && (rest.bits() > 0 || quotient % 2 == 1)) {
        ++quotient;
    }
    // The quotient's leading bit, and any carry out of it, add to the exponent's field.
    const auto field = static_cast<std::uint64_t>(bit + 1 - least_bit) << (Limits::digits - 1U);
    return std::bit_cast<double>(
        std::min(field + quotient, std::bit_cast<std::uint64_t>(Limits::infinity())));
}

std::string_view written(std::array<char, 32>& buffer, double value, std::chars_format format) {
    const auto end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format);
    return {buffer.data(), static_cast<std::size_t>(end.ptr - buffer.data())};
}

std::ptrdiff_t significant_digits(std::string_view text) {
    text = text.substr(0, text.find('e'));
    text = text.substr(0, text.find_last_not_of("0.") + 1);
    return std::ranges::count_if(text.substr(std::min(text.find_first_not_of("-0."), text.size())),
                                 is_digit);
}

}  // namespace

std::optional<double> nearest_double(std::string_view text, unsigned base) {
    const std::optional<Scientific> number = read_scientific(text, base);
    if (!number || number->digits.empty()) {
        return number ? std::optional{0.0} : std::nullopt;
    }
    if (const auto value = base == 10 ? by_one_operation(*number) : std::nullopt) {
        return value;
    }
    Natural dividend;
    for (const char digit : number->digits) {
        dividend.multiply_add(base, static_cast<std::uint32_t>(digit));
    }
    Natural divisor;
    divisor.multiply_add(0, 1);
    if (base == 10) {
        const std::int64_t size = number->exponent + std::ssize(number->digits);
        if (std::abs(size) > 330) {
            return size > 0 ? Limits::infinity() : 0;
        }
        for (std::int64_t fives = std::abs(number->exponent); fives > 0; --fives) {
            (number->exponent < 0 ? divisor : dividend).multiply_add(5, 0);
        }
    }
    return nearest_quotient(std::move(dividend), std::move(divisor), number->exponent);
}

std::optional<double> read_double(std::string_view text) {
    const double sign = text.starts_with('-') ? -1 : 1;
    text.remove_prefix(sign < 0 ? 1 : 0);
    const auto is = [text](std::string_view word) {
        return std::ranges::equal(text, word, {}, lower);
    };
    if (is("inf") || is("infinity")) {
        return sign * Limits::infinity();
    }
    if (is("nan") || (text.ends_with(')') &&
                      std::ranges::equal(text.substr(0, 4), std::string_view{"nan("}, {}, lower))) {
        return std::copysign(Limits::quiet_NaN(), sign);  // some C libraries print `nan(ind)`
    }
    const std::optional<double> size = nearest_double(text);
    const bool has_value = text.find_first_of("123456789") < text.find_first_of("eE");
    if (!size || std::isinf(*size) || (*size == 0 && has_value)) {
        return std::nullopt;
    }
    return sign * *size;
}

void append_double(std::string& out, double value) {
    if (std::isnan(value)) {
        out += "nan";
        return;
    }
    std::array<char, 32> first{};
    std::array<char, 32> second{};
    const std::string_view scientific = written(first, value, std::chars_format::scientific);
    const double size = std::abs(value);
    if (size == 0 || (size >= 1e-6 && size < 1e21)) {
        // A large whole number is written out to its last digit, which can be more than it needs.
        const std::string_view plain = written(second, value, std::chars_format::fixed);
        if (significant_digits(plain) <= significant_digits(scientific)) {
            out += plain;
            return;
        }
    }
    out += scientific;
}

}  // namespace siding::detail
