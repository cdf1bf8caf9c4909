// Small helpers for reading answers and writing reports.
#pragma once

#include "text/quote.hpp"

#include <siding/tree.hpp>

#include <string>
#include <string_view>

namespace siding::oracle {

using detail::backquoted;
using detail::counted;

inline constexpr std::string_view white_space = " \t\n\v\f\r";

[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string without_space(std::string_view text);
[[nodiscard]] constexpr char lower_case(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] constexpr bool is_name_character(char c) {
    return (lower_case(c) >= 'a' && lower_case(c) <= 'z') || (c >= '0' && c <= '9') || c == '_';
}
[[nodiscard]] bool is_ascii(std::string_view text);
/// An atom of a class that an entry of `strings` has.
[[nodiscard]] bool is_string(Node atom, const Grammar& grammar);
/// As `-2`, which some parsers take for one literal.
[[nodiscard]] bool is_signed_number(std::string_view text);
/// A subject's text, fit for one line of a report.
[[nodiscard]] std::string shown(std::string_view text);
/// As one word of a POSIX shell.
[[nodiscard]] std::string shell_word(std::string_view text);

}  // namespace siding::oracle
