// From many large disagreements to a few smallest ones.
#pragma once

#include "oracle/cases/term.hpp"
#include "oracle/compare/judge.hpp"

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace siding::oracle {

/// A failing case that has no smaller one.
struct Smallest {
    std::string text;
    std::size_t cases = 0;  ///< how many shrank to it
};

/// Smallest first. Cases beyond a fixed number of large, unexplained ones are left out.
[[nodiscard]] std::vector<Smallest> shrink(std::span<const std::string> failing, Judge& judge);

/// Adds `more` at the end, but for the texts that are there already.
void join(std::vector<Smallest>& smallest, const std::vector<Smallest>& more);

}  // namespace siding::oracle
