// From many large disagreements to a few smallest ones.
#pragma once

#include "oracle/judge.hpp"
#include "oracle/term.hpp"

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace siding::oracle {

/// Each term that has one node, operand or list item less, or is a part of this. Smallest first.
[[nodiscard]] std::vector<Term> smaller_terms(const Term& term);

/// A failing case that has no smaller one.
struct Smallest {
    std::string text;
    std::size_t cases = 0;  ///< how many shrank to it
};

/// Smallest first. Cases beyond a fixed number of large, unexplained ones are left out.
[[nodiscard]] std::vector<Smallest> shrink(std::span<const std::string> failing, Judge& judge);

}  // namespace siding::oracle
