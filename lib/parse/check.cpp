// Missing operands, `none`, `strict`, `forbid` and `significant`.

#include "parse/check.hpp"

#include "operands/rules.hpp"
#include "operands/significance.hpp"

namespace siding::detail {

// An M's sorts depend on whether it is optional, and whether it is a fault depends on its sorts.
void TreeCheck::run(TreeData& tree, Faults& faults, Hints hints) {
    const Tables& tables = *tree.tables;
    tree_ = &tree;
    faults_ = &faults;
    reader_.reset(tree);
    operand_reader_.reset(tree);
    const bool has_rules = tables.forbids_some_mix || !tables.significant.empty();
    if ((hints.needs_check && has_rules) || (hints.has_missing && tables.has_optional_operands)) {
        check_nodes();
    }
    if (tables.has_sorts && (hints.needs_check || hints.has_missing)) {
        check_sorts();
    }
    if (hints.has_missing) {
        check_missing();
    }
}

[[gnu::flatten]] void TreeCheck::check_nodes() {
    const Tables& tables = *tree_->tables;
    const auto records = tree_->records;
    records.each([&](std::uint32_t node, const Record& record) {
        if (!record.label.has_op()) {
            return;
        }
        const Form& form = tables.forms[record.label.op()];
        const auto is_minded = [&](std::uint32_t operand) {
            const Record child = records[operand];
            return (tables.traits_of(child.label) & form.minded(child.first == record.first)) != 0;
        };
        const bool minds_any_trait = (form.minded_on_left | form.minded_elsewhere) != 0;
        if (form.rejects_ties || (minds_any_trait && any_child(records, node, is_minded))) {
            check_operands(node, record);
        }
    });
    const Label root = records[tree_->root()].label;
    if (root.kind() == Node::Kind::group && is_significant_root(*tree_, operand_reader_)) {
        tree_->relabel(tree_->root(), root.meant());
    }
}

[[gnu::noinline]] void TreeCheck::check_operands(std::uint32_t node, const Record& record) {
    const Tables& tables = *tree_->tables;
    const Form& form = tables.forms[record.label.op()];
    const auto records = tree_->records;
    const auto operators = reader_.operators(node);
    const std::size_t arity = count_children(records, node);
    std::uint32_t end = node;
    for (std::size_t nth = arity; nth-- > 0;) {
        const std::uint32_t operand = end - 1;
        const Record child = records[operand];
        const Traits minded = tables.traits_of(child.label) & form.minded(nth == 0);
        bool is_allowed = true;
        if (minded == missing_trait) {
            if (record.label.kind() == Node::Kind::operation &&
                form.is_optional(form.operand_of(nth, arity))) {
                tree_->relabel(operand, child.label.meant());
            }
        } else if (minded != 0) {
            is_allowed =
                check_operand(node, slots_of(tables, operators, nth, arity), operand, minded);
        }
        if (is_allowed && nth == 0 && form.rejects_ties) {
            check_ties(node, operand);
        }
        end = child.first;
    }
}

/// False if it is forbidden.
bool TreeCheck::check_operand(std::uint32_t parent, const Slots& slots, std::uint32_t operand,
                              Traits minded) {
    if ((minded & group_trait) != 0 && is_significant(*tree_, operand_reader_, slots, operand)) {
        tree_->relabel(operand, tree_->records[operand].label.meant());
    }
    return minded == group_trait ||
           (check_slot(parent, slots[1], operand) && check_slot(parent, slots[0], operand));
}

bool TreeCheck::check_slot(std::uint32_t parent, Slot slot, std::uint32_t operand) {
    const auto records = tree_->records;
    const auto ungrouped = [&](std::uint32_t node, bool through_groups) {
        while (through_groups && records[node].label.kind() == Node::Kind::group) {
            --node;
        }
        return records[node].label.kind() == Node::Kind::group ? std::nullopt : std::optional{node};
    };
    const auto found = slot.operand == 0
                           ? std::nullopt
                           : find_forbidden(*tree_, operand_reader_, slot, operand, ungrouped);
    if (found) {
        faults_->add(
            {Diagnostic::Code::forbidden_mix, records[operand].span, parent, found->node, slot,
             found->op,
             found->even_grouped ? Finding::Cause::even_grouped : Finding::Cause::needs_group});
    }
    return !found;
}

/// The operators that the machine popped for this one are the right spine of its left operand.
void TreeCheck::check_ties(std::uint32_t node, std::uint32_t left_operand) {
    const Tables& tables = *tree_->tables;
    const OperatorId op = tree_->records[node].label.op();
    for (std::uint32_t rival = left_operand;; --rival) {
        const Label label = tree_->records[rival].label;
        const machine::Edge right = edges_of(tables, label).right;
        if (!right.exists()) {
            return;
        }
        if (right == tables.forms[op].left) {
            const std::uint32_t after_operand = tree_->records[left_operand].span.end;
            Span part{after_operand, after_operand};
            if (faults_->is_late(part)) {
                faults_->count(1);
                return;
            }
            for (const Word& word : operand_reader_.words(node)) {
                if (word.children_before == 1 && !word.span.empty()) {
                    part = {part.empty() ? word.span.begin : part.begin, word.span.end};
                }
            }
            faults_->add({Diagnostic::Code::non_associative, part, node, rival, {op}, label.op()});
            return;
        }
    }
}

// In source order, so that all but the first few are only counted.
void TreeCheck::check_missing() {
    const auto records = tree_->records;
    for (std::uint32_t node = 0; node < records.size(); ++node) {
        const Record record = records[node];
        if (record.label != Label{Node::Kind::missing}) {
            continue;
        }
        if (faults_->is_late(record.span)) {
            faults_->count(records.count_faulty_missing(node));
            return;
        }
        // A message needs the parent only for a last operand, which the parent follows.
        faults_->add({Diagnostic::Code::missing_operand, record.span,
                      node == tree_->root() ? Finding::no_node : node + 1});
    }
}

}  // namespace siding::detail
