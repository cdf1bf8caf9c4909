// What every peer produces: the same facts in the same 16 bytes as one of siding's nodes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace bench {

/// The lexemes of both languages. A node names its operator by the operator's first lexeme.
// clang-format off
enum class Symbol : std::uint8_t {
    invalid, end, number, identifier, string, character,
    open_paren, close_paren, open_bracket, close_bracket, comma, question, colon,
    plus, minus, star, slash, percent, caret, bang, star_star,
    less, less_equal, greater, greater_equal, equal, not_equal,
    dot, arrow, increment, decrement, tilde, size_of, ampersand, bar, shift_left, shift_right,
    and_and, or_or, assign, plus_assign, minus_assign, star_assign, slash_assign, percent_assign,
    caret_assign, ampersand_assign, bar_assign, shift_left_assign, shift_right_assign,
};

/// In the order of Symbol. For an atom, the name of its class.
inline constexpr auto spellings = std::to_array<std::string_view>({
    "invalid", "end", "number", "identifier", "string", "character",
    "(", ")", "[", "]", ",", "?", ":",
    "+", "-", "*", "/", "%", "^", "!", "**",
    "<", "<=", ">", ">=", "==", "!=",
    ".", "->", "++", "--", "~", "sizeof", "&", "|", "<<", ">>",
    "&&", "||", "=", "+=", "-=", "*=", "/=", "%=",
    "^=", "&=", "|=", "<<=", ">>=",
});
// clang-format on

constexpr std::size_t index(Symbol symbol) {
    return static_cast<std::size_t>(symbol);
}

constexpr std::string_view spelling(Symbol symbol) {
    return spellings[index(symbol)];
}

static_assert(spellings.size() == index(Symbol::shift_right_assign) + 1);

enum class Form : std::uint8_t { atom, group, prefix, infix, suffix, chain };

struct Node {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t first;  ///< the index of the first node of its subtree
    Symbol symbol;
    Form form;
};

static_assert(sizeof(Node) == 16);

/// Where a subtree starts: in the text, and among the nodes.
struct Start {
    std::uint32_t begin;
    std::uint32_t first;
};

/// Appends in postfix order with no bounds check, since valid text has at most a node a byte.
class NodeWriter {
public:
    explicit NodeWriter(Node* nodes) : nodes_(nodes) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] const Node& operator[](std::size_t at) const { return nodes_[at]; }

    /// Of a subtree that has no node yet.
    [[nodiscard]] Start start(std::uint32_t begin) const {
        return {begin, static_cast<std::uint32_t>(size_)};
    }

    Start add(Form form, Symbol symbol, Start start, std::uint32_t end) {
        nodes_[size_++] = {start.begin, end, start.first, symbol, form};
        return start;
    }

    /// For an operator that ends where its last operand does.
    Start add(Form form, Symbol symbol, Start start) {
        return add(form, symbol, start, nodes_[size_ - 1].end);
    }

    Start add_atom(Symbol symbol, std::uint32_t begin, std::uint32_t end) {
        return add(Form::atom, symbol, start(begin), end);
    }

private:
    Node* nodes_;
    std::size_t size_ = 0;
};

}  // namespace bench
