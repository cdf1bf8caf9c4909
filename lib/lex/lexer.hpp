// Cuts text into lexemes. What stands at an offset depends only on whether an operand is due, and
// never on what came before, so any stretch of a source can be read again.
#pragma once

#include "grammar/tables.hpp"
#include "lex/lexeme.hpp"
#include "regex/regex_matcher.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace siding::detail {

/// The text must be no longer than max_expression_size.
class Lexer {
public:
    /// In place of the end of the lexeme before the first.
    static constexpr std::uint32_t no_previous = UINT32_MAX;

    /// Given lexemes, in source order, it hands out those and reads no others.
    Lexer(const Tables& tables, std::string_view text, const std::vector<Lexeme>* given = nullptr)
        : tables_(&tables), text_(text), given_(given) {}

    /// Turns to another text, and keeps its storage. Nothing before `origin` may be asked for.
    void reset(std::string_view text, std::uint32_t origin, const std::vector<Lexeme>* given) {
        text_ = text;
        given_ = given;
        matcher_.reset(origin);
        recent_ = {};
    }

    [[nodiscard]] std::string_view text() const { return text_; }

    /// The longest lexeme at or after `from`, past white space and comments.
    [[nodiscard]] Lexeme next(std::uint32_t from,
                              Position position = Position::after_operand) const {
        from += peek(from) == ' ' && given_ == nullptr ? 1U : 0U;
        const LoneSymbol& lone = tables_->lone_symbols[static_cast<unsigned char>(peek(from))];
        return lone.symbol == SymbolId::none || given_ != nullptr ||
                       lone.may_go_on[static_cast<unsigned char>(peek(from + 1))]
                   ? longest(from, position)
                   : Lexeme{
                         {from, from + 1}, lone.symbol, AtomClass::keyword, Lexeme::Kind::symbol};
    }

    /// Whether it was asked for more than the given lexemes since the last call.
    bool ran_out() const { return std::exchange(ran_out_, false); }

    // What grammar/roles.hpp asks of a source of lexemes.

    [[nodiscard]] Lexeme after(const Lexeme& previous, Position position) const {
        return next(previous.span.end, position);
    }
    /// False only if the next lexeme is not that word.
    [[nodiscard]] bool may_come_after(const Lexeme& previous, SymbolId word) const {
        return tables_->symbols[word]
                   .may_start[static_cast<unsigned char>(peek(previous.span.end))] ||
               given_ != nullptr;
    }
    /// The same place, read again where an operand may begin.
    [[nodiscard]] Lexeme as_operand(const Lexeme& lexeme) const {
        return tables_->starts_regex[static_cast<unsigned char>(peek(lexeme.span.begin))]
                   ? next(lexeme.span.begin, Position::before_operand)
                   : lexeme;
    }
    /// What a wildcard matches at that place.
    [[nodiscard]] std::optional<Lexeme> as_wildcard(const Lexeme& lexeme, SymbolId wildcard) const {
        const AtomClass wanted = tables_->symbols[wildcard].atom_class;
        const auto first = static_cast<unsigned char>(peek(lexeme.span.begin));
        const bool may_match = lexeme.atom_class == wanted || wildcard == SymbolId::any_word ||
                               tables_->atom_classes[wanted].starts_pattern_regex[first];
        return may_match ? match_wildcard(lexeme, wildcard) : std::nullopt;
    }
    /// The longest symbol that a lexeme starts with and is longer than; that one, if it is given.
    [[nodiscard]] std::optional<Lexeme> cut(const Lexeme& lexeme,
                                            SymbolId wanted = SymbolId::none) const;
    /// For the part from `first` to `last`, which follows a lexeme that ends at `previous_end`.
    [[nodiscard]] bool has_spacing(Spacing spacing, std::uint32_t previous_end, const Lexeme& first,
                                   const Lexeme& last) const;

    /// Where an identifier from `at` would end: `at` itself if none starts there.
    [[nodiscard]] std::size_t identifier_end(std::size_t at) const;
    /// Likewise, a number.
    [[nodiscard]] std::size_t number_end(std::size_t at) const;
    [[nodiscard]] bool continues_name(std::size_t at) const;
    [[nodiscard]] std::size_t skip_space(std::size_t at) const;

private:
    struct FixedText {
        Spelling spelling;
        std::size_t end = 0;
        Span tag{};
    };

    /// A bracket in a balanced atom, or an interpolation, that is still open.
    struct Nest {
        const StringSyntax* string = nullptr;  ///< the one that goes on after it
        Span tag{};
        std::uint32_t depth = 1;
        char bracket = 0;
    };

    /// A lexeme as far as it can be read with no stack.
    struct Flat {
        Lexeme lexeme;
        bool is_comment = false;
        std::optional<Nest> nest{};  ///< opens at its end
    };

    struct Recent {
        std::uint32_t question = 0;  ///< made of the offset and the position; never 0
        Lexeme lexeme;
    };

    [[nodiscard]] Lexeme longest(std::uint32_t from, Position position) const;
    [[nodiscard]] Lexeme read_afresh(std::uint32_t from, Position position,
                                     std::uint32_t question) const;
    [[nodiscard]] std::optional<Lexeme> match_wildcard(const Lexeme& lexeme,
                                                       SymbolId wildcard) const;
    [[nodiscard]] Lexeme next_given(std::uint32_t from) const;
    [[nodiscard]] Flat flat(std::size_t from, Position position, bool in_nest) const;
    [[nodiscard]] Flat flat_or_comment(std::size_t from, Position position, bool in_nest) const;
    [[nodiscard]] Flat plain(std::size_t at, FixedText fixed) const;
    void try_regexes(Flat& best, FixedText fixed, Position position, bool in_nest) const;
    [[nodiscard]] FixedText longest_fixed_text(std::size_t at) const;
    [[nodiscard]] FixedText after_open_prefix(Spelling spelling, std::size_t at) const;
    [[nodiscard]] bool is_inside_word(std::size_t at) const;
    [[nodiscard]] Lexeme atom(Span span, AtomClass atom_class) const {
        return {span, tables_->atom_classes[atom_class].wildcard, atom_class, Lexeme::Kind::atom};
    }
    [[nodiscard]] Lexeme symbol(Span span, Spelling spelling) const;

    // In delimited.cpp.
    /// `at` itself if the closer is not there.
    [[nodiscard]] std::size_t closer_end(const Delimiters& delimiters, Span tag,
                                         std::size_t at) const;
    [[nodiscard]] Flat comment(std::size_t begin, FixedText opener) const;
    [[nodiscard]] Flat string(std::size_t begin, const StringSyntax& syntax, Span tag,
                              std::size_t at) const;
    [[nodiscard]] Lexeme close_nest(const Flat& start) const;
    [[nodiscard]] Position position_after(const Lexeme& lexeme, Position position) const;

    // In numbers.cpp.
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
    const std::vector<Lexeme>* given_;
    mutable bool ran_out_ = false;
    // These change no answer.
    mutable std::array<Recent, 4> recent_;  // each role that looks ahead asks for the same ones
    mutable RegexMatcher matcher_;
    mutable std::vector<Nest> nests_;
};

/// The lexeme that all of a text is, with offsets from `offset`. Kind::unknown_character if it is
/// not just one.
Lexeme whole_lexeme(const Tables& tables, std::string_view text, std::uint32_t offset = 0);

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
