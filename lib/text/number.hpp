// Doubles to and from text: exact, and the same in every locale and standard library.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace siding::detail {

/// The double nearest to digits in base 2, 8, 10 or 16, which may have a point and an exponent:
/// `e` in base 10, else `p`. A tie goes to the even one, and what is too large is infinity.
/// None if the text is anything else, such as a number with a sign or a prefix.
std::optional<double> nearest_double(std::string_view text, unsigned base = 10);

/// A decimal number, `inf`, `infinity` or `nan`, perhaps after a minus sign. None for anything
/// else, and for a number so large or so small that it would become infinity or zero.
std::optional<double> read_double(std::string_view text);

/// The fewest digits that read back to the same double, with no exponent for everyday sizes.
void append_double(std::string& out, double value);

}  // namespace siding::detail
