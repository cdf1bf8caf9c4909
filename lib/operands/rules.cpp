#include "operands/rules.hpp"

#include "operands/context.hpp"

#include <algorithm>
#include <bit>

namespace siding::detail {
namespace {

MarkRow row_in(const std::vector<MarkRow>& rows, std::size_t page) {
    const auto row = std::ranges::lower_bound(rows, page, {}, &MarkRow::page);
    return row != rows.end() && row->page == page ? *row : MarkRow{};
}

/// An atom has the marks of its word and of its class, and a chain those of all its links.
MarkRow row_of(const TreeData& tree, NodeReader& reader, std::uint32_t node, std::size_t page) {
    const Tables& tables = *tree.tables;
    const Record& record = tree.records[node];
    MarkRow all;
    if (record.label.kind() == Node::Kind::atom) {
        const AtomClass atom_class = record.label.atom_class();
        for (const SymbolId symbol : {tables.wildcard_of(atom_class),
                                      tables.symbol_of(atom_class, record.span.in(tree.source))}) {
            all.own |= row_in(tables.operands->atoms[symbol].rows, page).own;
        }
    }
    for (const OperatorId op : reader.operators(node)) {
        const MarkRow row = row_in(rules_of(tables, op).rows, page);
        all.own |= row.own;
        all.through |= row.through;
    }
    return all;
}

Marks forbidden_by(const Tables& tables, const Question& question, Slot slot, bool is_grouped) {
    const Marks forbidden = question.page == 0 ? ~tables.operands->significant : ~Marks{0};
    return is_about(question, slot)
               ? question.marks &
                     (is_grouped ? tables.operands->even_grouped[question.page] : forbidden)
               : 0;
}

Marks significant_in(const Tables& tables, const Slots& slots) {
    Marks marks = 0;
    for (const Slot slot : slots) {
        if (slot.operand == 0) {
            continue;
        }
        for (const Question& question : rules_of(tables, slot.op).questions) {
            marks |= question.page == 0 && is_about(question, slot) ? question.marks : 0;
        }
    }
    return marks & tables.operands->significant;
}

Ungrouped as_written(const TreeData& tree) {
    return [&tree](std::uint32_t node) {
        return tree.records[node].label.kind() == Node::Kind::group ? std::nullopt
                                                                    : std::optional{node};
    };
}

struct Marked {
    Marks mark = 0;          ///< none if nothing was found
    std::uint32_t node = 0;  ///< whose own it is
};

/// The recurrence, read downwards: the first of those marks that the node has.
Marked find_mark(const TreeData& tree, NodeReader& reader, std::size_t page, Marks wanted,
                 std::uint32_t top, const Ungrouped& ungrouped) {
    Marked found;
    for (std::optional node = top; node && wanted != 0;) {
        const MarkRow row = row_of(tree, reader, *node, page);
        if (const Marks own = row.own & wanted; own != 0) {
            found = {Marks{1} << std::countr_zero(own), *node};
            wanted &= found.mark - 1;
        }
        wanted &= row.through;
        const auto first = wanted != 0 ? find_first_child(tree.records, *node) : std::nullopt;
        node = first ? ungrouped(*first) : std::nullopt;
    }
    return found;
}

// The way down ends at the next group, so no two searches share a node.
bool group_has_mark(const TreeData& tree, NodeReader& reader, Marks wanted, std::uint32_t group) {
    return wanted != 0 &&
           find_mark(tree, reader, 0, wanted, inside_groups(tree.records, group), as_written(tree))
                   .mark != 0;
}

}  // namespace

bool forbids(const Tables& tables, Slot slot, OperatorId op) {
    return std::ranges::any_of(rules_of(tables, slot.op).questions, [&](const Question& question) {
        const Marks own = row_in(rules_of(tables, op).rows, question.page).own;
        return (own & forbidden_by(tables, question, slot, false)) != 0;
    });
}

std::optional<Forbidden> find_forbidden(const TreeData& tree, NodeReader& reader, Slot slot,
                                        std::uint32_t operand, const Ungrouped& ungrouped,
                                        Which which) {
    const Tables& tables = *tree.tables;
    if (slot.operand == 0 || rules_of(tables, slot.op).questions.empty()) {
        return std::nullopt;
    }
    const bool takes_any = which == Which::any_rule && ungrouped(operand);
    const std::uint32_t top = inside_groups(tree.records, operand);
    // They are in the order of their rules, but for those of `significant`.
    for (const Question& question : rules_of(tables, slot.op).questions) {
        const Marks even_grouped = tables.operands->even_grouped[question.page];
        const Marks wanted = forbidden_by(tables, question, slot, !takes_any);
        const Marked found = find_mark(tree, reader, question.page, wanted, top, ungrouped);
        if (found.mark != 0) {
            const auto operators = reader.operators(found.node);
            const auto op = std::ranges::find_if(operators, [&](OperatorId each) {
                return (row_in(rules_of(tables, each).rows, question.page).own & found.mark) != 0;
            });
            return Forbidden{found.node, op == operators.end() ? OperatorId{} : *op,
                             (found.mark & even_grouped) != 0 && found.node == top,
                             (question.page * page_size) +
                                 static_cast<std::size_t>(std::countr_zero(found.mark))};
        }
    }
    return std::nullopt;
}

std::optional<Forbidden> find_forbidden(const TreeData& tree, NodeReader& reader, Slot slot,
                                        std::uint32_t operand) {
    return find_forbidden(tree, reader, slot, operand, as_written(tree));
}

bool is_forbidden(const Tables& tables, Slot slot, std::span<const Marks> marks, bool is_grouped) {
    return std::ranges::any_of(rules_of(tables, slot.op).questions, [&](const Question& question) {
        return question.page < marks.size() &&
               (marks[question.page] & forbidden_by(tables, question, slot, is_grouped)) != 0;
    });
}

bool is_significant(const TreeData& tree, NodeReader& reader, const Slots& slots,
                    std::uint32_t group) {
    return group_has_mark(tree, reader, significant_in(*tree.tables, slots), group);
}

bool is_significant_root(const TreeData& tree, NodeReader& reader) {
    return group_has_mark(tree, reader, tree.tables->operands->asked_of_root, tree.root());
}

// The recurrence, read upwards: with no groups to part them, searches downwards would overlap.
std::vector<bool> find_where_groups_matter(const TreeData& tree) {
    const Tables& tables = *tree.tables;
    std::vector<bool> matters(tree.records.size());
    if (tables.spec.significant.empty()) {
        return matters;
    }
    const auto is_group = [&](std::uint32_t node) {
        return tree.records[node].label.kind() == Node::Kind::group;
    };
    NodeReader reader{tree};
    std::vector<Marks> marks(tree.records.size());
    for (std::uint32_t node = 0; node <= tree.root(); ++node) {
        const MarkRow row = row_of(tree, reader, node, 0);
        const auto children = reader.children(node);
        const Marks first = children.empty() || is_group(children[0]) ? 0 : marks[children[0]];
        marks[node] = is_group(node) ? marks[node - 1] : row.own | (row.through & first);
        const auto operators = reader.operators(node);
        for (std::size_t nth = 0; nth < children.size(); ++nth) {
            const Marks own = marks[children[nth]] & tables.operands->significant;
            matters[children[nth]] =
                own != 0 &&
                (own & significant_in(tables, slots_of(tables, operators, nth, children.size()))) !=
                    0;
        }
    }
    matters[tree.root()] = (marks[tree.root()] & tables.operands->asked_of_root) != 0;
    if (!tables.operands->context_rules.empty()) {
        ContextRules context;
        context.apply(tree);
        for (std::uint32_t node = 0; node <= tree.root(); ++node) {
            matters[node] = matters[node] || context.group_matters(node);
        }
    }
    return matters;
}

}  // namespace siding::detail
