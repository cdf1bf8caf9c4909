#include "regex/matcher.hpp"

#include <algorithm>
#include <utility>

namespace siding::detail {
namespace {

constexpr std::size_t stride = 32;

}  // namespace

std::uint32_t& Matcher::bucket_of(const Note& note) {
    constexpr std::size_t scatter = 40'503;
    return buckets_[((note.at / stride) + (note.state * scatter)) & (buckets_.size() - 1)];
}

[[gnu::noinline]] bool Matcher::recall(const Note& place, Matches& matches) {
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

Matches Matcher::match(const Automaton& automaton, Automaton::State state, std::string_view text,
                       std::size_t at) {
    // A scan of a few bytes is not worth a note.
    const auto stop_after = [&](std::size_t offset) {
        const std::size_t stop = (((offset + 4) / stride) + 1) * stride;
        return stop < scanned_ ? stop : text.size();
    };
    const std::size_t first_note = notes_.size();
    Matches matches{};
    for (std::size_t stop = stop_after(at); at < text.size();) {
        const auto here = static_cast<std::uint32_t>(at);
        if (at >= stop) [[unlikely]] {
            if (automaton.may_recur(state) && recall({&automaton, state, here}, matches)) {
                break;
            }
            stop = stop_after(at);
        }
        const Character character = character_at(text, at);
        state = automaton.step(state, character);
        if (state == Automaton::dead) {
            break;
        }
        for (at += character.size; at < stop && automaton.step(state, text[at]) == state;) {
            ++at;
        }
        for (const Automaton::Winner winner : automaton.winners(state)) {
            matches[winner.tier] = {static_cast<std::uint32_t>(at), winner.rule};
        }
    }
    scanned_ = std::max(scanned_, at);
    for (std::size_t index = first_note; index < notes_.size(); ++index) {
        notes_[index].matches = matches;
    }
    return matches;
}

}  // namespace siding::detail
