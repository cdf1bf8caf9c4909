// The examples are C's, whose rival is the cast `( <identifier> ) _`. The parser reads `(t)` as a
// group wherever it can. If t is a type, the same text has another tree, and a pair of brackets is
// harmless only around a node that both trees have.

#include "operands/context.hpp"

#include "operands/rules.hpp"

#include <algorithm>

namespace siding::detail {

bool has_watched_group(const TreeData& tree) {
    const auto is_watched = [&](const Record& inner, const Record& outer) {
        return outer.label.kind() == Node::Kind::group &&
               (!inner.label.has_op() || inner.label.kind() == Node::Kind::chain ||
                rules_of(*tree.tables, inner.label.op()).is_watched);
    };
    return std::ranges::adjacent_find(tree.records, is_watched) != tree.records.end();
}

void ContextRules::apply(const TreeData& tree) {
    tree_ = &tree;
    reader_.reset(tree);
    operand_reader_.reset(tree);
    facts_.assign(tree.records.size(), {});
    for (const ContextRule& rule : tree.tables->operands->context_rules) {
        for (std::uint32_t node = 0; node <= tree.root(); ++node) {
            if (rule.rival) {
                apply_rival(rule, node);
            } else if (rule.under.empty()) {
                apply_in(rule, node);
            } else if (is_among(rule.under, node)) {
                apply_under(rule, node);
            }
        }
    }
}

void ContextRules::mark(const TreeData& tree) const {
    for (std::uint32_t node = 0; node <= tree.root(); ++node) {
        if (facts_[node].is_undecided ||
            (facts_[node].group_matters && label(node).kind() == Node::Kind::group)) {
            tree.relabel(node, label(node).flagged());
        }
    }
}

bool ContextRules::is_among(const std::vector<OperatorId>& operators, std::uint32_t node) {
    return std::ranges::any_of(operand_reader_.operators(node), [&](OperatorId op) {
        return std::ranges::binary_search(operators, op);
    });
}

bool ContextRules::is_bare(const ContextRule& rule, std::uint32_t node) {
    if (label(node).kind() != Node::Kind::atom) {
        return is_among(rule.bare, node);
    }
    const Tables& tables = *tree_->tables;
    const AtomClass atom_class = label(node).atom_class();
    const std::string_view text = tree_->records[node].span.in(tree_->source);
    return std::ranges::binary_search(rule.bare_atoms, tables.wildcard_of(atom_class)) ||
           std::ranges::binary_search(rule.bare_atoms, tables.symbol_of(atom_class, text));
}

/// `F((a, b, c))`. The way down ends at the next `under` operator, so no two share a node.
void ContextRules::apply_under(const ContextRule& rule, std::uint32_t node) {
    const Records records = tree_->records;
    for (std::uint32_t end = node; end > records[node].first; end = records[end - 1].first) {
        for (std::optional inner = inside_groups(records, end - 1);
             inner && is_among(rule.in, *inner);) {
            apply_in(rule, *inner);
            const auto first = find_first_child(records, *inner);
            inner = first ? std::optional{inside_groups(records, *first)} : std::nullopt;
        }
    }
}

/// JavaScript's `(k) = () => 0`.
void ContextRules::apply_in(const ContextRule& rule, std::uint32_t node) {
    const Records records = tree_->records;
    const auto is_beside = [&](std::uint32_t child) {
        return is_among(rule.beside, inside_groups(records, child));
    };
    if (!is_among(rule.in, node) ||
        (!rule.beside.empty() && !any_child(records, node, is_beside))) {
        return;
    }
    const auto is_asked = [&](Slot slot) {
        return slot.operand != 0 && std::ranges::binary_search(rule.in, slot.op) &&
               is_about(rule.question, slot);
    };
    const auto children = reader_.children(node);
    const auto operators = reader_.operators(node);
    for (std::size_t nth = 0; nth < children.size(); ++nth) {
        if (std::ranges::any_of(slots_of(*tree_->tables, operators, nth, children.size()),
                                is_asked) &&
            is_bare(rule, inside_groups(records, children[nth]))) {
            facts_[children[nth]].group_matters = true;
        }
    }
}

/// Its children have had their turn.
void ContextRules::apply_rival(const ContextRule& rule, std::uint32_t node) {
    if (label(node).kind() != Node::Kind::operation) {
        return;
    }
    const Tables& tables = *tree_->tables;
    const Records records = tree_->records;
    const OperatorId op = label(node).op();
    const Form& form = tables.forms[op];
    const bool is_tighter = form.left.exists() && form.left < tables.forms[*rule.rival].right;
    const auto children = reader_.children(node);
    for (std::size_t nth = 0; nth < children.size(); ++nth) {
        const std::uint32_t child = children[nth];
        if (facts_[inside_groups(records, child)].may_be_rival) {
            // `((t)(p))[1]` and `sizeof((t)(p))`
            const bool is_contested = nth == 0 && is_tighter;
            const Slot slot = slots_of(tables, {&op, 1}, nth, children.size())[0];
            facts_[child].group_matters =
                facts_[child].group_matters || is_contested || forbids(tables, slot, *rule.rival);
            facts_[node].may_be_rival =
                facts_[node].may_be_rival || (is_contested && facts_[child].may_be_rival);
        }
    }
    // In `(t)++`, nothing follows that could be the rival's operand.
    if (children.size() + (form.list ? 1 : 0) > 1 && is_among(rule.in, node) &&
        label(node - 1).kind() != Node::Kind::missing && keep_left_operand(rule, node)) {
        facts_[node].is_undecided = true;
        facts_[node].may_be_rival = is_tighter;
        keep_right_operand(rule, node);
    }
}

/// `x * (t) & y` may hold no product of x and t. False if the operand does not end in a rival.
bool ContextRules::keep_left_operand(const ContextRule& rule, std::uint32_t node) {
    const auto end = find_ending_rival(rule, node);
    bool is_in_group = false;
    for (auto each = find_first_child(tree_->records, node); end && each;
         each = each == end ? std::nullopt : towards_end(rule, *each)) {
        facts_[*each].group_matters = facts_[*each].group_matters || !is_in_group;
        is_in_group = label(*each).kind() == Node::Kind::group;
    }
    return end.has_value();
}

/// The `(t)` or `(t)(u)` with which the node's first operand ends. Inside another group, a `(t)` is
/// no rival, and is not printed. A `(t)(u)` is printed, and so that other group must be too.
std::optional<std::uint32_t> ContextRules::find_ending_rival(const ContextRule& rule,
                                                             std::uint32_t node) {
    const Records records = tree_->records;
    bool is_in_group = false;
    for (auto each = find_first_child(records, node); each; each = towards_end(rule, *each)) {
        const Edges own = edges(*each);
        if (label(*each).kind() == Node::Kind::group) {
            if (!is_in_group && is_bare(rule, *each - 1)) {
                return each;
            }
            is_in_group = true;
        } else if (own.right.exists() && own.right > edges(node).left) {
            break;  // precedence keeps a group around it
        } else if (facts_[*each].is_undecided && !own.right.exists()) {
            return holds_type(*each) ? each : std::nullopt;
        }
    }
    return std::nullopt;
}

/// Whether its one further operand is an atom, or ends with none, as in `(t)(u)` and `(t)(u *)`.
bool ContextRules::holds_type(std::uint32_t node) const {
    const std::uint32_t operand = inside_groups(tree_->records, node - 1);
    std::uint32_t last = operand;
    while (edges(last).right.exists()) {
        --last;
    }
    return count_children(tree_->records, node) == 2 &&
           (label(operand).kind() == Node::Kind::atom || label(last).kind() == Node::Kind::missing);
}

/// The operand with which a node ends, or which only a suffix of `in` follows, as in `(t)++ * p`.
/// None if the rival could not stand there, as in `sizeof(t) * 2`.
std::optional<std::uint32_t> ContextRules::towards_end(const ContextRule& rule,
                                                       std::uint32_t node) {
    const Tables& tables = *tree_->tables;
    if (label(node).kind() == Node::Kind::group) {
        return node - 1;
    }
    if (!label(node).has_op()) {
        return std::nullopt;
    }
    const Form& form = tables.forms[label(node).op()];
    if (!form.right.exists()) {
        return form.operands() == 1 && is_among(rule.in, node) ? std::optional{node - 1}
                                                               : std::nullopt;
    }
    const Slot last{label(node).op(), static_cast<std::uint16_t>(form.operands()), true};
    const Edges inner = edges(inside_groups(tree_->records, node - 1));
    const bool is_closed_off = inner.left.exists() && inner.left >= form.right;
    const bool takes_no_rival = !inner.right.exists() && forbids(tables, last, *rule.rival);
    return is_closed_off || takes_no_rival ? std::nullopt : std::optional{node - 1};
}

/// `(t) - a * b` may hold no product of a and b.
void ContextRules::keep_right_operand(const ContextRule& rule, std::uint32_t node) {
    const Records records = tree_->records;
    const machine::Edge before = edges(node).right;
    machine::Edge after;
    for (std::optional each = node - 1; before.exists() && each;) {
        const Edges own = edges(inside_groups(records, *each));
        const bool needs_group =
            own.left >= before || (after.exists() && own.right.exists() && own.right > after);
        if (!own.left.exists() || own.left < tree_->tables->forms[*rule.rival].right ||
            needs_group) {
            return;
        }
        facts_[*each].group_matters = true;
        after = own.left;
        each = label(*each).kind() == Node::Kind::group ? std::nullopt
                                                        : find_first_child(records, *each);
    }
}

}  // namespace siding::detail
