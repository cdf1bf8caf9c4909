// The tuned path: lexer, resolver and rules in one loop, for the lexemes that its tables know. It
// hands each other lexeme to the resolver, and goes on after it.
#pragma once

#include "parse/resolver.hpp"
#include "tree/data.hpp"

#include <cstdint>

namespace siding::detail {

struct FusedParse {
    /// The number of nodes, if the loop did it all. Else 0, and the resolver has the parse.
    std::uint32_t size = 0;
    bool needs_check = false;
    Resolver::Status status{};  ///< the resolver's last
};

/// For the tree's extent.
/// Unless the resolver `has_started`, it is started for a whole text when first needed.
FusedParse parse_fused(const TreeData& tree, Resolver& resolver, bool has_started);

}  // namespace siding::detail
