// Cuts text into lexemes. What stands at an offset never depends on what came before it, so any
// stretch of a source can be read again.
#pragma once

#include "grammar/tables.hpp"

#include <siding/diagnostic.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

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
    /// Identifiers and keywords have one too, since a pattern may hold them.
    SymbolId symbol = SymbolId::none;
    AtomClass atom_class{};
    Kind kind = Kind::end;

    [[nodiscard]] bool is_atom() const {
        return kind == Kind::atom || kind == Kind::unclosed_string;
    }
};

struct RoleMatch {
    OperatorId op{};
    std::uint32_t end = 0;
};

/// A part that an open operator waits for.
struct Awaited {
    bool is_separator = false;
    std::uint32_t end = 0;
};

/// The text must be no longer than max_expression_size.
class Lexer {
public:
    Lexer(const Tables& tables, std::string_view text) : tables_(&tables), text_(text) {}

    /// The longest lexeme at or after `from`, past white space and comments.
    [[nodiscard]] Lexeme next(std::uint32_t from) const {
        const SymbolId lone = tables_->lone_symbols[static_cast<unsigned char>(peek(from))];
        return lone == SymbolId::none
                   ? longest(from)
                   : Lexeme{{from, from + 1}, lone, AtomClass::keyword, Lexeme::Kind::symbol};
    }

    /// Where the part ends, if `first` and the lexemes after it spell that part.
    [[nodiscard]] std::optional<std::uint32_t> match(PartId part, const Lexeme& first) const;

    /// The operator of that position with the longest first part that starts at `first`.
    [[nodiscard]] std::optional<RoleMatch> match(Position position, const Lexeme& first) const;

    /// The part that ends that hole of an operator, or its list's separator, if one starts at
    /// `first`.
    [[nodiscard]] std::optional<Awaited> match_awaited(const Shape& shape, std::size_t hole,
                                                       const Lexeme& first) const;

    /// Where an identifier from `at` would end: `at` itself if none starts there.
    [[nodiscard]] std::size_t identifier_end(std::size_t at) const;

    [[nodiscard]] std::size_t skip_space(std::size_t at) const;

private:
    struct FixedText {
        Spelling spelling;
        std::size_t end = 0;
    };

    [[nodiscard]] Lexeme longest(std::uint32_t from) const;
    /// 0 if the lexemes after `end` are not these words. GCC returns an optional through memory.
    [[nodiscard]] std::uint32_t words_end(std::span<const SymbolId> words, std::uint32_t end) const;
    [[nodiscard]] FixedText longest_fixed_text(std::size_t at) const;
    [[nodiscard]] bool continues_name(std::size_t at) const;
    [[nodiscard]] std::size_t atom_end(const AtomSyntax& atom, std::size_t at) const;
    [[nodiscard]] std::optional<std::size_t> comment_end(const CommentSpec& comment,
                                                         std::size_t at) const;
    [[nodiscard]] Lexeme finish(std::size_t begin, FixedText fixed) const;
    [[nodiscard]] Lexeme string(std::size_t begin, const StringSyntax& syntax,
                                std::size_t at) const;
    [[nodiscard]] Lexeme unknown(std::size_t begin) const;

    [[nodiscard]] std::size_t number_end(std::size_t at) const;
    [[nodiscard]] std::size_t float_end(std::size_t at, unsigned base) const;
    [[nodiscard]] std::size_t digits_end(std::size_t at, unsigned base) const;
    [[nodiscard]] std::size_t exponent_end(std::size_t at, unsigned base) const;
    [[nodiscard]] bool dot_belongs_to_number(std::size_t dot, unsigned base) const;

    /// Past the end, a byte that continues nothing.
    [[nodiscard]] char peek(std::size_t at) const { return at < text_.size() ? text_[at] : '\0'; }
    /// `expected` is never empty.
    [[nodiscard]] bool has(std::size_t at, std::string_view expected) const {
        return peek(at) == expected.front() && text_.substr(at).starts_with(expected);
    }

    const Tables* tables_;
    std::string_view text_;
};

inline std::optional<std::uint32_t> Lexer::match(PartId part, const Lexeme& first) const {
    const std::span<const SymbolId> words = tables_->parts[part];
    if (words.front() != first.symbol) {
        return std::nullopt;
    }
    const std::uint32_t end =
        words.size() == 1 ? first.span.end : words_end(words.subspan(1), first.span.end);
    return end == 0 ? std::nullopt : std::optional{end};
}

inline std::optional<RoleMatch> Lexer::match(Position position, const Lexeme& first) const {
    if (first.symbol != SymbolId::none) {
        for (const OperatorId op : tables_->symbols[first.symbol].roles(position)) {
            if (const auto end = match(tables_->shapes[op].parts.front(), first)) {
                return RoleMatch{op, *end};
            }
        }
    }
    return std::nullopt;
}

inline std::optional<Awaited> Lexer::match_awaited(const Shape& shape, std::size_t hole,
                                                   const Lexeme& first) const {
    if (const auto end = match(shape.parts[hole + 1], first)) {
        return Awaited{false, *end};
    }
    const List* list = shape.list_at(hole);
    if (const auto end = list != nullptr ? match(list->separator, first) : std::nullopt) {
        return Awaited{true, *end};
    }
    return std::nullopt;
}

/// The value of a digit in any base up to 16. Of another character, 16.
constexpr unsigned digit_value(char c) {
    if (c >= '0' && c <= '9') {
        return static_cast<unsigned>(c - '0');
    }
    const auto lower = static_cast<char>(c | ' ');
    return lower >= 'a' && lower <= 'f' ? static_cast<unsigned>(lower - 'a') + 10 : 16;
}

/// The base that the letter after a leading zero announces, or 10.
constexpr unsigned base_of(char letter, const NumberSpec& numbers) {
    switch (letter | ' ') {
    case 'x':
        return numbers.hex ? 16 : 10;
    case 'o':
        return numbers.octal ? 8 : 10;
    case 'b':
        return numbers.binary ? 2 : 10;
    default:
        return 10;
    }
}

}  // namespace siding::detail
