// What the two Bison parsers share. Each has its re2c scanner in the same file, so that the
// compiler inlines it and keeps the cursor in a register.
#pragma once

#include "peers/nodes.hpp"

#include <cstddef>
#include <cstdint>
#include <string_view>

// A stack that seldom has to grow, and that may grow as deep as the input.
#define YYINITDEPTH 4096
#define YYMAXDEPTH 1000000000

namespace bench {

/// The operators of one level share a token, which keeps the parser's tables small.
struct OperatorToken {
    std::uint32_t begin;
    Symbol symbol;
};

struct SpanToken {
    std::uint32_t begin;
    std::uint32_t end;
};

/// Eight bytes, so that it travels in a register. Bison's own locations would cost more.
union Value {
    OperatorToken op;
    SpanToken span;
    Start start;
    Form form;
};

class Scanner {
public:
    explicit Scanner(std::string_view text)
        : cursor(reinterpret_cast<const unsigned char*>(text.data())), lexeme(cursor),
          text_(cursor), end_(cursor + text.size()) {}

    /// Whether the NUL just matched is the one that follows the text.
    [[nodiscard]] bool at_end() const { return lexeme == end_; }

    int op(Value& value, int token, Symbol symbol) const {
        value.op = {offset(lexeme), symbol};
        return token;
    }

    int span(Value& value, int token) const {
        value.span = {offset(lexeme), offset(cursor)};
        return token;
    }

    const unsigned char* cursor;
    const unsigned char* lexeme;  ///< where the current one began

private:
    std::uint32_t offset(const unsigned char* at) const {
        return static_cast<std::uint32_t>(at - text_);
    }

    const unsigned char* text_;
    const unsigned char* end_;
};

/// Scanning alone: finds each lexeme and its kind, and keeps nothing.
template <int (*Next)(Value*, Scanner&), int End, int Invalid>
std::size_t count_lexemes(std::string_view text) {
    Scanner scanner{text};
    Value value{};
    for (std::size_t count = 0;; ++count) {
        const int token = Next(&value, scanner);
        if (token == End || token == Invalid) {
            return token == End ? count : 0;
        }
    }
}

}  // namespace bench
