// What the digits of a number stand for.
#pragma once

#include <siding/grammar_spec.hpp>

#include <string_view>

namespace siding::detail {

/// The base that a prefix such as `0x` announces, or 10.
inline unsigned base_in(std::string_view number, const NumberSpec& numbers) {
    switch (number.size() > 2 && number[0] == '0' ? number[1] | ' ' : 0) {
    case 'x':
        return numbers.hex ? 16 : 10;
    case 'o':
        return numbers.octal ? 8 : 10;
    case 'b':
        return numbers.binary ? 2 : 10;
    default:
        return 10;
    }
}

/// The value of a digit in any base up to 16. Of another character, 16.
constexpr unsigned digit_value(char c) {
    if (c >= '0' && c <= '9') {
        return static_cast<unsigned>(c - '0');
    }
    const auto lower = static_cast<char>(c | ' ');
    return lower >= 'a' && lower <= 'f' ? static_cast<unsigned>(lower - 'a') + 10 : 16;
}

}  // namespace siding::detail
