// How far the parser read a variant as it was intended.
#pragma once

#include "print/variant.hpp"

#include <cstdint>
#include <vector>

namespace siding::detail {

struct Verdict {
    std::int64_t progress = 0;  ///< in own words and nodes
    /// Where it first went wrong, as so many own words into the text. Never empty.
    std::vector<std::uint32_t> doubts;

    /// In own words, to the nearest doubt.
    [[nodiscard]] std::uint32_t distance(std::uint32_t word) const;
};

/// For a proof that was misread. It compares the tokens, then the nodes, and then looks for faults.
Verdict judge(const Variants& variants, const Proof& proof, const TreeData& read);

}  // namespace siding::detail
