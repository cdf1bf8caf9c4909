// Finds the atoms of a case in a subject's tree: by their text, their look or their position.
#pragma once

#include "oracle/subject/tree_style.hpp"

#include <siding/tree.hpp>

#include <optional>
#include <vector>

namespace siding::oracle {

struct FoundAtom {
    Node atom;
    std::optional<JsonOutline::Index> at{};
    /// The subject made one literal of it and the sign before it.
    bool has_sign = false;
};

struct FoundAtoms {
    /// In source order. One that is a word of the grammar, as `async` is, need have no place.
    std::vector<FoundAtom> atoms;
    std::optional<Node> lost{};     ///< a name that the tree surely lacks
    std::optional<Node> doubled{};  ///< one that it has twice in one list
    bool is_complete = true;
    /// Atoms that look the same were taken in the answer's order, for lack of positions.
    bool relies_on_order = false;
};

/// The style must have learnt the look of each atom.
[[nodiscard]] FoundAtoms find_atoms(const Tree& truth, const JsonOutline& answer,
                                    JsonOutline::Index root, const TreeStyle& style);

}  // namespace siding::oracle
