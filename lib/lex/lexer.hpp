// Cuts text into lexemes. What stands at an offset depends only on whether an operand is due, and
// never on what came before, so any stretch of a source can be read again.
#pragma once

#include "lex/far_scans.hpp"
#include "lex/lexeme.hpp"
#include "lex/lexicon.hpp"
#include "regex/matcher.hpp"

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
    Lexer(const Lexicon& lexicon, std::string_view text, const std::vector<Lexeme>* given = nullptr)
        : lexicon_(&lexicon), text_(text), given_(given) {}

    /// Turns to another text, and keeps its storage.
    void reset(std::string_view text, const std::vector<Lexeme>* given, FarScans* scans = nullptr) {
        far_ = scans;
        text_ = text;
        given_ = given;
        matcher_.reset();
        recent_ = {};
    }

    [[nodiscard]] std::string_view text() const { return text_; }

    /// The longest lexeme at or after `from`, past white space and comments.
    [[nodiscard]] Lexeme next(std::uint32_t from,
                              Position position = Position::after_operand) const;

    /// Whether it was asked for more than the given lexemes since the last call.
    bool ran_out() const { return std::exchange(ran_out_, false); }

    // What grammar/roles.hpp asks of a source of lexemes.

    [[nodiscard]] Lexeme after(const Lexeme& previous, Position position) const {
        return next(previous.span.end, position);
    }
    /// False only if the next lexeme is not that word.
    [[nodiscard]] bool may_come_after(const Lexeme& previous, SymbolId word) const {
        return may_start(previous.span.end, word);
    }
    /// The same place, read again where an operand may begin.
    [[nodiscard]] Lexeme as_operand(const Lexeme& lexeme) const {
        return lexicon_->has_operand_regex ? next(lexeme.span.begin, Position::before_operand)
                                           : lexeme;
    }
    /// What a wildcard matches at that place.
    [[nodiscard]] std::optional<Lexeme> as_wildcard(const Lexeme& lexeme, SymbolId wildcard) const {
        const bool is_of_class =
            lexeme.is_atom() && lexeme.atom_class == lexicon_->symbols[wildcard].atom_class;
        return is_of_class || may_start(lexeme.span.begin, wildcard)
                   ? match_wildcard(lexeme, wildcard)
                   : std::nullopt;
    }
    /// The longest symbol that a lexeme starts with and is longer than; that one, if it is given.
    [[nodiscard]] std::optional<Lexeme> cut(const Lexeme& lexeme,
                                            SymbolId wanted = SymbolId::none) const;
    /// For the part from `first` to `last`, which follows a lexeme that ends at `previous_end`.
    [[nodiscard]] bool has_spacing(Spacing spacing, std::uint32_t previous_end, const Lexeme& first,
                                   const Lexeme& last) const;

    /// Where an identifier from `at` would end: `at` itself if none starts there.
    [[nodiscard]] std::size_t identifier_end(std::size_t at) const {
        return name_end(at, scan(at, Position::after_operand)[Tier::name]);
    }
    /// Likewise, a closed comment.
    [[nodiscard]] std::size_t comment_end(std::size_t at) const;
    [[nodiscard]] bool continues_name(std::size_t at) const {
        return at < text_.size() && lexicon_->continues_name(character_at(text_, at));
    }
    [[nodiscard]] std::size_t skip_space(std::size_t at) const;

