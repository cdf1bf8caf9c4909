// What must hold of any rewriting, for the tests on random grammars and on real code.
#pragma once

#include <siding/siding.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>

namespace test {

struct Rewritten {
    enum class Outcome : std::uint8_t {
        right,
        padded,      ///< right, but also with a group or a space less
        impossible,  ///< neither a Rewriter nor a Builder finds a text
        refused,     ///< only a Builder does, which keeps no group or space as it was written
        wrong,
    };

    Outcome outcome = Outcome::right;
    std::string account{};  ///< what was done, and what came of it
};

/// Replaces a few nodes of a valid tree: by one of `expressions`, or by an operator on nodes in
/// them. Holds the result to the tree that was asked for, and to the source's other bytes.
/// `below(n)` chooses one of n.
Rewritten rewrite_some(const siding::Tree& tree, std::span<const siding::Tree> expressions,
                       const std::function<std::size_t(std::size_t)>& below);

}  // namespace test
