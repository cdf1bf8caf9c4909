// Small helpers for reading answers and writing reports.
#pragma once

#include "text/quote.hpp"

#include <string>
#include <string_view>

namespace siding::oracle {

using detail::backquoted;
using detail::counted;

inline constexpr std::string_view white_space = " \t\n\v\f\r";

[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string without_space(std::string_view text);
/// A subject's text, fit for one line of a report.
[[nodiscard]] std::string shown(std::string_view text);
/// As one word of a POSIX shell.
[[nodiscard]] std::string shell_word(std::string_view text);

}  // namespace siding::oracle
