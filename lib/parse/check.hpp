// The check of a finished tree. It marks the nodes that are meant and finds faults, but it cannot
// change the tree's shape.
#pragma once

#include "parse/faults.hpp"
#include "tree/operand_rules.hpp"
#include "tree/parts.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace siding::detail {

/// It keeps its storage, so that a warm Parser allocates nothing.
class TreeCheck {
public:
    /// What the parse saw, so that a pass that could find nothing is left out.
    struct Hints {
        bool has_missing = true;
        bool needs_check = true;  ///< see grammar/compile_risks.cpp
    };

    /// The tree's records must be its own.
    void run(TreeData& tree, Faults& faults, Hints hints);

private:
    // In check.cpp.
    void mark_optional_operands();
    void check_missing();
    void check_operands(std::uint32_t node);
    bool check_operand(std::uint32_t parent, Slot slot, std::uint32_t operand);
    void check_ties(std::uint32_t node, std::uint32_t left_operand);

    // In check_sorts.cpp.
    struct Misfit {
        std::size_t nth = 0;  ///< of the children; their number if there are too few
        Sorts wanted = 0;
    };
    void check_sorts();
    std::span<const Sorts> sorts_of_children(std::uint32_t node);
    [[nodiscard]] bool could_be(std::uint32_t node, Sorts wanted) const;
    std::optional<Misfit> find_misfit(std::uint32_t node, Sorts wanted);
    void report_misfit(std::uint32_t node, Sorts wanted);

    TreeData* tree_ = nullptr;
    Faults* faults_ = nullptr;
    NodeReader reader_;          // for the node in hand
    NodeReader operand_reader_;  // for those below it
    Significance significance_;
    Buffer<Sorts> sorts_;  // by node
    Buffer<Sorts> children_sorts_;
};

}  // namespace siding::detail
