// Longest matches in one text, in time linear in the text however many are asked for.
//
// A regex that almost matches at every offset would scan the same bytes again and again. So a scan
// over bytes that were scanned before notes its state now and then, with what came of it, and a
// later scan that is in the same state at the same place stops there. This is Reps's tabulation for
// maximal munch, thinned out.
#pragma once

#include "regex/automaton.hpp"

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

    Matches match(const Automaton& automaton, Automaton::State state, std::string_view text,
                  std::size_t at);

private:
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

    std::size_t scanned_ = 0;             // no scan has gone further
    std::vector<std::uint32_t> buckets_;  // a hash table: 1 + an index into notes_, or 0
    std::vector<Note> notes_;
};

}  // namespace siding::detail
