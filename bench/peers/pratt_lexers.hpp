// The hand-written parser's lexers. Each reads one lexeme at a cursor, and stops at a NUL.
#pragma once

#include "peers/nodes.hpp"

#include <array>
#include <cstddef>
#include <cstring>
#include <initializer_list>
#include <string_view>

namespace bench::pratt {

template <class Entry>
class ByteTable {
public:
    constexpr ByteTable& set(std::string_view bytes, Entry entry) {
        for (const char byte : bytes) {
            entries_[static_cast<unsigned char>(byte)] = entry;
        }
        return *this;
    }

    constexpr Entry operator[](char byte) const {
        return entries_[static_cast<unsigned char>(byte)];
    }

private:
    std::array<Entry, 256> entries_{};
};

using ByteSet = ByteTable<bool>;

inline constexpr std::string_view digit_bytes = "0123456789";
inline constexpr std::string_view letter_bytes =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";

inline constexpr ByteSet spaces = ByteSet{}.set(" \t\n\v\f\r", true);
inline constexpr ByteSet digits = ByteSet{}.set(digit_bytes, true);
inline constexpr ByteSet hex_digits = ByteSet{digits}.set("abcdefABCDEF", true);
inline constexpr ByteSet letters = ByteSet{}.set(letter_bytes, true);
inline constexpr ByteSet name_bytes = ByteSet{digits}.set(letter_bytes, true);
inline constexpr ByteSet number_suffixes = ByteSet{}.set("uUlLfF", true);

/// Symbols of one byte are looked up, since a switch would mispredict on which one it is.
constexpr ByteTable<Symbol> symbol_table(std::initializer_list<Symbol> symbols) {
    ByteTable<Symbol> table;
    for (const Symbol symbol : symbols) {
        table.set(spelling(symbol).substr(0, 1), symbol);
    }
    return table;
}

inline const char* skip(const char* at, const ByteSet& set) {
    while (set[*at]) {
        ++at;
    }
    return at;
}

template <bool Separators>
const char* skip_digits(const char* at, const ByteSet& set) {
    at = skip(at, set);
    while (Separators && *at == '_' && set[at[1]] && set[at[-1]]) {
        at = skip(at + 1, set);
    }
    return at;
}

template <bool Separators>
[[gnu::always_inline]] inline const char* skip_number(const char* at) {
    const char* const begin = at;
    at = skip_digits<Separators>(at, digits);
    if (*at == '.') {
        at = skip_digits<Separators>(at + 1, digits);
    }
    if ((*at | 0x20) == 'e') {
        const char* const exponent = at + (at[1] == '+' || at[1] == '-' ? 2 : 1);
        return digits[*exponent] ? skip_digits<Separators>(exponent, digits) : at;
    }
    if ((*at | 0x20) == 'x' && at == begin + 1 && *begin == '0' && hex_digits[at[1]]) {
        return skip_digits<Separators>(at + 1, hex_digits);
    }
    return at;
}

inline bool take(const char*& at, char byte) {
    const bool found = *at == byte;
    at += found ? 1 : 0;
    return found;
}

/// The longer symbol if `byte` comes next, else the shorter.
inline Symbol either(const char*& at, char byte, Symbol longer, Symbol shorter) {
    return take(at, byte) ? longer : shorter;
}

struct MathLexer {
    using enum Symbol;

    static constexpr auto singles =
        symbol_table({open_paren, close_paren, open_bracket, close_bracket, comma, question, colon,
                      plus, minus, star, slash, percent, caret});

    [[gnu::always_inline]] static Symbol next(const char*& begin, const char*& at) {
        begin = at = skip(at, spaces);
        const char byte = *at++;
        if (const Symbol single = singles[byte]; single != invalid) {
            // One test for both bytes: a lone `*` is common and unpredictable, `**` is rare.
            if (((byte ^ '*') | (*at ^ '*')) == 0) [[unlikely]] {
                ++at;
                return star_star;
            }
            return single;
        }
        if (letters[byte]) {
            at = skip(at, name_bytes);
            return identifier;
        }
        if (digits[byte] || (byte == '.' && digits[*at])) {
            at = skip_number<true>(begin);
            return number;
        }
        switch (byte) {
        case '\0':
            return end;
        case '<':
            return either(at, '=', less_equal, less);
        case '>':
            return either(at, '=', greater_equal, greater);
        case '=':
            return either(at, '=', equal, invalid);
        case '!':
            return either(at, '=', not_equal, bang);
        default:
            return invalid;
        }
    }
};

struct CLexer {
    using enum Symbol;

    static constexpr auto singles = symbol_table(
        {open_paren, close_paren, open_bracket, close_bracket, comma, question, colon, tilde});

    [[gnu::always_inline]] static Symbol next(const char*& begin, const char*& at) {
        at = skip(at, spaces);
        while (*at == '/' && (at[1] == '*' || at[1] == '/')) [[unlikely]] {
            const char* const after = skip_comment(at);
            if (after == nullptr) {
                return invalid;
            }
            at = skip(after, spaces);
        }
        begin = at;
        const char byte = *at++;
        if (letters[byte]) {
            at = skip(at, name_bytes);
            return byte == 's' && std::string_view{begin, at} == "sizeof" ? size_of : identifier;
        }
        if (const Symbol single = singles[byte]; single != invalid) {
            return single;
        }
        if (digits[byte] || (byte == '.' && digits[*at])) {
            at = skip(skip_number<false>(begin), number_suffixes);
            return number;
        }
        return punctuation(byte, at);
    }

private:
    [[gnu::always_inline]] static Symbol punctuation(char byte, const char*& at) {
        switch (byte) {
        case '\0':
            return end;
        case '"':
            return skip_quoted(at, byte) ? string : invalid;
        case '\'':
            return skip_quoted(at, byte) ? character : invalid;
        case '.':
            return dot;
        case '+':
            return take(at, '+') ? increment : either(at, '=', plus_assign, plus);
        case '-':
            if (take(at, '>')) {
                return arrow;
            }
            return take(at, '-') ? decrement : either(at, '=', minus_assign, minus);
        case '*':
            return either(at, '=', star_assign, star);
        case '/':
            return either(at, '=', slash_assign, slash);
        case '%':
            return either(at, '=', percent_assign, percent);
        case '^':
            return either(at, '=', caret_assign, caret);
        case '=':
            return either(at, '=', equal, assign);
        case '!':
            return either(at, '=', not_equal, bang);
        case '&':
            return take(at, '&') ? and_and : either(at, '=', ampersand_assign, ampersand);
        case '|':
            return take(at, '|') ? or_or : either(at, '=', bar_assign, bar);
        case '<':
            return take(at, '<') ? either(at, '=', shift_left_assign, shift_left)
                                 : either(at, '=', less_equal, less);
        case '>':
            return take(at, '>') ? either(at, '=', shift_right_assign, shift_right)
                                 : either(at, '=', greater_equal, greater);
        default:
            return invalid;
        }
    }

    static bool skip_quoted(const char*& at, char quote) {
        for (; *at != '\0' && *at != '\n'; ++at) {
            if (take(at, quote)) {
                return true;
            }
            at += *at == '\\' && at[1] != '\0' ? 1 : 0;
        }
        return false;
    }

    /// Null if the comment is not closed.
    static const char* skip_comment(const char* at) {
        if (at[1] == '/') {
            return at + std::strcspn(at, "\n");
        }
        const char* const close = std::strstr(at + 2, "*/");
        return close == nullptr ? nullptr : close + 2;
    }
};

}  // namespace bench::pratt
