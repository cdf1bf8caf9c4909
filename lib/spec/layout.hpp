// The spaces inside a pattern that has no `layout`.
#pragma once

#include "spec/pattern.hpp"

#include <vector>

namespace siding::detail {

/// For Form::layout: what the shape of the whole pattern says, beyond the printers' rules for
/// single words. Empty if it says nothing.
std::vector<WordLayout> usual_layout(const Pattern& pattern);

}  // namespace siding::detail
