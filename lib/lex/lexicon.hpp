// What a grammar's lexemes are: one automaton with a rule for each kind, and what each rule means.
#pragma once

#include "lex/lexeme.hpp"
#include "regex/automaton.hpp"

#include <siding/grammar_spec.hpp>

#include <array>
#include <bitset>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

/// One scan finds the winner of each of these. On equal length the earlier one wins, but for what
/// lex/lexer.cpp says.
struct Tier {
    enum : std::uint8_t {
        spelling,  ///< a symbol, or what opens a string or a comment
        prefixed,  ///< an atom with a prefix, or an opener with a tag
        whole,     ///< all of a plain string or comment
        balanced,
        regex,
        number,
        name,  ///< as far as it is ASCII
    };
};
static_assert(Tier::name + 1 == tier_count);

/// What a rule's match is, or opens.
struct Found {
    enum class Kind : std::uint8_t {
        none,
        symbol,
        string,
        comment,
        atom,
        regex,
        name,
        number,
        number_with_bare_dot,  ///< no digit follows its dot, which so may be an operator's
    };

    Kind kind = Kind::none;
    std::uint8_t characters = 0;  ///< of its fixed text
    std::uint32_t index = 0;  ///< into the lexicon's symbols, strings, comments, atoms or regexes

    friend bool operator==(Found, Found) = default;
};

/// A symbol, as far as the lexer knows it.
struct Terminal {
    enum class Kind : std::uint8_t {
        word,
        keyword,     ///< an atom where it has no role
        contextual,  ///< an identifier where it has no role
        wildcard,
    };

    std::string text;
    Kind kind = Kind::word;
    AtomClass atom_class = AtomClass::keyword;  ///< of its lexemes, where they are atoms
    bool may_be_name = false;                   ///< some spelling of it starts like one
};

/// By byte. No byte past ASCII is in it.
using AsciiSet = std::array<bool, 256>;

/// How a string or a comment goes on after the fixed text that opens it.
struct Delimiters {
    static constexpr std::size_t longest_tag = 255;

    std::string close;  ///< up to its tag, if it has one
    bool has_tag = false;
    AsciiSet tag{};
    std::string open_after_tag{};
    std::string close_after_tag{};
    std::string nested_open{};  ///< of a comment that may hold others
};

struct StringSyntax {
    Delimiters delimiters;
    std::string escape;
    std::string interpolation;
    bool multiline = false;
    AtomClass atom_class{};
    char format = 0;
    std::array<bool, 256> is_special{};  ///< the bytes that could end a stretch of plain text
};

struct AtomSyntax {
    AsciiSet characters{};
    AtomClass atom_class{};
};

/// An entry of `atoms` or `comments` with a regex.
struct RegexSyntax {
    RegexProgram program{};
    Automaton alone{};
    std::optional<AtomClass> atom_class{};  ///< none for a comment
    Where where = Where::anywhere;
    bool balanced = false;
    std::size_t entry = 0;  ///< its index in `atoms`
};

struct AtomClassRow {
    std::string name;
    SymbolId wildcard = SymbolId::none;
    std::vector<std::size_t> pattern_regexes{};  ///< those of Lexicon::regexes with Where::pattern
};

struct Lexicon {
    using Spellings = std::map<std::string, Found, std::less<>>;

    Folding folding = Folding::none;
    Spellings spellings;  ///< folded
    /// Those of atoms, and those before a tag. Apart, since `?` can be a symbol beside the atom
    /// `?1`.
    Spellings prefixes;
    Table<SymbolId, Terminal> symbols;
    Table<AtomClass, AtomClassRow> atom_classes;
    std::vector<StringSyntax> strings;
    std::vector<Delimiters> comments;
    std::vector<AtomSyntax> atoms;
    std::vector<RegexSyntax> regexes;  ///< the comments come first
    std::size_t regex_work = 0;
    /// Without one with Where::operand, a lexeme is the same in both positions.
    bool has_operand_regex = false;
    bool has_names = false;
    AsciiSet name_continue{};
    std::u32string also_continue;  ///< those past ASCII
    /// Which symbols can end an operand as a suffix. The grammar fills it, for nested code.
    Table<SymbolId, std::uint8_t> is_suffix;

    /// One, unless that would be too large. Each rule is in one of them.
    std::vector<Automaton> automata;
    bool allows_glance = false;  ///< it needs all rules in one automaton
    std::vector<Found> rules;    ///< by id
    /// By the next byte: false if it starts neither that symbol nor white space or a comment.
    Table<SymbolId, std::bitset<256>> may_start;

    [[nodiscard]] std::string folded(std::string_view text) const;
    /// Kind::none unless it is one of `spellings`.
    [[nodiscard]] Found find(std::string_view text) const;
    [[nodiscard]] Found spelling_in(const Automaton& automaton, Automaton::State state) const {
        const auto winners = automaton.winners(state);  // in the order of their tiers
        return !winners.empty() && winners[0].tier == Tier::spelling ? rules[winners[0].rule]
                                                                     : Found{};
    }
    /// None unless it is an atom that is no symbol.
    [[nodiscard]] std::optional<AtomClass> class_of(Found found) const {
        switch (found.kind) {
        case Found::Kind::string:
            return strings[found.index].atom_class;
        case Found::Kind::atom:
            return atoms[found.index].atom_class;
        case Found::Kind::regex:
            return regexes[found.index].atom_class;
        case Found::Kind::name:
            return AtomClass::identifier;
        default:
            return found.kind > Found::Kind::name ? std::optional{AtomClass::number} : std::nullopt;
        }
    }
    /// Of a symbol or an atom.
    [[nodiscard]] Lexeme lexeme_of(Found found, Span span) const {
        if (const auto atom_class = class_of(found)) {
            return {span, atom_classes[*atom_class].wildcard, *atom_class, Lexeme::Kind::atom};
        }
        const auto id = static_cast<SymbolId>(found.index);
        const bool is_word = symbols[id].kind == Terminal::Kind::word;
        return {span, id, symbols[id].atom_class,
                is_word ? Lexeme::Kind::symbol : Lexeme::Kind::atom};
    }
    /// A shortcut: the lexeme that starts at `at`, if so many bytes of ASCII and the automaton's
    /// last match settle it. Else its symbol is none.
    [[nodiscard]] Lexeme glance(std::string_view text, std::size_t at, Position position,
                                std::size_t most) const;
    [[nodiscard]] const Delimiters& delimiters_of(Found opener) const {
        return opener.kind == Found::Kind::string ? strings[opener.index].delimiters
                                                  : comments[opener.index];
    }
    [[nodiscard]] bool continues_name(Character character) const {
        return character.point < ascii_end
                   ? name_continue[character.point]
                   : is_identifier_continue(character.point) ||
                         also_continue.find(character.point) != std::u32string::npos;
    }
    /// Whether an atom with Where::operand could start with that text.
    [[nodiscard]] bool may_start_operand_atom(std::string_view text) const;

    /// The test of merging: the tiers in which a lexeme that starts with the word `last` could run
    /// on into `next`, if no space is between them. A match that a space would not stop counts only
    /// if it ends within `next`.
    [[nodiscard]] Tiers merging_tiers(std::string_view last, std::string_view next,
                                      Position position) const;
    /// The same, for the regexes that only a pattern's wildcard of that class tries.
    [[nodiscard]] bool merges_in_pattern(std::string_view last, std::string_view next,
                                         AtomClass atom_class) const;
};

}  // namespace siding::detail
