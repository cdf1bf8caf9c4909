// `sorts`, `fragments` and `inside`: each node gets the set of sorts that it is of, children first.

#include "parse/check.hpp"

namespace siding::detail {

// They are met from the right, so they fill the buffer from its end.
[[gnu::always_inline]] inline std::span<const Sorts>
TreeCheck::sorts_of_children(std::uint32_t node, std::uint32_t first) {
    const auto records = tree_->records;
    for (;; children_sorts_.grow_to(count_children(records, node))) {
        std::size_t free = children_sorts_.size();
        std::uint32_t end = node;
        while (end > first && free > 0) {
            const Record child = records[end - 1];
            children_sorts_[--free] = sorts_[end - 1];
            end = child.first;
        }
        if (end == first) {
            return std::span{children_sorts_.data(), children_sorts_.size()}.subspan(free);
        }
    }
}

void TreeCheck::check_sorts() {
    const Tables& tables = *tree_->tables;
    const std::uint32_t root = tree_->root();
    sorts_.grow_to(tree_->records.size());
    for (std::uint32_t node = 0; node <= root; ++node) {
        find_sorts(node, tree_->records[node]);
    }
    if ((sorts_[root] & tables.operands->start_sorts) == 0) {
        report_misfit(root, tables.operands->start_sorts);
    }
    // Keeping those of a large tree would add half to its memory.
    constexpr std::size_t most_kept = std::size_t{1} << 17U;
    if (sorts_.size() > most_kept) {
        sorts_.resize(most_kept);
    }
}

// A node that is at fault is then of every sort, so that nothing above it is blamed too.
[[gnu::always_inline]] inline void TreeCheck::find_sorts(std::uint32_t node, const Record& record) {
    const Tables& tables = *tree_->tables;
    const Label label = record.label;
    Sorts& sorts = sorts_[node];
    if (!label.has_op()) {
        sorts = label.kind() == Node::Kind::atom || label.is_optional()
                    ? sorts_of_leaf(*tree_, record)
                    : all_sorts;
        if (sorts == 0) {
            faults_->add({.code = Diagnostic::Code::forbidden_mix,
                          .span = record.span,
                          .culprit = node,
                          .cause = Finding::Cause::bad_atom});
            sorts = all_sorts;
        }
        return;
    }
    const std::span<const Sorts> children = sorts_of_children(node, record.first);
    sorts = label.kind() == Node::Kind::chain
                ? sorts_of(tables, reader_.operators(node), {children})
                : sorts_of(rules_of(tables, label.op()),
                           operands_of(tables, label.op(), operand_reader_, node, children));
    if (sorts == 0) {
        report_misfit(node, all_sorts);
        sorts = all_sorts;
    }
}

/// The child at which those of the node's productions fail that come furthest.
std::optional<Stop> TreeCheck::find_misfit(std::uint32_t node,
                                           std::span<const OperatorId> operators,
                                           std::span<const Sorts> children, Sorts wanted) {
    const bool is_chain = operators.size() > 1;
    for (std::size_t link = 0; link < operators.size(); ++link) {
        const Form& form = tree_->tables->forms[operators[link]];
        const OperatorRules& rules = rules_of(*tree_->tables, operators[link]);
        const OperandSorts operands =
            operands_of(*tree_->tables, operators[link], operand_reader_, node,
                        is_chain ? children.subspan(link, 2) : children);
        if ((rules.results & wanted) == 0 ||
            (is_chain && (sorts_of(rules, operands) & wanted) != 0)) {
            continue;
        }
        Stop furthest{link};
        for (const Production& production : rules.productions) {
            if ((production.result & wanted) == 0) {
                continue;
            }
            const Stop stop = stop_of(form, production, operands);
            if (link + stop.nth > furthest.nth) {
                furthest = {link + stop.nth};
            }
            furthest.wanted |= link + stop.nth == furthest.nth ? stop.wanted : 0;
        }
        return furthest;
    }
    return std::nullopt;
}

/// Finds a better cause than a wrong sort, if there is one.
void TreeCheck::explain_misfit(Finding& finding, Sorts wanted_of_parent) const {
    const Tables& tables = *tree_->tables;
    const Record culprit = tree_->records[finding.culprit];
    if (culprit.label.has_op()) {
        for (const Transition& part :
             tables.states[tables.forms[finding.op].last_state].later_parts) {
            if ((rules_of(tables, tables.operator_of(part)).results & finding.wanted) != 0) {
                finding.cause = Finding::Cause::short_form;
                finding.part = part.part;
                finding.at = culprit.span.end;
                return;
            }
        }
    }
    if (finding.parent == Finding::no_node) {
        return;
    }
    const Form& form = tables.forms[finding.slot.op];
    std::size_t nth = 0;
    std::uint32_t end = culprit.first;
    for (; nth <= finding.slot.operand && end > tree_->records[finding.parent].first; ++nth) {
        end = tree_->records[end - 1].first;
    }
    const bool follows_item =
        form.list && nth >= finding.slot.operand &&
        finding.slot.operand == form.list->hole + (form.left.exists() ? 2 : 1);
    Sorts in_list = 0;
    for (const Production& production : rules_of(tables, finding.slot.op).productions) {
        in_list |= follows_item && (production.result & wanted_of_parent) != 0
                       ? wanted_as(production, finding.slot.operand)
                       : 0;
    }
    if ((in_list & sorts_[finding.culprit]) != 0) {
        finding.cause = Finding::Cause::out_of_order;
        finding.wanted = in_list & sorts_[finding.culprit];
    }
}

// It goes down for as long as the fault lies in an operand and not in the operator.
[[gnu::noinline]] void TreeCheck::report_misfit(std::uint32_t node, Sorts wanted) {
    const Tables& tables = *tree_->tables;
    const auto records = tree_->records;
    Finding finding{.code = Diagnostic::Code::forbidden_mix, .cause = Finding::Cause::wrong_sort};
    Record culprit = records[node];
    Sorts wanted_of_parent = 0;
    while (culprit.label.kind() != Node::Kind::missing) {
        if (wanted != all_sorts && (wanted & tables.operands->sorts_with_message) != 0) {
            finding.blamed = wanted;
        }
        if (!tables.groups.empty() && (grouped(tables, 0, sorts_[node]) & wanted) != 0) {
            finding.cause = Finding::Cause::needs_group;
            break;
        }
        if (!culprit.label.has_op() ||
            (rules_of(tables, culprit.label.op()).results & wanted) == 0) {
            break;
        }
        const auto operators = reader_.operators(node);
        const auto children = sorts_of_children(node, culprit.first);
        const auto misfit = find_misfit(node, operators, children, wanted);
        if (!misfit || misfit->nth == children.size()) {
            finding.cause = misfit ? Finding::Cause::too_few_items : finding.cause;
            break;
        }
        if (culprit.label.kind() != Node::Kind::group || finding.parent == Finding::no_node) {
            const Slots slots = slots_of(tables, operators, misfit->nth, children.size());
            finding.parent = node;
            finding.slot = slots[0].operand != 0 ? slots[0] : slots[1];
            wanted_of_parent = wanted;
        }
        --node;
        for (std::size_t nth = children.size() - 1; nth > misfit->nth; --nth) {
            node = records[node].first - 1;
        }
        culprit = records[node];
        wanted = misfit->wanted;
    }
    if (culprit.label.kind() == Node::Kind::missing) {
        // It passed as an optional operand, which it may not be here.
        tree_->relabel(node, culprit.label.flagged(false));
        sorts_[node] = all_sorts;
        return;
    }
    finding.span = culprit.span;
    finding.culprit = node;
    finding.op = culprit.label.op();
    finding.wanted = wanted;
    if (finding.cause == Finding::Cause::wrong_sort) {
        explain_misfit(finding, wanted_of_parent);
    }
    faults_->add(finding);
}

}  // namespace siding::detail
