// Longest matches in one text, in time linear in the text however many are asked for.
//
// A regex that almost matches at every offset would scan the same bytes again and again. So a scan
// over bytes that were scanned before notes its state now and then, with what came of it, and a
// later scan that is in the same state at the same place stops there. This is Reps's tabulation for
// maximal munch, thinned out.
#pragma once

#include "regex/automaton.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace siding::detail {

struct Match {
    std::uint32_t end = 0;  ///< 0 if there is none
    std::uint32_t rule = 0;

    [[nodiscard]] bool beats(Match other) const {
        return end > other.end || (end == other.end && rule < other.rule);
    }
};

/// The winner of each tier.
using Matches = std::array<Match, tier_count>;

class Matcher {
public:
    /// For a new text.
    void reset() {
        scanned_ = 0;
        buckets_.clear();
        notes_.clear();
    }

    /// No scan has gone further.
    [[nodiscard]] std::size_t scanned() const { return scanned_; }

    Matches match(const Automaton& automaton, Automaton::State state, std::string_view text,
                  std::size_t at);

private:
    static constexpr std::size_t stride = 32;

    struct Note {
        const Automaton* automaton = nullptr;
        Automaton::State state = Automaton::dead;
        std::uint32_t at = 0;
        std::uint32_t older = 0;  ///< in its bucket
        Matches matches{};        ///< those that end after `at` are the ones from here
    };

    /// Whether it is known what follows from there, which is then added. Else it is noted.
    bool recall(const Note& place, Matches& matches);
    [[nodiscard]] std::uint32_t& bucket_of(const Note& note);

    std::size_t scanned_ = 0;
    std::vector<std::uint32_t> buckets_;  // a hash table: 1 + an index into notes_, or 0
    std::vector<Note> notes_;
};

inline Matches Matcher::match(const Automaton& automaton, Automaton::State state,
                              std::string_view text, std::size_t at) {
    Matches matches{};
    const auto record = [&] {
        for (const Automaton::Winner winner : automaton.winners(state)) {
            matches[winner.tier] = {static_cast<std::uint32_t>(at), winner.rule};
        }
    };
    const std::size_t first_note = notes_.size();
    do {
        // A scan of a few bytes is not worth a note.
        const std::size_t checkpoint = (((at + 4) / stride) + 1) * stride;
        for (const std::size_t stop = checkpoint < scanned_ ? checkpoint : text.size(); at < stop;
             ++at) {
            Automaton::State next = automaton.step(state, text[at]);
            if (next == state) {
                continue;
            }
            const Character character = character_at(text, at);
            next = character.point < ascii_end ? next : automaton.step(state, character);
            if ((automaton.won(state) & ~automaton.won(next)) != 0) {
                record();  // any other match is about to be outdone
            }
            state = next;
            if (state == Automaton::dead) {
                break;
            }
            at += character.size - 1U;
        }
        record();
    } while (state != Automaton::dead && at < text.size() &&
             !(automaton.may_recur(state) &&
               recall({&automaton, state, static_cast<std::uint32_t>(at)}, matches)));
    scanned_ = std::max(scanned_, at);
    for (std::size_t index = first_note; index < notes_.size(); ++index) {
        notes_[index].matches = matches;
    }
    return matches;
}

}  // namespace siding::detail
