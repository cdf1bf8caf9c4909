// Opt-in: the JSON forms as nlohmann::json values. The including program supplies that library.
#pragma once

#include <siding/print.hpp>
#include <siding/trace.hpp>
#include <siding/tree.hpp>

#include <nlohmann/json.hpp>

namespace siding {

[[nodiscard]] inline nlohmann::json trace_as_json(const Tree& tree) {
    return nlohmann::json::parse(to_trace(tree, TraceFormat::json));
}

[[nodiscard]] inline nlohmann::json tree_as_json(const Tree& tree) {
    return nlohmann::json::parse(to_json(tree));
}

}  // namespace siding
