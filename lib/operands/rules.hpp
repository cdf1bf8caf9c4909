// Where `strict`, `forbid` and `significant` apply in a tree. The parser checks a tree by these,
// and the printers steer by them.
#pragma once

#include "operands/tables.hpp"
#include "tree/parts.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace siding::detail {

inline bool is_about(const Question& question, Slot slot) {
    return (question.operand == 0 || question.operand == slot.operand) &&
           (!question.only_last || slot.is_last);
}

inline std::uint32_t inside_groups(Records records, std::uint32_t node) {
    while (records[node].label.kind() == Node::Kind::group) {
        --node;
    }
    return node;
}

/// Whether some rule keeps the operator from standing bare in that slot.
bool forbids(const Tables& tables, Slot slot, OperatorId op);

struct Forbidden {
    std::uint32_t node = 0;     ///< the operand, or a node further down
    OperatorId op{};            ///< unless that is an atom
    bool even_grouped = false;  ///< brackets around that node would not help
    std::size_t rule = 0;
};

/// The node that stands for an operand, or none if that is in brackets.
using Ungrouped = std::function<std::optional<std::uint32_t>(std::uint32_t operand)>;

enum class Which : std::uint8_t { any_rule, even_grouped };

/// What the first such rule that applies has against the operand in that slot.
std::optional<Forbidden> find_forbidden(const TreeData& tree, NodeReader& reader, Slot slot,
                                        std::uint32_t operand, const Ungrouped& ungrouped,
                                        Which which = Which::any_rule);
/// The same, where the tree's own groups are the brackets.
std::optional<Forbidden> find_forbidden(const TreeData& tree, NodeReader& reader, Slot slot,
                                        std::uint32_t operand);

/// The same with no tree, for an operand with those marks on each page.
bool is_forbidden(const Tables& tables, Slot slot, std::span<const Marks> marks, bool is_grouped);

/// For a group in those slots, by the rules that have marks. All the groups of a tree together take
/// time linear in its size.
bool is_significant(const TreeData& tree, NodeReader& reader, const Slots& slots,
                    std::uint32_t group);
/// For a root that is a group.
bool is_significant_root(const TreeData& tree, NodeReader& reader);

/// By node: for a group, whether it carries meaning, and else whether one around the node would.
std::vector<bool> find_where_groups_matter(const TreeData& tree);

}  // namespace siding::detail
