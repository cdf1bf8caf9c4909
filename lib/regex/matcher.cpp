#include "regex/matcher.hpp"

#include <algorithm>
#include <utility>

namespace siding::detail {

std::uint32_t& Matcher::bucket_of(const Note& note) {
    constexpr std::size_t scatter = 40'503;
    return buckets_[((note.at / stride) + (note.state * scatter)) & (buckets_.size() - 1)];
}

bool Matcher::recall(const Note& place, Matches& matches) {
    if (notes_.size() == buckets_.size()) {
        buckets_.assign(std::max<std::size_t>(2 * buckets_.size(), 8), 0);
        for (std::uint32_t index = 0; index < notes_.size(); ++index) {
            notes_[index].older = std::exchange(bucket_of(notes_[index]), index + 1);
        }
    }
    for (std::uint32_t link = bucket_of(place); link != 0; link = notes_[link - 1].older) {
        const Note& note = notes_[link - 1];
        if (note.automaton == place.automaton && note.state == place.state && note.at == place.at) {
            std::ranges::transform(
                note.matches, matches, matches.begin(),
                [&](Match later, Match own) { return later.end > note.at ? later : own; });
            return true;
        }
    }
    notes_.push_back(place);
    notes_.back().older = std::exchange(bucket_of(place), notes_.size());
    return false;
}

}  // namespace siding::detail
