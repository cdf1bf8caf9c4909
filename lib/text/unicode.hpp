// Classes of characters, from Unicode's data.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace siding::detail {

inline constexpr char32_t ascii_end = 0x80;

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool is_ascii(char c) {
    return static_cast<unsigned char>(c) < ascii_end;
}

/// The partner of `(`, `[` or `{`. Of another character, 0.
constexpr char closing_bracket(char c) {
    if (c == '[' || c == '{') {
        return static_cast<char>(c + 2);
    }
    return c == '(' ? ')' : '\0';
}

/// `_` starts an identifier too.
bool is_identifier_start(char32_t point);
bool is_identifier_continue(char32_t point);
bool is_space_past_ascii(char32_t point);

inline bool is_space(char32_t point) {
    return point < ascii_end ? point == ' ' || (point >= '\t' && point <= '\r')
                             : is_space_past_ascii(point);
}

/// Controls and invisible formatting, which could garble a terminal or hide from a reader.
bool is_unprintable(char32_t point);
/// The columns that a terminal gives it: 0, 1 or 2.
std::size_t width(char32_t point);
/// Simple case folding.
char32_t fold_case(char32_t point);
/// The other characters that fold to it.
std::u32string unfold_case(char32_t folded);

enum class Folding : std::uint8_t { none, ascii, unicode };

}  // namespace siding::detail
