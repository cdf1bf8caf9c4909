// The writers behind write_trace().
#pragma once

#include "tree/data.hpp"

#include <iosfwd>

namespace siding::detail {

void write_trace_json(std::ostream& out, const TreeData& tree);
void write_trace_table(std::ostream& out, const TreeData& tree);

}  // namespace siding::detail
