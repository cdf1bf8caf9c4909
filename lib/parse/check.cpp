// Missing operands, `none`, `strict` and `forbid`.

#include "parse/check.hpp"

namespace siding::detail {
namespace {

bool may_reject_operand(const TreeData& tree, std::uint32_t node) {
    const Label label = tree.records[node].label;
    if (label.kind() != Node::Kind::operation) {
        return label.kind() == Node::Kind::chain;
    }
    const Form& form = tree.tables->forms[label.op()];
    const auto is_suspect = [&](std::uint32_t child) {
        return tree.tables->is_suspect(tree.records[child].label);
    };
    return form.checks_operands && (form.rejects_ties || any_child(tree.records, node, is_suspect));
}

}  // namespace

void TreeCheck::run(TreeData& tree, Faults& faults, Hints hints) {
    const Tables& tables = *tree.tables;
    tree_ = &tree;
    faults_ = &faults;
    reader_.reset(tree);
    operand_reader_.reset(tree);
    if (hints.has_missing) {
        check_missing();
    }
    if (hints.needs_check && tables.forbids_some_mix) {
        for (std::uint32_t node = 0; node < tree.records.size(); ++node) {
            if (may_reject_operand(tree, node)) {
                check_operands(node);
            }
        }
    }
    if (tables.has_sorts && (hints.needs_check || hints.has_missing)) {
        check_sorts();
    }
    if (hints.needs_check) {
        significance_.mark_groups(tree);
    }
}

void TreeCheck::mark_optional_operands() {
    const auto records = tree_->records;
    records.each([&](std::uint32_t node, const Record& record) {
        if (record.label.kind() != Node::Kind::operation) {
            return;
        }
        const Form& form = tree_->tables->forms[record.label.op()];
        if (form.optional_operands == 0) {
            return;
        }
        const std::size_t arity = count_children(records, node);
        std::size_t nth = arity;
        for (std::uint32_t end = node; nth-- > 0; end = records[end - 1].first) {
            if (const Label label = records[end - 1].label;
                label.kind() == Node::Kind::missing &&
                form.is_optional(form.operand_of(nth, arity))) {
                tree_->relabel(end - 1, label.meant());
            }
        }
    });
}

// In source order, so that all but the first few are only counted.
[[gnu::flatten]] void TreeCheck::check_missing() {
    if (tree_->tables->has_optional_operands) {
        mark_optional_operands();
    }
    const std::uint32_t root = tree_->root();
    tree_->records.each([&](std::uint32_t node, const Record& record) {
        if (record.label == Label{Node::Kind::missing} && !faults_->only_counts(record.span)) {
            // A message needs the parent only for a last operand, which the parent follows.
            faults_->add({Diagnostic::Code::missing_operand, record.span,
                          node == root ? Finding::no_node : node + 1});
        }
    });
}

void TreeCheck::check_operands(std::uint32_t node) {
    const auto records = tree_->records;
    const auto operators = reader_.operators(node);
    const std::size_t arity = count_children(records, node);
    std::uint32_t end = node;
    for (std::size_t nth = arity; nth-- > 0; end = records[end - 1].first) {
        const Slots slots = slots_of(*tree_->tables, operators, nth, arity);
        const bool fine =
            check_operand(node, slots[1], end - 1) && check_operand(node, slots[0], end - 1);
        if (fine && nth == 0 && tree_->tables->forms[operators[0]].rejects_ties) {
            check_ties(node, end - 1);
        }
    }
}

bool TreeCheck::check_operand(std::uint32_t parent, Slot slot, std::uint32_t operand) {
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

}  // namespace siding::detail
