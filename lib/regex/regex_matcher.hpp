// Longest matches in one text, in time linear in the text however many are asked for.
//
// A regex that almost matches at every offset would scan the same bytes again and again. So a long
// scan notes its state every 16 bytes, with what came of it, and a later scan that is in the same
// state at the same place stops there. This is Reps's tabulation for maximal munch, thinned out.
#pragma once

#include "regex/regex.hpp"

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace siding::detail {

class RegexMatcher {
public:
    /// For a new text, in which nothing before `origin` will be asked for.
    void reset(std::size_t origin) {
        origin_ = origin;
        newest_.clear();
        notes_.clear();
    }

    /// Where the longest match from `at` ends: `at` itself if there is none.
    std::size_t match(const Regex& regex, std::string_view text, std::size_t at);

private:
    struct Note {
        const Regex* regex = nullptr;
        std::uint32_t end = 0;  ///< of the longest match that goes on from here; 0 if none does
        std::uint32_t older = 0;
        Regex::State state = Regex::dead;
    };

    /// Null if it is new, and it is then noted.
    const Note* visit(const Regex& regex, Regex::State state, std::size_t at);

    std::size_t origin_ = 0;
    std::vector<std::uint32_t> newest_;  // by checkpoint: 1 + an index into notes_, or 0
    std::vector<Note> notes_;
};

}  // namespace siding::detail
