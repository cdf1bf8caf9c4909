// The fused loop's second try at a lexeme: words, simple strings, and numbers of every form.
#pragma once

#include "grammar/tables.hpp"
#include "parse/fused/scanner.hpp"

#include <cstdint>
#include <string_view>

namespace siding::detail {

/// It reads no further than the lexer would for the lexeme at `at`, and the white space after it.
Scanned look_closer(const Tables& tables, std::string_view text, std::uint32_t at,
                    Position position);

/// The guard's move, unless `rest`, the text after its symbol, leaves a doubt.
const Move* past_guard(const Guard& guard, std::string_view rest);

}  // namespace siding::detail
