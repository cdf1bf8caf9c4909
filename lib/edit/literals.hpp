// How a grammar's strings are written.
#pragma once

#include <siding/grammar_spec.hpp>

#include <string>
#include <string_view>

namespace siding::detail {

/// What would close the string that `text` begins with. Empty if it begins with none.
std::string closer_of_string(const GrammarSpec& grammar, std::string_view text);

}  // namespace siding::detail
