// Whether a subject's tree is its operators' nodes, nested as in a term.
#pragma once

#include "oracle/cases/term.hpp"
#include "oracle/subject/operator_nodes.hpp"
#include "oracle/subject/skeleton.hpp"

#include <cstdint>
#include <string>

namespace siding::oracle {

struct Fit {
    /// Of two that hold in one tree, the later one counts.
    enum class Kind : std::uint8_t {
        agrees,
        unlabelled,  ///< it has the atoms' nesting, but only positions could show an operator
        undecided,   ///< one node has several operators, or an atom was not found
        differs,
    };

    Kind kind = Kind::agrees;
    std::string how{};  ///< words that follow "a tree", if it differs
};

/// The term has the skeleton's atoms, and need not be the grammar's own tree for them.
[[nodiscard]] Fit fit_of(const Term& term, const Skeleton& skeleton, const OperatorNodes& nodes);

}  // namespace siding::oracle
