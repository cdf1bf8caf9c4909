// A grammar compiled for the fused parser: from the bytes of a lexeme straight to what to do.
//
// The scanner's tables cover ASCII names, plain numbers and short runs of punctuation. For anything
// else they say `look_closer`, and the automaton finds the symbol. A symbol whose role is not plain
// says `ask_resolver`. So the tables can only be slow, never wrong, about what they leave out.
#pragma once

#include "grammar/ids.hpp"
#include "grammar/states.hpp"
#include "lex/lexicon.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace siding::detail {

struct Tables;

/// What a lexeme does in one position.
struct Move {
    enum class Kind : std::uint8_t {
        ask_resolver,
        look_closer,  ///< see parse/fused/closer_look.hpp
        end,
        atom,
        prefix,
        infix,
        link,  ///< an infix that chains
        suffix,
        member,   ///< a suffix, if an identifier follows
        opener,   ///< the first of several parts
        guarded,  ///< `right` is an index into FusedTables::guards
    };

    Kind kind = Kind::ask_resolver;
    Risk risk = Risk::never;
    std::uint16_t left = 0;
    Rank right = 0;
    Label label{};
    /// Set if a hole may wait for it, which then comes before its role.
    SymbolId awaited_as = SymbolId::none;
};

/// A symbol's move, unless the text after it could make it the start of a longer part: `(` is a
/// group unless a type and `)` follow.
struct Guard {
    Automaton rivals;  ///< it matches at least wherever one of them does
    Move move;
};

/// A later part of one word, and what it makes of its operator.
struct Join {
    SymbolId word = SymbolId::none;
    Rank right = no_edge;
    Label label{};
    /// The next word of a longer part that starts with it, as `{` for JavaScript's `) { }`.
    SymbolId unless_before = SymbolId::none;
};

/// What a hole waits for.
struct alignas(64) HoleMoves {
    std::array<Join, 2> later{};
    Join immediate{};
    /// It also waits for a part that is not above, so each word that could start one needs a look.
    bool has_more = false;
};

/// The first bytes of a lexeme. States 0 to 255 are those after one byte.
struct alignas(32) LexState {
    std::array<Move, 2> moves{};  ///< by Position
    /// By the byte that follows: 0 if the lexeme ends before it, and else that many states past
    /// 255.
    std::array<std::uint8_t, 256> next{};
};

struct FusedTables {
    static constexpr std::size_t last_first_state = 255;
    /// In LexState::next, the state that always takes a closer look.
    static constexpr std::uint8_t in_doubt = 1;
    static constexpr std::size_t longest_symbol = 4;

    std::vector<LexState> states;
    Table<StateId, HoleMoves> holes;
    std::vector<Guard> guards;
    Table<SymbolId, std::array<Move, 2>> moves;  ///< by Position
    /// No word, guard, longer part, short form or risk: the loop can leave out the tests for them.
    bool is_simple = false;
    bool has_fractions = false;
    bool has_words = false;
    /// By byte: whether a lexeme that starts with it can make one part with a name before it.
    std::array<bool, 256> joins_name{};
    bool names_lead_parts = false;
    /// By word_hash(): whether a name could be, or begin, another kind of lexeme.
    std::array<bool, 4096> may_be_word{};

    static constexpr bool is_in_name(char byte) {
        return byte == '_' || (byte >= '0' && byte <= '9') ||
               ((byte | ' ') >= 'a' && (byte | ' ') <= 'z');
    }

    /// Blind to the case of ASCII letters.
    static std::size_t word_hash(std::string_view name) {
        const std::size_t size = name.size();
        const auto letter = [name](std::size_t at) -> std::uint32_t {
            return static_cast<unsigned char>(name[at]);
        };
        const std::uint32_t sample = letter(0) | (letter(size / 4) << 8U) |
                                     (letter(size / 2) << 16U) | (letter(size - 1) << 24U);
        constexpr std::uint32_t golden_ratio = 0x9E3779B1;
        return (((sample | 0x20202020U) + static_cast<std::uint32_t>(size)) * golden_ratio) >> 20U;
    }
};

/// The other tables must be complete.
FusedTables compile_fused(const Tables& tables);

/// Its last stage, which fills FusedTables::states and may_be_word.
void compile_scanner(const Lexicon& lexicon, FusedTables& tables);

}  // namespace siding::detail
