// Whether any open hole waits for a part, in amortised constant time. That tells a stray part from
// one that closes inner operators. Valid text never asks, so nothing is noted until a question.
#pragma once

#include "parse/stacks.hpp"

#include <algorithm>
#include <cstdint>
#include <span>

namespace siding::detail {

class Waiters {
public:
    explicit Waiters(const Tables& tables) : tables_(tables) {}

    void clear() { searches_.clear(); }

    /// `holes` are those that are open at `offset`, and there must be some.
    bool is_awaited(PartId part, std::span<const Hole> holes, std::uint32_t offset) {
        if (searches_.empty()) {
            searches_.resize(tables_.parts.size());
        }
        Search& last = searches_[part];
        if (last.outermost < holes.size() && waits_for(holes[last.outermost], part)) {
            return true;
        }
        // Then no hole that it saw still waits, but the innermost may have taken a part since.
        last.outermost = Search::none;
        for (auto depth = static_cast<std::uint32_t>(holes.size()); depth-- > 0;) {
            last.outermost = waits_for(holes[depth], part) ? depth : last.outermost;
            if (holes[depth].opener.begin < last.offset) {
                break;
            }
        }
        last.offset = offset;
        return last.outermost != Search::none;
    }

private:
    struct Search {
        static constexpr std::uint32_t none = UINT32_MAX;

        std::uint32_t offset = 0;
        std::uint32_t outermost = none;  ///< the depth of the first hole that waited then
    };

    [[nodiscard]] bool waits_for(const Hole& hole, PartId part) const {
        const auto& parts = tables_.states[hole.state].later_parts;
        return std::ranges::count(parts, part, &Transition::part) > 0;
    }

    const Tables& tables_;
    Table<PartId, Search> searches_;
};

}  // namespace siding::detail
