// Characters that word processors and keyboards put in the place of ASCII ones.
#pragma once

#include <optional>
#include <string>

namespace siding::detail {

/// The ASCII text that a look-alike stands for: empty for an invisible one.
std::optional<std::string> meant_by(char32_t point);

/// Names a character for a message, with the text that was probably meant if it is a look-alike.
std::string describe_character(char32_t point);

}  // namespace siding::detail
