// Why an input grouped as it did: the machine's run, step by step. See docs/trace.md.
#pragma once

#include <siding/tree.hpp>

#include <cstdint>
#include <iosfwd>
#include <string>

namespace siding {

enum class TraceFormat : std::uint8_t {
    json,   ///< for programs; its size is linear in the input
    table,  ///< for people: each step's rule, output, stack and input
    html,   ///< one self-contained page that steps forward and back
};

/// Runs the machine on the tree's source and writes each step as it happens. A failed write shows
/// in the stream's state.
void write_trace(std::ostream& out, const Tree& tree, TraceFormat format = TraceFormat::json);

[[nodiscard]] std::string to_trace(const Tree& tree, TraceFormat format = TraceFormat::json);

}  // namespace siding
