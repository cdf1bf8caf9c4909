// One reader for each format. Each takes decoded text.
#pragma once

#include "import/import.hpp"
#include "import/notes.hpp"
#include "import/rules.hpp"
#include "spec/fault.hpp"

#include <string_view>

namespace siding::importer {

using detail::Fault;

/// Of parentheses in ANTLR, and of JSON.
inline constexpr std::size_t max_depth = 1000;

Fault read_tree_sitter(std::string_view text, Rules& rules);
Fault read_yacc(std::string_view text, Rules& rules);

/// Whether the text starts as `grammar Name;` does.
bool is_antlr(std::string_view text);
Fault read_antlr(std::string_view text, const Options& options, Rules& rules, Notes& notes);

}  // namespace siding::importer
