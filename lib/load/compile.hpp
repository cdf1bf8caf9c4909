// From a spec to checked tables: each folder's stages, in their order.
#pragma once

#include "grammar/tables.hpp"

#include <memory>

namespace siding::detail {

/// A failure names its place by a path such as `levels[2].operators[0]`.
Result<std::shared_ptr<const Tables>> compile(GrammarSpec spec);

}  // namespace siding::detail
