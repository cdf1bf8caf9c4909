// One deterministic automaton for many rules, each a fixed text, a regex, or the one after the
// other.
#pragma once

#include "regex/syntax.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <siding/result.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace siding::detail {

/// Rules compete within a tier: the longest match wins, and then the rule with the least id.
inline constexpr std::size_t tier_count = 7;
/// A bit for each tier.
using Tiers = unsigned;

constexpr Tiers tiers_of(auto... tiers) {
    return ((1U << tiers) | ...);
}

struct Rule {
    std::uint32_t id = 0;
    std::uint8_t tier = 0;
    std::string_view text{};  ///< already folded
    RegexProgram rest{};
    bool is_lazy = false;   ///< it ends at its first match
    bool is_extra = false;  ///< it is tried only from Automaton::start(true)
};

class Automaton {
public:
    using State = std::uint16_t;
    static constexpr State dead = 0;

    /// Those within a fixed text do not count.
    static constexpr std::size_t max_states = 5000;
    /// For all the regexes of one grammar together.
    static constexpr std::size_t max_work = 20'000'000;

    /// The rule that wins a tier in some state.
    struct Winner {
        std::uint32_t rule = 0;
        std::uint8_t tier = 0;
    };

    /// `work` is the count of steps so far. It fails only if it would be too large, and never for
    /// one fixed text.
    static Result<Automaton> build(std::span<const Rule> rules, Folding folding, std::size_t& work);
    /// As rule 0 of tier 0. It also fails if the regex matches the empty text.
    static Result<Automaton> of_regex(const RegexProgram& regex, std::size_t& work);

    [[nodiscard]] State start(bool with_extras = false) const {
        return starts_[with_extras ? 1 : 0];
    }
    [[nodiscard]] std::size_t states() const { return states_.size(); }

    /// A byte past ASCII leads nowhere.
    [[nodiscard]] State step(State state, char byte) const {
        return next_[(state * columns_) + byte_columns_[static_cast<unsigned char>(byte)]];
    }
    [[nodiscard]] State step(State state, Character character) const {
        const char32_t point = character.valid ? character.point : invalid_character;
        return next_[(state * columns_) +
                     (point < ascii_end ? byte_columns_[point] : column_of(point))];
    }
    /// After all of a UTF-8 text.
    [[nodiscard]] State step(State state, std::string_view text) const;

    [[nodiscard]] std::span<const Winner> winners(State state) const {
        return {winners_.data() + states_[state].first_winner, states_[state].winners};
    }
    [[nodiscard]] bool accepts(State state) const { return states_[state].winners != 0; }
    /// The tiers with a winner.
    [[nodiscard]] Tiers won(State state) const { return states_[state].won; }
    /// The tiers with a rule that could take more.
    [[nodiscard]] Tiers unfinished(State state) const { return states_[state].unfinished; }
    /// False only if no text leads from the state back to it.
    [[nodiscard]] bool may_recur(State state) const { return states_[state].may_recur; }
    /// The ids of the rules that can start with an ASCII byte.
    [[nodiscard]] std::span<const std::uint32_t> starting_with(char byte) const {
        return starters_[byte_columns_[static_cast<unsigned char>(byte)]];
    }

private:
    friend class Determiniser;

    /// A byte that is no UTF-8. It is in no fixed text, and in each set that has U+FFFD.
    static constexpr char32_t invalid_character = characters_end;

    struct Facts {
        std::uint32_t first_winner = 0;
        std::uint8_t winners = 0;
        std::uint8_t won = 0;
        std::uint8_t unfinished = 0;
        bool may_recur = false;
    };

    [[nodiscard]] std::size_t run_of(char32_t point) const {
        const auto after = std::ranges::upper_bound(run_starts_, point) - run_starts_.begin();
        return static_cast<std::size_t>(after) - 1;
    }
    [[nodiscard]] std::uint32_t column_of(char32_t point) const {
        return run_columns_[run_of(point)];
    }

    // Characters that no rule tells apart share a column of the table. No rule takes column 0.
    std::vector<char32_t> run_starts_;
    std::vector<std::uint32_t> run_columns_;
    std::array<std::uint8_t, 256> byte_columns_{};
    std::size_t columns_ = 1;

    std::vector<State> next_;
    std::array<State, 2> starts_{};
    std::vector<Facts> states_;
    std::vector<Winner> winners_;
    std::vector<std::vector<std::uint32_t>> starters_;  // by column
};

}  // namespace siding::detail
