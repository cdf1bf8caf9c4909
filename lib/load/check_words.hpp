// The keys `label` and `message`, whose text goes into diagnostics as it is.
#pragma once

#include "grammar/compile.hpp"

namespace siding::detail {

Fault check_words(const GrammarSpec& spec, const Declarations& declared);

}  // namespace siding::detail
