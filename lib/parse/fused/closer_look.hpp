// The fused loop's second try at a lexeme: words, plain strings, and numbers of every form.
#pragma once

#include "grammar/tables.hpp"
#include "parse/fused/scanner.hpp"

#include <cstdint>
#include <string_view>

namespace siding::detail {

Scanned look_closer(const Tables& tables, std::string_view text, std::uint32_t at,
                    Position position);

/// False only if the word is not the next lexeme from `at`.
inline bool may_come_at(const Tables& tables, SymbolId word, std::string_view text,
                        std::size_t at) {
    at += at < text.size() && text[at] == ' ' ? 1U : 0U;
    return at < text.size() && tables.lexicon.may_start[word][static_cast<unsigned char>(text[at])];
}

/// The guard's move, unless `rest`, the text after its symbol, leaves a doubt.
const Move* past_guard(const Guard& guard, std::string_view rest);

}  // namespace siding::detail
