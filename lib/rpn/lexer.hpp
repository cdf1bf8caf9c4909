// Cuts RPN into items. The printer asks it too, to learn which atoms need quotes.
#pragma once

#include "grammar/tables.hpp"
#include "lex/lexer.hpp"

#include <cstdint>
#include <string_view>

namespace siding::detail {

struct RpnItem {
    Lexeme lexeme;  ///< a word that stands for an operator is a symbol, even if it could be a name
    bool is_bracketed = false;  ///< such as `<neg>`; only its span then counts
};

class RpnLexer {
public:
    RpnLexer(const Tables& tables, std::string_view text)
        : tables_(tables), text_(text), lexer_(tables, text) {}

    /// Each call must start no earlier than the last.
    RpnItem next(std::uint32_t from);

private:
    Span bracketed_item(std::uint32_t begin);
    [[nodiscard]] bool is_known(Span item) const;

    const Tables& tables_;
    std::string_view text_;
    Lexer lexer_;
    std::uint32_t run_end_ = 0;  // remembered, so that `<<<<…` is scanned once
};

}  // namespace siding::detail
