// The entries of `significant` with `under`, `beside` or `rival`.
#pragma once

#include "operands/tables.hpp"
#include "tree/parts.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace siding::detail {

/// Whether any rule that OperandTables::watches_groups speaks of could apply to a group of the
/// tree.
bool has_watched_group(const TreeData& tree);

/// What those entries say of one tree, found in linear time. It keeps its storage.
class ContextRules {
public:
    void apply(const TreeData& tree);

    /// For a group, whether it carries meaning, and else whether one around the node would.
    [[nodiscard]] bool group_matters(std::uint32_t node) const {
        return facts_[node].group_matters;
    }
    /// Flags the significant groups and the undecided operations, in the tree's own records.
    void mark(const TreeData& tree) const;

private:
    struct Facts {
        bool group_matters : 1 = false;
        bool is_undecided : 1 = false;
        /// By the rival's reading, the node is that prefix and its operand: `(t)(p)[0]`.
        bool may_be_rival : 1 = false;
    };

    [[nodiscard]] Label label(std::uint32_t node) const { return tree_->records[node].label; }
    [[nodiscard]] Edges edges(std::uint32_t node) const {
        return edges_of(*tree_->tables, label(node));
    }
    bool is_among(const std::vector<OperatorId>& operators, std::uint32_t node);
    bool is_bare(const ContextRule& rule, std::uint32_t node);
    void apply_under(const ContextRule& rule, std::uint32_t node);
    void apply_in(const ContextRule& rule, std::uint32_t node);

    void apply_rival(const ContextRule& rule, std::uint32_t node);
    bool keep_left_operand(const ContextRule& rule, std::uint32_t node);
    std::optional<std::uint32_t> find_ending_rival(const ContextRule& rule, std::uint32_t node);
    [[nodiscard]] bool holds_type(std::uint32_t node) const;
    std::optional<std::uint32_t> towards_end(const ContextRule& rule, std::uint32_t node);
    void keep_right_operand(const ContextRule& rule, std::uint32_t node);

    const TreeData* tree_ = nullptr;
    NodeReader reader_;          // for the node in hand
    NodeReader operand_reader_;  // for those below it
    std::vector<Facts> facts_;   // by node
};

}  // namespace siding::detail
