// Characters that word processors and keyboards put in the place of ASCII ones.
#pragma once

#include <string>

namespace siding::detail {

/// Names a character for a message, with the text that was probably meant if it is a look-alike.
std::string describe_character(char32_t point);

}  // namespace siding::detail
