// The unit that the lexer cuts text into.
#pragma once

#include "grammar/ids.hpp"

#include <siding/diagnostic.hpp>

#include <cstddef>
#include <cstdint>

namespace siding::detail {

struct Lexeme {
    // Two bytes, so that a lexeme has no padding and is copied as two whole words.
    enum class Kind : std::uint16_t {  // NOLINT(performance-enum-size)
        end,
        symbol,  ///< a word of some pattern, or a reserved one
        atom,
        unclosed_string,  ///< an atom all the same
        unclosed_comment,
        unknown_character,
        invalid_bytes,
    };

    Span span;
    /// Of an atom that is no word of the grammar, the wildcard of its class.
    SymbolId symbol = SymbolId::none;
    AtomClass atom_class{};
    Kind kind = Kind::end;

    [[nodiscard]] bool is_atom() const {
        return kind == Kind::atom || kind == Kind::unclosed_string;
    }
    [[nodiscard]] bool is_unreadable() const {
        return kind == Kind::unclosed_comment || kind == Kind::unknown_character ||
               kind == Kind::invalid_bytes;
    }
};

inline Span span_of(std::size_t begin, std::size_t end) {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

}  // namespace siding::detail
