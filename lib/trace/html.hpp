// The trace as one self-contained page. The page itself is in viewer/.
#pragma once

#include <siding/tree.hpp>

#include <iosfwd>

namespace siding::detail {

void write_trace_html(std::ostream& out, const Tree& tree);

}  // namespace siding::detail
