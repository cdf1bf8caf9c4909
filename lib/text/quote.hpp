// Users' text, made safe for a message, a terminal or JSON.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace siding::detail {

/// One line of UTF-8: line breaks and tabs become spaces, and other unprintables U+FFFD.
std::string printable(std::string_view text);

/// The same, with `…` for the middle if it has more than about `bytes` bytes.
std::string excerpt(std::string_view text, std::size_t bytes = 32);

constexpr bool is_cut_by_excerpt(std::size_t size, std::size_t bytes) {
    return size > bytes + 8;  // each half may run on to the end of a character
}

/// An excerpt in backquotes.
std::string backquoted(std::string_view text, std::size_t bytes = 64);

/// "`a`, `b` or `c`"
std::string alternatives(std::span<const std::string_view> words);

/// "; did you mean `x`?" if one is near to `word`, else nothing.
std::string hint(std::string_view word, std::span<const std::string_view> known);

/// The hint, or else "; expected" and all of them.
std::string suggestion(std::string_view word, std::span<const std::string_view> known);

/// "1 operand", "2 operands"
std::string counted(std::size_t count, std::string_view noun);

/// Upper-case hexadecimal, with at least that many digits.
std::string hexadecimal(std::uint32_t value, std::size_t digits);

/// The columns that printable text takes in a terminal.
std::size_t display_width(std::string_view text);

/// With its quotes. Bytes that are not UTF-8 become U+FFFD. It is safe inside HTML's <script>.
void append_json_string(std::string& out, std::string_view text);

/// The same without the quotes, for a string that is written in pieces.
void append_json_characters(std::string& out, std::string_view text);

void append_number(std::string& out, std::size_t number);

}  // namespace siding::detail
