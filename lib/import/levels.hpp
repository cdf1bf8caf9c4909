// From the winners of contests to the levels of a table.
#pragma once

#include "import/contests.hpp"
#include "import/forms.hpp"

#include <cstddef>
#include <optional>
#include <vector>

namespace siding::importer {

/// The levels of an operator's two edges.
struct Place {
    std::optional<std::size_t> left;
    std::optional<std::size_t> right;
};

struct Levels {
    std::vector<Assoc> assocs;  ///< tightest first
    std::vector<Place> places;  ///< by operator

    /// Requires that the two have a contest.
    [[nodiscard]] Winner winner(std::size_t first, std::size_t second) const;
};

/// If any table gives each contest its winner, this one does.
Levels find_levels(const std::vector<Form>& operators, const Contests& contests, Budget& budget);

}  // namespace siding::importer
