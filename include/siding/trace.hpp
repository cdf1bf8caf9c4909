// Why an input grouped as it did: the machine's run, step by step. See docs/trace.md.
#pragma once

#include <siding/machine.hpp>
#include <siding/tree.hpp>

#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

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

/// The JSON trace of the machine on bare tokens. A token with the id `i` stands at `spans[i]` in
/// `source`. One with no such span, or with one outside the source, has no text.
void write_token_trace(std::ostream& out, std::span<const machine::Token> tokens,
                       std::string_view source, std::span<const Span> spans,
                       machine::Juxtapose juxtapose = {});

}  // namespace siding
