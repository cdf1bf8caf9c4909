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

    void clear() { seen_until_ = 0; }

    /// Must come before the questions about these holes, of which some is open at `offset`.
    void catch_up(std::span<const Hole> holes, std::uint32_t offset) {
        outermost_.resize(tables_.parts.size());
        // Of the holes with an old opener, only the innermost can have taken a part since.
        std::size_t depth = holes.size() - 1;
        while (depth > 0 && holes[depth].opener.begin >= seen_until_) {
            --depth;
        }
        for (; depth < holes.size(); ++depth) {
            for (const Transition& part : tables_.states[holes[depth].state].later_parts) {
                if (!is_awaited(part.part, holes.first(depth))) {
                    outermost_[part.part] = static_cast<std::uint32_t>(depth);
                }
            }
        }
        seen_until_ = offset;
    }

    [[nodiscard]] bool is_awaited(PartId part, std::span<const Hole> holes) const {
        const std::uint32_t depth = outermost_[part];
        return depth < holes.size() &&
               std::ranges::any_of(
                   tables_.states[holes[depth].state].later_parts,
                   [&](const Transition& each) { return each.part == part; });
    }

private:
    const Tables& tables_;
    /// The depth of the outermost hole that waits for each. Where none does, any number.
    Table<PartId, std::uint32_t> outermost_;
    std::uint32_t seen_until_ = 0;
};

}  // namespace siding::detail
