// The text of a file that holds a grammar, with faults by their line and column.
#pragma once

#include <siding/result.hpp>

#include <nlohmann/json_fwd.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace siding::detail {

using Json = nlohmann::json;

/// "line 3, column 14"
std::string line_and_column(std::string_view text, std::size_t offset);

/// Takes comments, and any encoding that `decode` does. A repeated key is an error.
Result<Json> read_json_file(std::string_view bytes, std::size_t max_depth);

}  // namespace siding::detail
