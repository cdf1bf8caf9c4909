// Where two texts that were put side by side need a space between them.
#pragma once

#include "edit/splice.hpp"

#include <span>

namespace siding::detail {

/// Adds a space at each seam where that changes how the lexer reads a word before it, as in C's
/// `a+` before `+b`. `spliced` must have been made with these fittings. False if it adds none.
bool part_seams(const Splice& spliced, std::span<Fitting> fittings);

}  // namespace siding::detail
