// The disagreements that say nothing against a subject: they depend on what surrounds the
// expression, or on the language's edition.
#pragma once

#include "oracle/compare/judge.hpp"

#include <string>

namespace siding::oracle {

/// Whether the grammar's `needs_context` or `tolerated` explains a smallest failing text.
[[nodiscard]] bool is_apart(const std::string& text, const Judge& judge);

}  // namespace siding::oracle
