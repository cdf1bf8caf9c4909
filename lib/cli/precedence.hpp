// A grammar's precedence table, for a language's own manual.
#pragma once

#include <siding/grammar.hpp>

#include <string>

namespace siding::cli {

/// A Markdown table with a row for each level, the tightest first.
std::string precedence_table(const Grammar& grammar);

}  // namespace siding::cli
