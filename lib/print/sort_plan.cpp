#include "print/sort_plan.hpp"

#include "operands/sorts.hpp"
#include "tree/parts.hpp"

#include <bit>

namespace siding::detail {
namespace {

class SortPlanner {
public:
    explicit SortPlanner(const TreeData& tree)
        : tree_(tree), tables_(*tree.tables), reader_(tree), word_reader_(tree),
          bare_(tree.records.size()), wanted_(tree.records.size(), all_sorts) {}

    std::vector<Sorts> run() && {
        for (std::uint32_t node = 0; node <= tree_.root(); ++node) {
            const Label label = tree_.records[node].label;
            if (label.has_op() && !label.only_groups()) {
                bare_[node] =
                    sorts_of(tables_, reader_.operators(node), children_sorts(node, true));
            } else if (label.kind() == Node::Kind::atom || label.is_optional()) {
                bare_[node] = sorts_of_leaf(tree_, tree_.records[node]);
            }
            bare_[node] = bare_[node] == 0 ? all_sorts : bare_[node];  // no brackets would mend it
        }
        wanted_[skip_groups(tree_.records, tree_.root())] = tables_.operands->start_sorts;
        for (std::uint32_t node = tree_.root() + 1; node-- > 0;) {
            if (const Label label = tree_.records[node].label;
                label.has_op() && !label.only_groups()) {
                pass_down(node);
            }
        }
        return std::move(wanted_);
    }

private:
    OperandSorts children_sorts(std::uint32_t node, bool may_group) {
        children_.clear();
        sorts_.clear();
        for (const std::uint32_t given : reader_.children(node)) {
            const std::uint32_t child = skip_groups(tree_.records, given);
            const bool takes_group =
                may_group && tree_.records[child].label.kind() != Node::Kind::missing;
            children_.push_back(child);
            sorts_.push_back(bare_[child] | (takes_group ? grouped(tables_, 0, bare_[child]) : 0));
        }
        return operands_of(tables_, tree_.records[node].label.op(), word_reader_, node, sorts_);
    }

    /// What the node itself must be, inside the group if it needs one.
    [[nodiscard]] Sorts own_sorts(std::uint32_t node) const {
        if ((bare_[node] & wanted_[node]) != 0 || tables_.groups.empty()) {
            return wanted_[node];
        }
        Sorts inner = 0;
        for (const Production& production : rules_of(tables_, tables_.groups[0]).productions) {
            inner |= (production.result & wanted_[node]) != 0 ? production.elements[0].wanted : 0;
        }
        return inner;
    }

    void pass_down(std::uint32_t node) {
        const Sorts own = own_sorts(node);
        const auto operators = reader_.operators(node);
        for (const bool may_group : {false, true}) {
            const OperandSorts all = children_sorts(node, may_group);
            if ((sorts_of(tables_, operators, all) & own) == 0) {
                continue;
            }
            for (std::size_t link = 0; link < operators.size(); ++link) {
                const OperandSorts operands =
                    operators.size() == 1 ? all : OperandSorts{all.sorts.subspan(link, 2)};
                assign(*std::ranges::find_if(rules_of(tables_, operators[link]).productions,
                                             [&](const Production& each) {
                                                 return (each.result & own) != 0 &&
                                                        fits(each, operands);
                                             }),
                       operands, link);
            }
            return;
        }
    }

    /// Finds the elements that each child could be from the left, and then chooses from the right.
    void assign(const Production& production, const OperandSorts& given, std::size_t first) {
        const std::span<const Sorts> operands = given.sorts;
        places_.clear();
        Progress progress{production, given};
        for (const Sorts operand : operands) {
            places_.push_back(progress.places());
            progress.take(operand);
        }
        std::size_t next = production.elements.size();
        for (std::size_t nth = operands.size(); nth-- > 0;) {
            const std::uint32_t child = children_[first + nth];
            std::size_t chosen = SIZE_MAX;
            for (std::size_t place = std::min(next + 1, production.elements.size()); place-- > 0;) {
                const Sorts wanted = production.elements[place].wanted;
                const bool leads_on = place < next || ((production.may_repeat >> place) & 1U) != 0;
                if (leads_on && ((places_[nth] >> place) & 1U) != 0 &&
                    (wanted & operands[nth]) != 0 &&
                    (chosen == SIZE_MAX ||
                     ((wanted & bare_[child]) != 0 &&
                      (production.elements[chosen].wanted & bare_[child]) == 0))) {
                    chosen = place;
                }
                if (place < next && ((production.may_lack >> place) & 1U) == 0) {
                    break;
                }
            }
            wanted_[child] = production.elements[chosen].wanted;
            next = chosen;
        }
    }

    const TreeData& tree_;
    const Tables& tables_;
    NodeReader reader_;
    NodeReader word_reader_;
    std::vector<Sorts> bare_;  // by node: its sorts with no group around it, but any inside
    std::vector<Sorts> wanted_;
    // Of the node in hand.
    std::vector<std::uint32_t> children_;
    std::vector<Sorts> sorts_;
    std::vector<std::uint64_t> places_;
};

}  // namespace

std::vector<Sorts> plan_sorts(const TreeData& tree) {
    return tree.tables->has_sorts ? SortPlanner{tree}.run() : std::vector<Sorts>{};
}

}  // namespace siding::detail
