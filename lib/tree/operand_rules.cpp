#include "tree/operand_rules.hpp"

namespace siding::detail {

bool is_bare_atom(const OperandRule& rule, const TreeData& tree, std::uint32_t node) {
    const Record record = tree.records[node];
    if (rule.bare_atoms.empty() || record.label.kind() != Node::Kind::atom) {
        return false;
    }
    const AtomClass atom_class = record.label.atom_class();
    return std::ranges::binary_search(rule.bare_atoms, tree.tables->wildcard_of(atom_class)) ||
           std::ranges::binary_search(
               rule.bare_atoms, tree.tables->symbol_of(atom_class, record.span.in(tree.source)));
}

namespace {

/// Whether an entry of `significant` could hold for the node, judging by its label alone.
bool may_be_bare(const TreeData& tree, std::uint32_t node) {
    const Label label = tree.records[node].label;
    return std::ranges::any_of(tree.tables->significant, [&](const OperandRule& rule) {
        if (label.kind() == Node::Kind::atom) {
            return is_bare_atom(rule, tree, node);
        }
        return label.kind() != Node::Kind::operation ||
               std::ranges::binary_search(rule.bare, label.op()) ||
               std::ranges::binary_search(rule.through, label.op());
    });
}

/// False for most trees, which then need no search.
bool may_have_significant_group(const TreeData& tree) {
    const Tables& tables = *tree.tables;
    const auto may_matter = [&](std::uint32_t node) {
        return tree.records[node].label.kind() == Node::Kind::group && may_be_bare(tree, node - 1);
    };
    for (std::uint32_t node = 0; node < tree.records.size(); ++node) {
        const Label label = tree.records[node].label;
        if (label.has_op() &&
            (label.kind() == Node::Kind::chain || !tables.forms[label.op()].significant.empty()) &&
            any_child(tree.records, node, may_matter)) {
            return true;
        }
    }
    return !tables.significant_at_start.empty() && may_matter(tree.root());
}

}  // namespace

std::uint64_t Significance::matches_of(const TreeData& tree, std::uint32_t node) {
    if (tree.records[node].label.kind() == Node::Kind::group) {
        return matches_[node - 1];
    }
    std::uint64_t matches = 0;
    const std::span<const OperatorId> operators = reader_.operators(node);
    for (std::size_t entry = 0; entry < tree.tables->significant.size(); ++entry) {
        const OperandRule& rule = tree.tables->significant[entry];
        const std::uint64_t bit = std::uint64_t{1} << entry;
        matches |= is_bare_atom(rule, tree, node) ? bit : 0;
        for (const OperatorId op : operators) {
            if (std::ranges::binary_search(rule.bare, op)) {
                matches |= bit;
            } else if (std::ranges::binary_search(rule.through, op)) {
                const auto first = find_first_child(tree.records, node);
                if (first && tree.records[*first].label.kind() != Node::Kind::group) {
                    matches |= matches_[*first] & bit;
                }
            }
        }
    }
    return matches;
}

void Significance::find(const TreeData& tree) {
    const Tables& tables = *tree.tables;
    const auto size = static_cast<std::uint32_t>(tree.records.size());
    reader_.reset(tree);
    matters_.assign(size, 0);
    matches_.resize(tables.significant.empty() ? 0 : size);
    for (std::uint32_t node = 0; node < matches_.size(); ++node) {
        matches_[node] = matches_of(tree, node);
        const std::span<const std::uint32_t> children = reader_.children(node);
        if (std::ranges::all_of(children,
                                [&](std::uint32_t child) { return matches_[child] == 0; })) {
            continue;
        }
        const std::span<const OperatorId> operators = reader_.operators(node);
        for (std::size_t nth = 0; nth < children.size(); ++nth) {
            for (const Slot slot : slots_of(tables, operators, nth, children.size())) {
                for (const std::size_t entry : tables.forms[slot.op].significant) {
                    if (slot.operand != 0 && holds_for(tables.significant[entry], slot)) {
                        place(children[nth], entry);
                    }
                }
            }
        }
    }
    for (const std::size_t entry : tables.significant_at_start) {
        place(size - 1, entry);
    }
}

void Significance::mark_groups(TreeData& tree) {
    if (tree.tables->significant.empty()) {
        return;
    }
    const auto is_group = [&](std::uint32_t node) {
        return tree.records[node].label.kind() == Node::Kind::group;
    };
    std::uint32_t node = 0;
    while (node < tree.records.size() && !is_group(node)) {
        ++node;
    }
    const bool may_have_one = node < tree.records.size() && may_have_significant_group(tree);
    if (may_have_one) {
        find(tree);
    }
    for (; node < tree.records.size(); ++node) {
        if (is_group(node)) {
            tree.relabel(node, tree.records[node].label.meant(may_have_one && matters(node)));
        }
    }
}

}  // namespace siding::detail
