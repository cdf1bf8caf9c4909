// Runs a plan on many rows: each operation on a block of them, in a loop that vectorises.
#pragma once

#include "eval/plan.hpp"

#include <cstddef>
#include <span>
#include <vector>

namespace siding::detail {

/// It ignores skips, and computes both sides of a condition. A host's function could tell, so a
/// plan that calls one is left to rows.
class ColumnCode {
public:
    /// The rows that a loop takes at a time.
    static constexpr std::size_t lanes = 8;

    /// The plan must outlive it.
    explicit ColumnCode(const Plan& plan);

    /// Fills the first results, perhaps none, and gives their number.
    [[nodiscard]] std::size_t run(std::span<const std::span<const double>> columns,
                                  std::span<double> results) const;

private:
    std::span<const Operation> operations_;
    std::size_t block_ = 0;          // in rows; zero if the plan is left to rows
    std::vector<double> constants_;  // each is repeated for every lane
};

}  // namespace siding::detail
