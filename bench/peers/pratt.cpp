// A hand-written recursive Pratt parser with one lexeme of lookahead. Its table and its lexer are
// fixed at compile time.
#include "peers/peers.hpp"
#include "peers/pratt_lexers.hpp"

#include <array>
#include <cstdint>
#include <initializer_list>

namespace bench::pratt {
namespace {

using enum Symbol;

/// Binding powers: larger binds tighter, and 0 is no such role.
struct Role {
    std::uint8_t prefix = 0;
    std::uint8_t left = 0;
    std::uint8_t right = 0;
    bool binary = false;  ///< nothing but a right operand follows it
};

/// Each call adds a level that is tighter than those before it.
class Table {
public:
    using Symbols = std::initializer_list<Symbol>;

    constexpr Table& left(Symbols symbols) { return level(symbols, 0, true); }
    constexpr Table& right(Symbols symbols, bool binary = true) {
        return level(symbols, 1, binary);
    }
    /// Suffixes and chains, which have code of their own.
    constexpr Table& special(Symbols symbols) { return level(symbols, 0, false); }

    constexpr Table& prefix(Symbols symbols) {
        ++power_;
        for (const Symbol symbol : symbols) {
            roles_[index(symbol)].prefix = power_;
        }
        return *this;
    }

    constexpr const Role& operator[](Symbol symbol) const { return roles_[index(symbol)]; }

private:
    constexpr Table& level(Symbols symbols, int slack, bool binary) {
        ++power_;
        for (const Symbol symbol : symbols) {
            Role& role = roles_[index(symbol)];
            role = {role.prefix, power_, static_cast<std::uint8_t>(power_ - slack), binary};
        }
        return *this;
    }

    std::array<Role, spellings.size()> roles_{};
    std::uint8_t power_ = 0;
};

struct Math : MathLexer {
    static constexpr Table table =
        Table{}
            .right({question}, false)
            .special({less, less_equal, greater, greater_equal, equal, not_equal})
            .left({plus, minus})
            .left({star, slash, percent})
            .prefix({plus, minus})
            .right({caret, star_star})
            .special({open_paren, open_bracket, bang});
};

struct C : CLexer {
    static constexpr Table table =
        Table{}
            .left({comma})
            .right({assign, plus_assign, minus_assign, star_assign, slash_assign, percent_assign,
                    caret_assign, ampersand_assign, bar_assign, shift_left_assign,
                    shift_right_assign})
            .right({question}, false)
            .left({or_or})
            .left({and_and})
            .left({bar})
            .left({caret})
            .left({ampersand})
            .left({equal, not_equal})
            .left({less, less_equal, greater, greater_equal})
            .left({shift_left, shift_right})
            .left({plus, minus})
            .left({star, slash, percent})
            .prefix({increment, decrement, plus, minus, bang, tilde, star, ampersand, size_of})
            .special({open_paren, open_bracket, dot, arrow, increment, decrement});
};

// NOLINTBEGIN(misc-no-recursion): recursion is what this peer stands for.
template <class Language>
class Parser {
public:
    Parser(std::string_view text, Node* nodes)
        : text_(text), begin_(text.data()), end_(text.data()), out_(nodes) {}

    std::size_t run() {
        advance();
        expression(0);
        return symbol_ == end && begin_ == text_.data() + text_.size() ? out_.size() : 0;
    }

private:
    static constexpr const Table& table = Language::table;

    /// Parses an operand and every operator that binds tighter than `power`.
    void expression(unsigned power) {
        const Start start = out_.start(offset(begin_));
        operand(start);
        for (Symbol symbol = symbol_; table[symbol].left > power; symbol = symbol_) {
            if (table[symbol].binary) {
                advance();
                expression(table[symbol].right);
                out_.add(Form::infix, symbol, start);
            } else {
                special(symbol, start);
            }
        }
    }

    [[gnu::always_inline]] void operand(Start start) {
        const Symbol symbol = symbol_;
        if (symbol >= number && symbol <= character) {
            finish(symbol, Form::atom, symbol, start);
        } else if (symbol == open_paren) {
            advance();
            expression(0);
            finish(close_paren, Form::group, symbol, start);
        } else if (table[symbol].prefix != 0) {
            advance();
            expression(table[symbol].prefix);
            add_unless_failed(Form::prefix, symbol, start);
        } else {
            symbol_ = invalid;
        }
    }

    [[gnu::always_inline]] void special(Symbol symbol, Start start) {
        switch (symbol) {
        case open_paren:
            arguments();
            return finish(close_paren, Form::suffix, symbol, start);
        case open_bracket:
            advance();
            expression(0);
            return finish(close_bracket, Form::suffix, symbol, start);
        case dot:
        case arrow:
            advance();
            return finish(identifier, Form::suffix, symbol, start);
        case bang:
        case increment:
        case decrement:
            return finish(symbol, Form::suffix, symbol, start);
        case question:
            return conditional(start);
        default:
            return chain(symbol, start);
        }
    }

    void arguments() {
        advance();
        if (symbol_ == close_paren) {
            return;
        }
        expression(table[comma].left);
        while (symbol_ == comma) {
            advance();
            expression(table[comma].left);
        }
    }

    void conditional(Start start) {
        advance();
        expression(0);
        if (symbol_ != colon) {
            symbol_ = invalid;
            return;
        }
        advance();
        expression(table[question].right);
        out_.add(Form::infix, question, start);
    }

    void chain(Symbol first, Start start) {
        const unsigned power = table[first].left;
        std::size_t links = 0;
        for (; table[symbol_].left == power; ++links) {
            advance();
            expression(power);
        }
        out_.add(links == 1 ? Form::infix : Form::chain, first, start);
    }

    /// Adds a node that ends with the current lexeme, which must be `last`.
    [[gnu::always_inline]] void finish(Symbol last, Form form, Symbol symbol, Start start) {
        if (symbol_ != last) [[unlikely]] {
            symbol_ = invalid;
            return;
        }
        out_.add(form, symbol, start, offset(end_));
        advance();
    }

    /// After a failure there may be no operand whose end to read.
    void add_unless_failed(Form form, Symbol symbol, Start start) {
        if (symbol_ != invalid) {
            out_.add(form, symbol, start);
        }
    }

    [[gnu::always_inline]] void advance() {
        const char* begin = end_;
        const char* at = end_;
        symbol_ = Language::next(begin, at);
        begin_ = begin;
        end_ = at;
    }

    std::uint32_t offset(const char* at) const {
        return static_cast<std::uint32_t>(at - text_.data());
    }

    std::string_view text_;
    Symbol symbol_ = invalid;  ///< the lookahead; `invalid` has no role, so it ends every loop
    const char* begin_;
    const char* end_;
    NodeWriter out_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace
}  // namespace bench::pratt

std::size_t bench::pratt_math(std::string_view text, Node* nodes) {
    return pratt::Parser<pratt::Math>{text, nodes}.run();
}

std::size_t bench::pratt_c(std::string_view text, Node* nodes) {
    return pratt::Parser<pratt::C>{text, nodes}.run();
}
