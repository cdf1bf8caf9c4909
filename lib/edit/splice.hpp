// Joins a source and its replacements into one text, and gives the tree that this is meant to be.
#pragma once

#include "tree/data.hpp"

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace siding::detail {

/// A text with its tree.
struct Piece {
    std::string text;
    std::vector<Record> records;
    /// If there are any, each record but the last is a placeholder for that node of the source.
    std::vector<std::uint32_t> operands{};

    [[nodiscard]] std::uint32_t root() const {
        return static_cast<std::uint32_t>(records.size() - 1);
    }
};

struct Edits {
    static constexpr std::uint32_t unchanged = UINT32_MAX;

    Piece source;
    std::vector<Piece> pieces;
    std::vector<std::uint32_t> piece_for;  ///< by node of the source; or `unchanged`
};

/// Where texts meet around a site: before and after its opening bracket, then its closing one.
inline constexpr std::size_t seams_per_site = 4;

/// What is added around a site.
struct Fitting {
    std::optional<OperatorId> group{};
    std::bitset<seams_per_site> spaces{};  ///< by seam
};

/// A node that has new neighbours: a replacement, or an operand that one kept.
struct Site {
    std::uint32_t old_node = 0;  ///< in the source
    std::uint32_t node = 0;      ///< in the new tree, without its fitting
    std::array<std::uint32_t, seams_per_site> seams{};
};

struct Splice {
    /// Its text need not parse to it. Which of its groups are significant is not yet marked.
    std::unique_ptr<TreeData> tree;
    std::vector<Site> sites;  ///< in source order
};

/// `fittings` has one for each site, or none. No replacement may lie within itself.
Splice splice(const Grammar& grammar, const Edits& edits, std::span<const Fitting> fittings);

}  // namespace siding::detail