private:
    /// A lexeme, or what opens a string or a comment.
    struct Head {
        Found found{};
        std::size_t end = 0;
        Span tag{};
    };

    /// A bracket in a balanced atom, or an interpolation, that is still open.
    struct Nest {
        const StringSyntax* string = nullptr;  ///< the one that goes on after it
        Span tag{};
        std::uint32_t begin = 0;  ///< of its code; 0 unless a lexer that started there would agree
        char bracket = 0;
        // For a string with a `format`.
        bool is_in_format = false;
        std::uint32_t other_brackets = 0;

        /// Takes in a byte of punctuation that is no bracket of its own kind.
        void pass(char byte);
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

    [[nodiscard]] Lexeme read(std::uint32_t from, Position position) const;
    [[nodiscard]] std::optional<Lexeme> match_wildcard(const Lexeme& lexeme,
                                                       SymbolId wildcard) const;
    [[nodiscard]] Lexeme next_given(std::uint32_t from) const;
    [[nodiscard]] Flat flat(std::size_t from, Position position, bool in_nest) const;
    [[nodiscard]] Flat flat_or_comment(std::size_t from, Position position, bool in_nest) const;
    [[nodiscard]] Matches scan(std::size_t at, Position position) const;
    [[nodiscard]] Matches scan_each(std::size_t at, Position position) const;
    [[nodiscard]] Head fixed_text(std::size_t at, const Matches& matches) const;
    [[nodiscard]] Head shorter_spelling(Span span, Found::Kind kind,
                                        SymbolId wanted = SymbolId::none) const;
    [[nodiscard]] std::size_t end_at_bare_dot(std::size_t at, Match match) const;
    [[nodiscard]] std::size_t name_end(std::size_t at, Match ascii) const;
    [[nodiscard]] Flat complete(std::size_t at, const Head& head, const Matches& matches) const;
    void try_regex(Flat& best, const Head& head, Match match, bool may_be_balanced,
                   Position position) const;
    [[nodiscard]] std::uint32_t whole_words_end(const RegexSyntax& regex, std::size_t at) const;
    [[nodiscard]] bool is_inside_word(std::size_t at) const;
    [[nodiscard]] Lexeme atom(Span span, AtomClass atom_class) const {
        return {span, lexicon_->atom_classes[atom_class].wildcard, atom_class, Lexeme::Kind::atom};
    }

    // In delimited.cpp.
    [[nodiscard]] Head tagged_opener(std::size_t at, Found found) const;
    [[nodiscard]] Flat delimited(std::size_t at, const Head& opener, const Matches& matches) const;
    /// `at` itself if the closer is not there.
    [[nodiscard]] std::size_t closer_end(const Delimiters& delimiters, Span tag,
                                         std::size_t at) const;
    [[nodiscard]] std::size_t comment_closer(const Delimiters& delimiters, Span tag,
                                             std::size_t at) const;
    [[nodiscard]] std::size_t nested_comment_closer(const Delimiters& delimiters,
                                                    std::size_t at) const;
    [[nodiscard]] Flat comment(std::size_t begin, const Head& opener) const;
    [[nodiscard]] Flat string(std::size_t begin, const StringSyntax& syntax, Span tag,
                              std::size_t from) const;
    [[nodiscard]] std::size_t text_end(const StringSyntax& syntax, Span tag, std::size_t at,
                                       bool is_format) const;
    [[nodiscard]] std::size_t escape_size(const StringSyntax& syntax, std::size_t at) const;

    // In nests.cpp.
    [[nodiscard]] Lexeme close_nest(const Flat& start) const;
    Nest pop_nest(std::size_t closer) const;
    [[nodiscard]] Flat next_in_nest(std::size_t at, Position position) const;
    [[nodiscard]] Flat follow_brackets(Lexeme symbol, Position position) const;
    [[nodiscard]] Position position_after(const Lexeme& lexeme, Position position) const;

    [[nodiscard]] bool may_start(std::size_t at, SymbolId word) const {
        return lexicon_->may_start[word][static_cast<unsigned char>(peek(at))] || given_ != nullptr;
    }
    [[nodiscard]] Matcher& matcher() const { return far_ != nullptr ? far_->matcher() : matcher_; }
    [[nodiscard]] bool takes_notes() const { return far_ != nullptr && far_->is_needed(); }
    /// Past the end, a byte that continues nothing.
    [[nodiscard]] char peek(std::size_t at) const { return at < text_.size() ? text_[at] : '\0'; }
    /// `expected` is never empty.
    [[nodiscard]] bool has(std::size_t at, std::string_view expected) const {
        return peek(at) == expected.front() && text_.substr(at).starts_with(expected);
    }

    const Lexicon* lexicon_;
    std::string_view text_;
    const std::vector<Lexeme>* given_;
    mutable bool ran_out_ = false;
    // These change no answer.
    mutable std::array<Recent, 4> recent_;  // each role that looks ahead asks for the same ones
    mutable Matcher matcher_;
    FarScans* far_ = nullptr;
    mutable std::vector<Nest> nests_;
};

/// The lexeme that all of a text is, with offsets from `offset`. Kind::unknown_character if it is
/// not just one.
Lexeme whole_lexeme(const Lexicon& lexicon, std::string_view text, std::uint32_t offset = 0);

}  // namespace siding::detail
