#include "regex/regex_matcher.hpp"

#include "text/utf8.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

constexpr std::size_t stride = 16;

}  // namespace

const RegexMatcher::Note* RegexMatcher::visit(const Regex& regex, Regex::State state,
                                              std::size_t at) {
    const std::size_t checkpoint = (at / stride) - (origin_ / stride);
    newest_.resize(std::max(newest_.size(), checkpoint + 1));
    for (std::uint32_t link = newest_[checkpoint]; link != 0; link = notes_[link - 1].older) {
        if (notes_[link - 1].regex == &regex && notes_[link - 1].state == state) {
            return &notes_[link - 1];
        }
    }
    // Until the scan ends, `end` holds the note's own place.
    notes_.push_back({&regex, static_cast<std::uint32_t>(at), newest_[checkpoint], state});
    newest_[checkpoint] = static_cast<std::uint32_t>(notes_.size());
    return nullptr;
}

std::size_t RegexMatcher::match(const Regex& regex, std::string_view text, std::size_t at) {
    const std::size_t first_note = notes_.size();
    std::size_t end = at;
    // A scan of a few bytes is not worth a note.
    std::size_t checkpoint = (((at + 4) / stride) + 1) * stride;
    for (Regex::State state = Regex::start; at < text.size() && state != Regex::dead;) {
        if (at >= checkpoint) {
            if (const Note* known = visit(regex, state, at)) {
                end = std::max<std::size_t>(end, known->end);
                break;
            }
            checkpoint += stride;
        }
        const Character character = character_at(text, at);
        state = regex.step(state, character.point);
        at += character.size;
        end = regex.accepts(state) ? at : end;
    }
    for (std::size_t index = first_note; index < notes_.size(); ++index) {
        notes_[index].end = end > notes_[index].end ? static_cast<std::uint32_t>(end) : 0;
    }
    return end;
}

}  // namespace siding::detail
