// A subject's tree, seen from the atoms of its case: which of them each node holds.
#pragma once

#include "oracle/subject/find_atoms.hpp"
#include "oracle/subject/tree_style.hpp"

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace siding::oracle {

/// It points to all that it is made from.
class Skeleton {
public:
    using Index = JsonOutline::Index;

    Skeleton(const Tree& truth, const JsonOutline& answer, Index root, const TreeStyle& style);

    [[nodiscard]] const JsonOutline& answer() const { return *answer_; }
    [[nodiscard]] Index root() const { return root_; }
    [[nodiscard]] const FoundAtoms& found() const { return found_; }

    /// How many atoms it holds.
    [[nodiscard]] std::uint32_t weight(Index at) const { return weights_[at]; }
    /// A node that holds an atom, and is not itself one.
    [[nodiscard]] bool is_inner(Index at) const {
        return weights_[at] > 0 && !is_atom_[at] && (at == root_ || answer_->is_node(at));
    }
    /// The nearest inner node around it. None for the root.
    [[nodiscard]] std::optional<Index> above(Index at) const;
    /// The lowest inner node that holds both.
    [[nodiscard]] Index joint(Index first, Index second) const;
    /// The child of `node` that holds `inner`.
    [[nodiscard]] Index entry(Index node, Index inner) const;
    /// From the bottom up, the inner nodes that hold just the atoms of `at`.
    [[nodiscard]] std::vector<Index> path_from(Index at) const;

    /// What a node has besides its operands, in the order of the answer. No atom or wildcard's word
    /// is among them, so one operator has the same features in every case.
    [[nodiscard]] Features features_of(Index node) const;
    /// Equal for two answers that differ only in noise.
    [[nodiscard]] Hash fingerprint() const;

private:
    [[nodiscard]] std::optional<std::string_view> telling_text(Index scalar) const;

    const JsonOutline* answer_;
    const TreeStyle* style_;
    Index root_;
    FoundAtoms found_;
    std::vector<std::uint32_t> weights_;
    std::vector<bool> is_atom_;
    std::vector<std::string_view> own_words_;  ///< sorted
};

}  // namespace siding::oracle
