// Which operands `strict` and `forbid` reject. The parser checks a tree by these, and the printer
// steers by them.
#pragma once

#include "tree/parts.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace siding::detail {

inline bool holds_for(const OperandRule& rule, Slot slot) {
    return (rule.operand == 0 || rule.operand == slot.operand) && (!rule.last || slot.is_last);
}

/// Whether the node is an atom that the rule names.
inline bool is_bare_atom(const OperandRule& rule, const TreeData& tree, std::uint32_t node) {
    const Record record = tree.records[node];
    if (rule.bare_atoms.empty() || record.label.kind() != Node::Kind::atom) {
        return false;
    }
    const AtomClass atom_class = record.label.atom_class();
    return std::ranges::binary_search(rule.bare_atoms, tree.tables->wildcard_of(atom_class)) ||
           std::ranges::binary_search(
               rule.bare_atoms, tree.tables->symbol_of(atom_class, record.span.in(tree.source)));
}

/// Whether a strict operator is the outer operand of a tighter one.
inline bool breaks_strictness(const Tables& tables, Slot slot, OperatorId operand) {
    const Form& outer = tables.forms[slot.op];
    const Form& inner = tables.forms[operand];
    // The two precedences of a level differ in their last bit.
    const auto is_tighter = [](machine::Edge a, machine::Edge b) {
        return a.exists() && b.exists() && a.precedence() / 2 < b.precedence() / 2;
    };
    return inner.strict &&
           ((slot.operand == 1 && is_tighter(outer.left, inner.left)) ||
            (slot.operand == outer.operands() && is_tighter(outer.right, inner.right)));
}

struct Forbidden {
    std::uint32_t node = 0;     ///< the operand, or a node further down
    OperatorId op{};            ///< unless that is an atom
    bool even_grouped = false;  ///< brackets around that node would not help
};

/// What one `forbid` entry has against `operand` in that slot, if anything. `ungrouped(node,
/// through_groups)` gives the node that counts: none if a group hides it.
template <class Ungrouped>
std::optional<Forbidden> find_forbidden(const TreeData& tree, NodeReader& reader, std::size_t entry,
                                        Slot slot, std::uint32_t operand, Ungrouped ungrouped) {
    const Tables& tables = *tree.tables;
    const OperandRule& rule = tables.forbids[entry];
    const std::optional<std::uint32_t> top =
        holds_for(rule, slot) ? ungrouped(operand, rule.even_grouped) : std::nullopt;
    for (auto node = top; node;) {
        if (is_bare_atom(rule, tree, *node)) {
            return Forbidden{*node, {}, rule.even_grouped && node == top};
        }
        bool descends = false;
        for (const OperatorId op : reader.operators(*node)) {
            if (std::ranges::binary_search(rule.bare, op)) {
                return Forbidden{*node, op, rule.even_grouped && node == top};
            }
            // An operator under the same entry has searched below itself, which keeps this linear.
            descends = descends || (std::ranges::binary_search(rule.through, op) &&
                                    (rule.operand > 1 || rule.last ||
                                     !std::ranges::binary_search(tables.forms[op].forbids, entry)));
        }
        node = descends ? find_first_child(tree.records, *node) : std::nullopt;
        node = node ? ungrouped(*node, false) : std::nullopt;
    }
    return std::nullopt;
}

/// The same for `strict` and every entry.
template <class Ungrouped>
std::optional<Forbidden> find_forbidden(const TreeData& tree, NodeReader& reader, Slot slot,
                                        std::uint32_t operand, Ungrouped ungrouped) {
    if (const auto node = ungrouped(operand, false)) {
        for (const OperatorId op : reader.operators(*node)) {
            if (breaks_strictness(*tree.tables, slot, op)) {
                return Forbidden{*node, op, false};
            }
        }
    }
    for (const std::size_t entry : tree.tables->forms[slot.op].forbids) {
        if (const auto found = find_forbidden(tree, reader, entry, slot, operand, ungrouped)) {
            return found;
        }
    }
    return std::nullopt;
}

}  // namespace siding::detail
