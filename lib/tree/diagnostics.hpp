// What the library's stages share about diagnostics.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/tree.hpp>

#include <string>
#include <vector>

namespace siding::detail {

Diagnostic too_large(std::size_t limit = max_expression_size);

/// Stands for so many, of which the first is at that offset.
Diagnostic too_many_errors(std::uint32_t at, std::size_t count);

/// Those at one place keep their order.
void sort_by_place(std::vector<Diagnostic>& diagnostics);

/// `[begin,end]`
void append_json(std::string& out, Span span);
void append_json(std::string& out, const Diagnostic& diagnostic);

}  // namespace siding::detail
