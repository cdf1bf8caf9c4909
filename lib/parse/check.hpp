// The check of a finished tree. It flags optional Ms and significant groups, and finds faults, but
// it cannot change the tree's shape.
#pragma once

#include "operands/context.hpp"
#include "operands/sorts.hpp"
#include "parse/faults.hpp"
#include "tree/parts.hpp"

#include <cstdint>
#include <optional>
#include <span>

namespace siding::detail {

/// It keeps its storage, so that a warm Parser allocates nothing.
class TreeCheck {
public:
    /// What the parse saw, so that a pass that could find nothing is left out.
    struct Hints {
        bool has_missing = true;
        bool needs_check = true;  ///< the text has a risk: see operands/compile.hpp
    };

    /// The tree's records must be its own.
    void run(TreeData& tree, Faults& faults, Hints hints);

private:
    // In check.cpp.
    void check_nodes();
    void check_operands(std::uint32_t node);
    bool check_operand(std::uint32_t parent, const Slots& slots, std::uint32_t operand);
    void check_ties(std::uint32_t node, std::uint32_t left_operand);
    void check_missing();

    // In check_sorts.cpp.
    void check_sorts();
    void find_sorts(std::uint32_t node, const Record& record);
    std::span<const Sorts> sorts_of_children(std::uint32_t node, std::uint32_t first);
    std::optional<Stop> find_misfit(std::uint32_t node, std::span<const OperatorId> operators,
                                    std::span<const Sorts> children, Sorts wanted);
    void explain_misfit(Finding& finding, Sorts wanted_of_parent) const;
    void report_misfit(std::uint32_t node, Sorts wanted);

    TreeData* tree_ = nullptr;
    Faults* faults_ = nullptr;
    NodeReader reader_;          // for the node in hand
    NodeReader operand_reader_;  // for those below it
    Buffer<Sorts> sorts_;        // by node
    Buffer<Sorts> children_sorts_;
    ContextRules context_rules_;
};

}  // namespace siding::detail
