// The writers behind write_trace().
#pragma once

#include "tree/data.hpp"

#include <cstddef>
#include <iosfwd>
#include <string_view>

namespace siding::detail {

/// About as much as a writer holds back, so that no document is ever whole in memory.
inline constexpr std::size_t piece_size = 4096;

/// Cuts off the start of a text that is to be a JSON string: neither inside a character, nor after
/// a `<` that may need an escape.
std::string_view take_piece(std::string_view& text);

void write_trace_json(std::ostream& out, const TreeData& tree);
void write_trace_table(std::ostream& out, const TreeData& tree);
/// One self-contained page, made of the files in viewer/.
void write_trace_html(std::ostream& out, const TreeData& tree);

}  // namespace siding::detail
