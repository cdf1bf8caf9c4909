// What the library's stages share about diagnostics.
#pragma once

#include <siding/diagnostic.hpp>

#include <string>
#include <vector>

namespace siding::detail {

Diagnostic too_large();

/// Those at one place keep their order.
void sort_by_place(std::vector<Diagnostic>& diagnostics);

/// `[begin,end]`
void append_json(std::string& out, Span span);
void append_json(std::string& out, const Diagnostic& diagnostic);

}  // namespace siding::detail
