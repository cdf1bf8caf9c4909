// The key `mistakes`: spellings that people bring from other languages.
#pragma once

#include "grammar/tables.hpp"
#include "spec/fault.hpp"

namespace siding::detail {

class Engine;

Fault check_mistakes(const Tables& tables);

/// For an engine that has parsed faulty text. Where a left side is at fault and its right side
/// would not be, this parses again with the lexemes of the right side in that place.
void correct_mistakes(Engine& engine);

}  // namespace siding::detail
