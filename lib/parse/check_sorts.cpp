// `sorts`, `fragments` and `inside`: each node gets the set of sorts that it is of, children first.

#include "parse/check.hpp"
#include "tree/sorts.hpp"

namespace siding::detail {

std::span<const Sorts> TreeCheck::sorts_of_children(std::uint32_t node) {
    const auto records = tree_->records;
    const std::size_t arity = count_children(records, node);
    children_sorts_.grow_to(arity);
    std::size_t nth = arity;
    for (std::uint32_t end = node; nth > 0; end = records[end - 1].first) {
        children_sorts_[--nth] = sorts_[end - 1];
    }
    return {children_sorts_.data(), arity};
}

// A node that is at fault is then of every sort, so that nothing above it is blamed too.
void TreeCheck::check_sorts() {
    const Tables& tables = *tree_->tables;
    sorts_.grow_to(tree_->records.size());
    for (std::uint32_t node = 0; node < tree_->records.size(); ++node) {
        const Record record = tree_->records[node];
        const Label label = record.label;
        Sorts sorts = all_sorts;
        if (label.kind() == Node::Kind::chain) {
            sorts = sorts_of(tables, reader_.operators(node), {sorts_of_children(node)});
        } else if (label.has_op()) {
            sorts = sorts_of(tables.forms[label.op()],
                             operands_of(*tree_, operand_reader_, node, sorts_of_children(node)));
        } else if (label.kind() == Node::Kind::atom || label.is_meant()) {
            sorts = sorts_of_leaf(*tree_, record);
        }
        sorts_[node] = sorts;
        if (sorts == 0 && label.has_op()) {
            report_misfit(node, all_sorts);
            sorts_[node] = all_sorts;
        }
    }
    if ((sorts_[tree_->root()] & tables.start_sorts) == 0) {
        report_misfit(tree_->root(), tables.start_sorts);
    }
    // Keeping those of a large tree would add half to its memory.
    constexpr std::size_t most_kept = std::size_t{1} << 17U;
    if (sorts_.size() > most_kept) {
        sorts_.resize(most_kept);
    }
}

/// Whether the node's operator could be of those sorts, with other operands.
bool TreeCheck::could_be(std::uint32_t node, Sorts wanted) const {
    const Label label = tree_->records[node].label;
    return label.has_op() &&
           std::ranges::any_of(tree_->tables->forms[label.op()].productions,
                               [&](const Production& each) { return (each.result & wanted) != 0; });
}

/// The child at which those of the node's productions fail that come furthest.
std::optional<TreeCheck::Misfit> TreeCheck::find_misfit(std::uint32_t node, Sorts wanted) {
    const auto operators = reader_.operators(node);
    const auto all_children = sorts_of_children(node);
    for (std::size_t link = 0; link < operators.size(); ++link) {
        const Form& form = tree_->tables->forms[operators[link]];
        const auto children = operators.size() == 1 ? all_children : all_children.subspan(link, 2);
        const OperandSorts operands = operands_of(*tree_, operand_reader_, node, children);
        std::optional<Misfit> furthest;
        for (const Production& production : form.productions) {
            if ((production.result & wanted) == 0 || (sorts_of(form, operands) & wanted) != 0) {
                continue;
            }
            Misfit misfit{link};
            for (Progress progress{production, operands}; misfit.nth - link < children.size();
                 ++misfit.nth) {
                misfit.wanted = progress.wanted();
                progress.take(children[misfit.nth - link]);
                if (progress.has_failed()) {
                    break;
                }
            }
            if (furthest && furthest->nth == misfit.nth) {
                furthest->wanted |= misfit.wanted;
            } else if (!furthest || furthest->nth < misfit.nth) {
                furthest = misfit;
            }
        }
        if (furthest) {
            return furthest;
        }
    }
    return std::nullopt;
}

// It goes down for as long as the fault lies in an operand and not in the operator.
void TreeCheck::report_misfit(std::uint32_t node, Sorts wanted) {
    const Tables& tables = *tree_->tables;
    Finding finding{.code = Diagnostic::Code::forbidden_mix, .cause = Finding::Cause::wrong_sort};
    const auto group_would_do = [&] {
        return !tables.groups.empty() &&
               (sorts_of_group(tables.forms[tables.groups[0]], sorts_[node]) & wanted) != 0;
    };
    while (!group_would_do() && could_be(node, wanted)) {
        const auto misfit = find_misfit(node, wanted);
        const auto children = reader_.children(node);
        if (!misfit || misfit->nth == children.size()) {
            finding.cause = misfit ? Finding::Cause::too_few_items : finding.cause;
            break;
        }
        const Slots slots = slots_of(tables, reader_.operators(node), misfit->nth, children.size());
        if (tree_->records[node].label.kind() != Node::Kind::group ||
            finding.parent == Finding::no_node) {
            finding.parent = node;
            finding.slot = slots[0].operand != 0 ? slots[0] : slots[1];
        }
        node = children[misfit->nth];
        wanted = misfit->wanted;
    }
    const Record culprit = tree_->records[node];
    if (culprit.label.kind() == Node::Kind::missing) {
        // It passed as an optional operand, which it may not be here.
        tree_->relabel(node, culprit.label.meant(false));
        if (culprit.label.meant(false) != excused_missing) {
            faults_->add({Diagnostic::Code::missing_operand, culprit.span, finding.parent});
        }
        return;
    }
    finding.cause = group_would_do() ? Finding::Cause::needs_group : finding.cause;
    finding.span = culprit.span;
    finding.culprit = node;
    finding.op = culprit.label.op();
    faults_->add(finding);
}

}  // namespace siding::detail
