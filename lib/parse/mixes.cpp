#include "parse/mixes.hpp"

#include "grammar/mix_rules.hpp"
#include "text/quote.hpp"

namespace siding::detail {
namespace {

class MixCheck {
public:
    MixCheck(TreeData& tree, MixBuffers& buffers)
        : tree_(tree), buffers_(buffers), tables_(*tree.tables), records_(tree.records) {}

    void run() {
        for (std::uint32_t node = 0; node < records_.size(); ++node) {
            const Label label = records_[node].label;
            if (label.kind() == Node::Kind::chain) {
                check_chain(node);
            } else if (label.kind() == Node::Kind::operation &&
                       tables_.shapes[label.op()].checks_operands) {
                check_operation(node, label.op());
            }
        }
    }

    // What find_offence() asks.

    [[nodiscard]] std::optional<std::uint32_t> bare(std::uint32_t node, bool through_groups) const {
        while (through_groups && records_[node].label.kind() == Node::Kind::group) {
            --node;
        }
        return records_[node].label.kind() == Node::Kind::group ? std::nullopt
                                                                : std::optional{node};
    }

    std::span<const OperatorId> operators(std::uint32_t node) {
        const Label label = records_[node].label;
        if (label.kind() == Node::Kind::chain) {
            return links_of(node, buffers_.operand_links);
        }
        only_ = label.op();
        return {&only_, label.has_op() ? 1U : 0U};
    }

    [[nodiscard]] std::optional<std::uint32_t> first_child(std::uint32_t node) const {
        return find_first_child(records_, node);
    }

private:
    std::span<const Part> parts_of(std::uint32_t node) {
        find_children(records_, node, buffers_.children);
        find_parts(tree_, node, buffers_.children, buffers_.parts);
        return buffers_.parts;
    }

    std::span<const OperatorId> links_of(std::uint32_t chain, std::vector<OperatorId>& links) {
        links.clear();
        for (const Part& part : parts_of(chain)) {
            links.push_back(tables_.id_of(*part.op));
        }
        return links;
    }

    void check_chain(std::uint32_t chain) {
        std::uint32_t end = chain;
        const std::span<const OperatorId> links = links_of(chain, buffers_.links);
        for (std::size_t nth = links.size() + 1; nth-- > 0; end = records_[end - 1].first) {
            if (nth == links.size() || check_operand(chain, {links[nth], 1}, end - 1)) {
                if (nth > 0) {
                    check_operand(chain, {links[nth - 1], 2}, end - 1);
                }
            }
        }
    }

    void check_operation(std::uint32_t node, OperatorId op) {
        const std::size_t arity = count_children(records_, node);
        std::uint32_t end = node;
        for (std::size_t nth = arity; nth-- > 0; end = records_[end - 1].first) {
            const bool fine = check_operand(node, slot_of(tables_, op, nth, arity), end - 1);
            if (fine && nth == 0 && tables_.shapes[op].rejects_ties) {
                check_ties(node, end - 1);
            }
        }
    }

    bool check_operand(std::uint32_t parent, Slot slot, std::uint32_t operand) {
        const auto offence = find_offence(tables_, slot, operand, *this);
        if (!offence) {
            return true;
        }
        std::string message = pattern(offence->op) + " may not be operand " +
                              std::to_string(slot.operand) + " of " + pattern(slot.op);
        message += offence->has_no_mend
                       ? ", even in parentheses"
                       : " without parentheses; write " +
                             regrouped(records_[parent].span, records_[offence->node].span);
        tree_.diagnostics.push_back(
            {Diagnostic::Code::forbidden_mix, records_[operand].span, std::move(message)});
        return false;
    }

    /// The operators that the machine popped for this one are the right spine of its left operand.
    void check_ties(std::uint32_t node, std::uint32_t left_operand) {
        const OperatorId op = records_[node].label.op();
        for (std::uint32_t rival = left_operand;; --rival) {
            const machine::Edge right = edges_of(tables_, records_[rival].label).right;
            if (!right.exists()) {
                return;
            }
            if (right == tables_.shapes[op].left) {
                const Span whole = records_[node].span;
                tree_.diagnostics.push_back(
                    {Diagnostic::Code::non_associative, parts_of(node).front().span,
                     pattern(op) + " does not associate with the " +
                         pattern(records_[rival].label.op()) + " before it; write " +
                         regrouped(whole, records_[left_operand].span) + " or " +
                         regrouped(whole, {records_[rival - 1].span.begin, whole.end})});
                return;
            }
        }
    }

    [[nodiscard]] std::string pattern(OperatorId op) const {
        return backquoted(tables_.operators[op].pattern);
    }

    /// The text of `whole`, with brackets around `inner`.
    [[nodiscard]] std::string regrouped(Span whole, Span inner) const {
        std::string open = "(";
        std::string close = ")";
        if (const auto group = tables_.printed_group;
            group && tables_.operators[*group].pattern != "( _ )") {
            open = tables_.part_text(tables_.shapes[*group].parts[0]) + ' ';
            close = ' ' + tables_.part_text(tables_.shapes[*group].parts[1]);
        }
        const auto text = [&](std::uint32_t begin, std::uint32_t end) {
            return excerpt(Span{begin, end}.in(tree_.source));
        };
        return '`' + text(whole.begin, inner.begin) + open + text(inner.begin, inner.end) + close +
               text(inner.end, whole.end) + '`';
    }

    TreeData& tree_;
    MixBuffers& buffers_;
    const Tables& tables_;
    std::span<const Record> records_;
    OperatorId only_{};
};

}  // namespace

void report_mixes(TreeData& tree, MixBuffers& buffers) {
    MixCheck{tree, buffers}.run();
}

}  // namespace siding::detail
