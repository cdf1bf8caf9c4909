// What the text between a string's quotes stands for.
#pragma once

#include <siding/grammar_spec.hpp>

#include <string>
#include <string_view>

namespace siding::detail {

/// `prefix` stood before the opener. False for a malformed escape, and where the text alone does
/// not give the value.
bool append_unescaped(std::string& out, std::string_view body, const StringSpec& spec,
                      std::string_view prefix);

}  // namespace siding::detail
