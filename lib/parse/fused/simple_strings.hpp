// Which strings the fused loop can read by itself.
#pragma once

#include "grammar/tables.hpp"
#include "parse/fused/fused_tables.hpp"

#include <vector>

namespace siding::detail {

std::vector<SimpleString> simple_strings(const Tables& tables);

}  // namespace siding::detail
