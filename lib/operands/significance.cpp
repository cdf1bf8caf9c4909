#include "operands/significance.hpp"

#include "operands/rules.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

/// With a bit for each of Tables::significant.
using Entries = std::uint64_t;

Entries entries_for(const Tables& tables, const Slots& slots) {
    Entries entries = 0;
    for (const Slot slot : slots) {
        if (slot.operand == 0) {
            continue;
        }
        for (const std::size_t entry : tables.forms[slot.op].significant) {
            entries |= holds_for(tables.significant[entry], slot) ? Entries{1} << entry : 0;
        }
    }
    return entries;
}

Entries entries_for_root(const Tables& tables) {
    Entries entries = 0;
    for (const std::size_t entry : tables.significant_at_start) {
        entries |= Entries{1} << entry;
    }
    return entries;
}

/// What the entries say of a node that is no group.
struct Naming {
    Entries bare = 0;
    Entries through = 0;  ///< these go on at `first_child`
    std::uint32_t first_child = 0;
};

Naming naming_of(const TreeData& tree, NodeReader& reader, std::uint32_t node) {
    const Tables& tables = *tree.tables;
    Naming naming;
    if (tree.records[node].label.kind() == Node::Kind::atom) {
        for (std::size_t entry = 0; entry < tables.significant.size(); ++entry) {
            naming.bare |=
                is_bare_atom(tables.significant[entry], tree, node) ? Entries{1} << entry : 0;
        }
    }
    for (const OperatorId op : reader.operators(node)) {
        naming.bare |= tables.forms[op].bare_for;
        naming.through |= tables.forms[op].through_for;
    }
    const auto first = naming.through != 0 ? find_first_child(tree.records, node) : std::nullopt;
    if (!first || tree.records[*first].label.kind() == Node::Kind::group) {
        return {naming.bare};
    }
    return {naming.bare, naming.through, *first};
}

// The way down ends at the next group, so no two searches share a node.
bool holds_bare_node(const TreeData& tree, NodeReader& reader, Entries entries,
                     std::uint32_t node) {
    while (entries != 0 && tree.records[node].label.kind() == Node::Kind::group) {
        --node;
    }
    while (entries != 0) {
        const Naming naming = naming_of(tree, reader, node);
        if ((naming.bare & entries) != 0) {
            return true;
        }
        entries &= naming.through;
        node = naming.first_child;
    }
    return false;
}

}  // namespace

bool is_significant(const TreeData& tree, NodeReader& reader, const Slots& slots,
                    std::uint32_t group) {
    return holds_bare_node(tree, reader, entries_for(*tree.tables, slots), group);
}

bool is_significant_root(const TreeData& tree, NodeReader& reader) {
    return holds_bare_node(tree, reader, entries_for_root(*tree.tables), tree.root());
}

// With no groups to part them, searches would overlap. So each node's answer is kept.
std::vector<bool> find_where_groups_matter(const TreeData& tree) {
    const Tables& tables = *tree.tables;
    std::vector<bool> matters(tree.records.size());
    if (tables.significant.empty()) {
        return matters;
    }
    NodeReader reader{tree};
    std::vector<Entries> bare_for(tree.records.size());
    for (std::uint32_t node = 0; node <= tree.root(); ++node) {
        if (tree.records[node].label.kind() == Node::Kind::group) {
            bare_for[node] = bare_for[node - 1];
            continue;
        }
        const Naming naming = naming_of(tree, reader, node);
        bare_for[node] = naming.bare | (naming.through & bare_for[naming.first_child]);
        const auto children = reader.children(node);
        if (std::ranges::all_of(children,
                                [&](std::uint32_t child) { return bare_for[child] == 0; })) {
            continue;  // which spares a chain a second reading
        }
        const auto operators = reader.operators(node);
        for (std::size_t nth = 0; nth < children.size(); ++nth) {
            const Slots slots = slots_of(tables, operators, nth, children.size());
            matters[children[nth]] = (bare_for[children[nth]] & entries_for(tables, slots)) != 0;
        }
    }
    matters[tree.root()] = (bare_for[tree.root()] & entries_for_root(tables)) != 0;
    return matters;
}

}  // namespace siding::detail
