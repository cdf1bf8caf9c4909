// A tree as text in its own language.
#pragma once

#include "tree/data.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace siding::detail {

enum class Brackets : std::uint8_t {
    as_given,  ///< the tree's own groups and no others, so the text may parse to another tree
    fewest,    ///< none that could be dropped
    every_application,  ///< a pair around each, wherever the grammar takes one with no change of
                        ///< meaning
};

enum class Spaces : std::uint8_t {
    usual,
    separate,  ///< the same, but two operators never touch: `- -a`
    fewest,    ///< only where two lexemes could run together, or `spacing` asks
    wide,      ///< several between any two words, unless `spacing` forbids
};

/// As planned from the grammar alone. For text that is sure to be right, see print/proofread.hpp.
std::string write_text(const TreeData& tree, Brackets brackets, Spaces spaces = Spaces::usual);

/// By node, the group that the plan puts around it if only the nodes of `may_take` can have
/// one. The grammar must have a group.
std::vector<std::optional<OperatorId>> plan_groups(const TreeData& tree,
                                                   const std::vector<bool>& may_take,
                                                   Brackets brackets = Brackets::fewest);

}  // namespace siding::detail
