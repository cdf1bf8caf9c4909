// Missing operands, `none`, `strict`, `forbid` and `significant`.

#include "parse/check.hpp"

#include "operands/rules.hpp"

namespace siding::detail {
namespace {

/// The risk that the parse saw may have been for another rule than the sorts.
bool may_misfit(const TreeData& tree) {
    const OperandTables& rules = *tree.tables->operands;
    return std::ranges::any_of(tree.records, [&](const Record& record) {
        const Label label = record.label;
        if (label.kind() != Node::Kind::atom) {
            return !label.has_op() || label.kind() == Node::Kind::chain ||
                   rules.operators[label.op()].may_misfit;
        }
        const auto index = static_cast<std::size_t>(label.atom_class());
        return index >= rules.class_may_misfit.size() || rules.class_may_misfit[index];
    });
}

}  // namespace

// An M's sorts depend on whether it is optional, and whether it is a fault depends on its sorts.
void TreeCheck::run(TreeData& tree, Faults& faults, Hints hints) {
    const Tables& tables = *tree.tables;
    tree_ = &tree;
    faults_ = &faults;
    reader_.reset(tree);
    operand_reader_.reset(tree);
    const bool is_watched = tables.operands->watches_groups && has_watched_group(tree);
    if (is_watched || (hints.needs_check && tables.operands->has_rules) ||
        (hints.has_missing && tables.operands->has_optional_operands)) {
        check_nodes();
    }
    if (is_watched && !tables.operands->context_rules.empty()) {
        context_rules_.apply(tree);
        context_rules_.mark(tree);
    }
    if (tables.has_sorts && (hints.has_missing || (hints.needs_check && may_misfit(tree)))) {
        check_sorts();
    }
    if (hints.has_missing) {
        check_missing();
    }
}

void TreeCheck::check_nodes() {
    const Tables& tables = *tree_->tables;
    const OperandTables& rules = *tables.operands;
    const Records records = tree_->records;
    for (std::uint32_t node = 0; node < records.size(); ++node) {
        const Label label = records[node].label;
        if (!label.has_op()) {
            continue;
        }
        const Form& form = tables.forms[label.op()];
        const Marks asked = rules.operators[label.op()].asked;
        const auto needs_look = [&](std::uint32_t child) {
            const Label operand = records[child].label;
            return operand.kind() == Node::Kind::missing ? form.optional_operands != 0
                                                         : (rules.suspect(operand) & asked) != 0;
        };
        if (label.kind() == Node::Kind::chain || form.rejects_ties ||
            ((asked | form.optional_operands) != 0 && any_child(records, node, needs_look))) {
            check_operands(node);
        }
    }
    const Label root = records.back().label;
    if (root.kind() == Node::Kind::group && is_significant_root(*tree_, operand_reader_)) {
        tree_->relabel(tree_->root(), root.flagged());
    }
}

void TreeCheck::check_operands(std::uint32_t node) {
    const Tables& tables = *tree_->tables;
    const Records records = tree_->records;
    const auto operators = reader_.operators(node);
    const std::size_t arity = count_children(records, node);
    std::uint32_t end = node;
    for (std::size_t nth = arity; nth-- > 0; end = records[end - 1].first) {
        const bool is_allowed =
            check_operand(node, slots_of(tables, operators, nth, arity), end - 1);
        if (is_allowed && nth == 0 && tables.forms[operators[0]].rejects_ties) {
            check_ties(node, end - 1);
        }
    }
}

/// False if it is forbidden.
bool TreeCheck::check_operand(std::uint32_t parent, const Slots& slots, std::uint32_t operand) {
    const Record record = tree_->records[operand];
    if (record.label.kind() == Node::Kind::missing) {
        const bool is_optional = tree_->records[parent].label.kind() == Node::Kind::operation &&
                                 tree_->tables->forms[slots[0].op].is_optional(slots[0].operand);
        tree_->relabel(operand, record.label.flagged(is_optional));
        return true;
    }
    if (record.label.kind() == Node::Kind::group &&
        is_significant(*tree_, operand_reader_, slots, operand)) {
        tree_->relabel(operand, record.label.flagged());
    }
    for (const Slot slot : {slots[1], slots[0]}) {
        if (const auto found = find_forbidden(*tree_, operand_reader_, slot, operand)) {
            Finding finding{Diagnostic::Code::forbidden_mix,
                            record.span,
                            parent,
                            found->node,
                            slot,
                            found->op,
                            found->even_grouped ? Finding::Cause::even_grouped
                                                : Finding::Cause::needs_group};
            const std::size_t first_forbid = tree_->tables->operands->first_forbid;
            finding.entry = found->rule < first_forbid ? SIZE_MAX : found->rule - first_forbid;
            faults_->add(finding);
            return false;
        }
    }
    return true;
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

void TreeCheck::check_missing() {
    const Records records = tree_->records;
    for (std::uint32_t node = 0; node < records.size(); ++node) {
        if (records[node].label == Label{Node::Kind::missing}) {
            // A message needs the parent only for a last operand, which the parent follows.
            faults_->add({.code = Diagnostic::Code::missing_operand,
                          .span = records[node].span,
                          .parent = node == tree_->root() ? Finding::no_node : node + 1,
                          .at = records[node].span.begin});
        }
    }
}

}  // namespace siding::detail
