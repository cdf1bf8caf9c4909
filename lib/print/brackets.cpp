// Where a tree's text needs brackets, from the grammar alone.
//
// Each way in which bare text could parse differently is a path from a node down to one in its
// operand, and brackets anywhere on that path settle it. Working upwards, and bracketing the top of
// each path that is still open, settles them all with the fewest pairs. Where the top can take no
// pair, the next node down that can gets it.

#include "operands/rules.hpp"
#include "operands/sorts.hpp"
#include "print/reading.hpp"
#include "print/script.hpp"
#include "print/sort_plan.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

using machine::Edge;

constexpr std::uint32_t no_node = UINT32_MAX;

/// With a bit for each of the first of Tables::groups.
using Groups = std::uint8_t;

/// What is known of a node before any pair is placed.
struct Setting {
    Slots slots{};
    /// Its highest ancestor that no pair can stand below, but for one around this node or in it.
    std::uint32_t last_chance_for = 0;
    Groups may_open = 0;  ///< those that would be read as groups where it starts
    bool takes_group = false;
    bool takes_needless_group = true;
};

/// What a subtree's text shows to its surroundings, given the brackets in it.
struct Exposed {
    Edge left_spine;   ///< the loosest left edge down its left spine
    Edge right_spine;  ///< the loosest right edge down its right spine
    /// The lowest operand around it whose operator would take one of its words as a part.
    std::uint32_t captured_in = no_node;
    Groups captured_by = 0;  ///< the groups that would do so
    bool is_bracketed = false;
    std::uint8_t group = 0;  ///< which of Tables::groups it is then in
};

enum class Side : std::uint8_t { left, right };

class Planner {
public:
    Planner(const TreeData& tree, Script& script, Brackets brackets)
        : tree_(tree), tables_(*tree.tables), records_(tree.records), script_(script),
          reader_(tree), other_reader_(tree), brackets_(brackets), wanted_(plan_sorts(tree)),
          sorts_(wanted_.size()), settings_(records_.size()), exposed_(records_.size()),
          group_matters_(find_where_groups_matter(tree)) {}

    /// With a bit for each node.
    void allow_only(const std::vector<bool>& may_take) { may_take_ = &may_take; }
    [[nodiscard]] std::optional<OperatorId> group_around(std::uint32_t node) const {
        return exposed_[node].is_bracketed ? std::optional{tables_.groups[exposed_[node].group]}
                                           : std::nullopt;
    }

    void run() {
        const std::uint32_t root = shown(tree_.root());
        settings_[root].may_open = find_openers(root);
        settle_setting(tree_.root(), no_node);
        for (std::uint32_t node = root + 1; node-- > 0;) {
            if (!records_[node].label.only_groups()) {
                pass_down(node);
            }
        }
        for (std::uint32_t node = 0; node <= root; ++node) {
            if (!records_[node].label.only_groups()) {
                settle(node);
            }
        }
        if (has_wrong_sort(root) || wants_needless_pair(root, no_node)) {
            bracket(root);
        }
    }

private:
    [[nodiscard]] std::uint32_t shown(std::uint32_t node) const {
        return skip_groups(records_, node);
    }
    [[nodiscard]] Edges edges(std::uint32_t node) const {
        return edges_of(tables_, records_[node].label);
    }
    [[nodiscard]] std::size_t group_count() const {
        return std::clamp<std::size_t>(tables_.groups.size(), 1, max_groups);
    }

    void find_operands(std::uint32_t node, std::vector<std::uint32_t>& operands) const {
        find_children(records_, node, operands);
        std::ranges::transform(operands, operands.begin(),
                               [&](std::uint32_t child) { return shown(child); });
    }

    // Downwards: where a pair may stand.

    void pass_down(std::uint32_t node) {
        const auto children = reader_.children(node);
        const auto operators = reader_.operators(node);
        for (std::size_t nth = 0; nth < children.size(); ++nth) {
            const std::uint32_t child = shown(children[nth]);
            Setting& setting = settings_[child];
            setting.slots = slots_of(tables_, operators, nth, children.size());
            if (nth == 0 && edges(node).left.exists()) {
                setting.may_open = settings_[node].may_open;
                setting.takes_needless_group = settings_[node].takes_needless_group;
            } else {
                setting.may_open = find_openers(child);
            }
            settle_setting(children[nth], node);
        }
    }

    /// A pair may not make `g(f())` into Lua's `g((f()))`, nor `f(k=1)` into Python's `f((k=1))`.
    void settle_setting(std::uint32_t with_groups, std::uint32_t above) {
        const std::uint32_t node = shown(with_groups);
        Setting& setting = settings_[node];
        const Node::Kind kind = records_[node].label.kind();
        setting.takes_group =
            (may_take_ == nullptr || (*may_take_)[node]) && setting.may_open != 0 &&
            kind != Node::Kind::missing &&
            (kind == Node::Kind::group || !group_matters_[with_groups]) &&
            (wanted_.empty() || (grouped(tables_, 0, could_be(node)) & wanted_[node]) != 0);
        setting.last_chance_for = above != no_node && !settings_[above].takes_group
                                      ? settings_[above].last_chance_for
                                      : node;
    }

    [[nodiscard]] Sorts could_be(std::uint32_t node) const {
        const Label label = records_[node].label;
        if (label.has_op()) {
            return rules_of(tables_, label.op()).results;
        }
        return label.kind() == Node::Kind::atom || label.is_optional()
                   ? sorts_of_leaf(tree_, records_[node])
                   : all_sorts;
    }

    /// In `a (b + c)`, a call would take the `(`. In `a in (b + c)`, so would `_ in ( _,* )`.
    Groups find_openers(std::uint32_t node) {
        Groups openers = 0;
        for (std::size_t group = 0; group < group_count(); ++group) {
            const Extent bare = script_.extent(node);
            script_.add_brackets(node, group);
            const Place opener = script_.extent(node).first;
            // What is wrong further left, as in `(return) a`, is settled there.
            const Stretch pair{script_[opener].previous, script_.extent(node).last};
            Place token = script_[opener].previous;
            while (script_[token].role == Written::Role::continuation) {
                token = script_[token].previous;
            }
            const bool is_taken = is_misread(script_, opener, pair) ||
                                  find_capture(script_, opener, pair) ||
                                  (script_[token].role != Written::Role::atom &&
                                   is_misread(script_, token, {token, pair.last}));
            // In `a (-b)` a call takes the pair, and `(a) (-b)` is no way out beside a cast.
            if (script_[token].role == Written::Role::juxtaposition &&
                looks_ahead(script_, opener)) {
                const Place operand = script_.previous_visible(opener);
                settings_[node].takes_needless_group =
                    operand == nowhere || !is_misread(script_, operand, {operand, pair.last});
            }
            script_.undo_brackets(node, bare);
            openers = static_cast<Groups>(openers | (is_taken ? 0U : 1U << group));
        }
        return openers;
    }

    // Upwards: where one must.

    void settle(std::uint32_t node) {
        find_operands(node, operands_);
        for (std::size_t nth = 0; nth < operands_.size(); ++nth) {
            const std::uint32_t child = operands_[nth];
            if (wants_needless_pair(child, node) || has_wrong_sort(child) || is_captured(child)) {
                bracket(child);
            }
            bracket_while(child, Side::left,
                          [&] { return is_taken_from_left(node, nth) || is_forbidden(node, nth); });
            bracket_while(child, Side::right, [&] { return is_taken_from_right(node, nth); });
        }
        for (std::size_t gap = 0; gap <= operands_.size() && !operands_.empty(); ++gap) {
            settle_gap(node, gap);
        }
        summarise(node, operands_);
    }

    /// `f((a, b))`, where the call would take the comma.
    [[nodiscard]] bool is_captured(std::uint32_t node) const {
        return exposed_[node].captured_in <= settings_[node].last_chance_for;
    }

    /// `(a + (b * c))`, in the form with a pair for each application.
    [[nodiscard]] bool wants_needless_pair(std::uint32_t inner, std::uint32_t above) const {
        const auto is = [&](std::uint32_t each, Node::Kind kind) {
            return each != no_node && records_[each].label.kind() == kind;
        };
        return brackets_ == Brackets::every_application && settings_[inner].takes_needless_group &&
               !is(inner, Node::Kind::atom) && !is(inner, Node::Kind::group) &&
               !is(above, Node::Kind::group);
    }

    /// JavaScript's `({a}) => b`, or Python's `(yield) + 1`.
    [[nodiscard]] bool has_wrong_sort(std::uint32_t node) const {
        return !wanted_.empty() && (sorts_[node] & wanted_[node]) == 0;
    }

    /// `a * (b + c)`. The middle of `a like (b and c) escape d` must not pop the short form either.
    [[nodiscard]] bool is_taken_from_left(std::uint32_t node, std::size_t nth) {
        const std::uint32_t child = operands_[nth];
        const StateId state = script_.extent(child).after;
        const Edge before =
            state == StateId::none ? edges(node).right : tables_.states[state].right;
        return (nth > 0 || !edges(node).left.exists()) && exposed_[child].left_spine >= before;
    }

    /// `(a + b) * c`; `(a = b) = c` on a `none` level; `(a < b) < c`, which is no chain.
    [[nodiscard]] bool is_taken_from_right(std::uint32_t node, std::size_t nth) const {
        const Label label = records_[node].label;
        const std::uint32_t child = operands_[nth];
        const Edge after = edges(node).left;
        if (!after.exists() || exposed_[child].is_bracketed ||
            (nth > 0 && (label.kind() != Node::Kind::chain || nth + 1 == operands_.size()))) {
            return false;
        }
        return exposed_[child].right_spine > after ||
               (label.has_op() && tables_.forms[label.op()].rejects_ties &&
                exposed_[child].right_spine == after) ||
               extends_chain(tables_, label, records_[child].label);
    }

    /// `a + (not b)` in Python. Where brackets around the node would not help, those around its
    /// first operand can, as in JavaScript's `(a?.b).c = d`.
    bool is_forbidden(std::uint32_t node, std::size_t nth) {
        const Ungrouped ungrouped = [this](std::uint32_t operand) {
            const std::uint32_t each = shown(operand);
            return records_[each].label.is_significant() || exposed_[each].is_bracketed
                       ? std::nullopt
                       : std::optional{each};
        };
        const auto is_rejected = [&](std::uint32_t operand, Which which) {
            return std::ranges::any_of(settings_[operand].slots, [&](Slot slot) {
                const auto found =
                    find_forbidden(tree_, other_reader_, slot, operand, ungrouped, which);
                return found && !found->even_grouped;
            });
        };
        return is_rejected(operands_[nth], Which::any_rule) ||
               (nth == 0 && is_rejected(node, Which::even_grouped));
    }

    /// The words around the gap before the nth operand: which a pair on either side may settle.
    void settle_gap(std::uint32_t node, std::size_t gap) {
        const auto is_wrong = [&] { return is_gap_misread(node, gap); };
        if (gap > 0) {
            bracket_while(operands_[gap - 1], Side::right,
                          [&] { return is_captured_by_short_form(node, gap); });
        }
        if (gap < operands_.size()) {
            bracket_while(operands_[gap], Side::left, is_wrong);
        }
        if (gap > 0) {
            bracket_while(operands_[gap - 1], Side::right, is_wrong);
        }
    }

    [[nodiscard]] Stretch bounds(std::uint32_t node, std::span<const std::uint32_t> operands) {
        return {script_.extent(edges(node).left.exists() ? operands.front() : node).first,
                script_.extent(edges(node).right.exists() ? operands.back() : node).last};
    }

    /// `a is (not b)` beside `is not`, `(a%) - b` beside an infix `%`, or `f (-x)`. It looks at the
    /// tokens that can see into the gap, those in it, and the first after it.
    bool is_gap_misread(std::uint32_t node, std::size_t gap) {
        const Stretch whole = bounds(node, operands_);
        if ((gap == 0 && edges(node).left.exists()) ||
            (gap == operands_.size() && edges(node).right.exists())) {
            return false;
        }
        Place place =
            gap == 0 ? whole.first : script_[script_.extent(operands_[gap - 1]).last].next;
        Place back = place;
        for (std::size_t seen = 0; seen < 2 * tables_.longest_part && back != whole.first;) {
            back = script_[back].previous;
            seen += script_[back].is_visible() ? 1U : 0U;
            if (looks_ahead(script_, back) && is_misread(script_, back, whole)) {
                return true;
            }
        }
        while (!script_[place].is_visible() && place != whole.last) {
            place = script_[place].next;
        }
        return is_misread(script_, place, whole);
    }

    /// The first token after an operand.
    [[nodiscard]] Place token_after(std::uint32_t operand) {
        return script_.next_visible(script_.extent(operand).last);
    }

    /// `if a then (if b then c) else d`.
    bool is_captured_by_short_form(std::uint32_t node, std::size_t gap) {
        if (tables_.short_forms == 0 || (gap == operands_.size() && edges(node).right.exists())) {
            return false;
        }
        const Place token = token_after(operands_[gap - 1]);
        const Stretch whole = bounds(node, operands_);
        for (std::uint32_t spine = operands_[gap - 1];
             !exposed_[spine].is_bracketed && edges(spine).right.exists();) {
            spine = shown(spine - 1);
            const StateId state = script_.extent(spine).after;
            if (tables_.states[state].short_form != State::not_short &&
                is_captured_by(script_, token, whole, state)) {
                return true;
            }
        }
        return false;
    }

    // Placing a pair.

    [[nodiscard]] std::optional<std::size_t> choose_group(std::uint32_t node) const {
        const Setting& setting = settings_[node];
        for (std::size_t group = 0;
             group < group_count() && setting.takes_group && !exposed_[node].is_bracketed;
             ++group) {
            if ((((setting.may_open & ~exposed_[node].captured_by) >> group) & 1) != 0 &&
                (wanted_.empty() || (grouped(tables_, group, sorts_[node]) & wanted_[node]) != 0)) {
                return group;
            }
        }
        return std::nullopt;
    }

    bool bracket(std::uint32_t node) {
        const auto group = choose_group(node);
        if (group) {
            script_.add_brackets(node, *group);
            exposed_[node] = {.is_bracketed = true, .group = static_cast<std::uint8_t>(*group)};
            if (!wanted_.empty()) {
                sorts_[node] = grouped(tables_, *group, sorts_[node]);
            }
        }
        return group.has_value();
    }

    /// While something is wrong, tries a pair around the highest node on that side's spine that can
    /// take one, and keeps it only if it helps.
    template <class IsWrong>
    void bracket_while(std::uint32_t top, Side side, IsWrong is_wrong) {
        if (exposed_[top].is_bracketed || !is_wrong()) {
            return;
        }
        spine_.clear();
        std::uint32_t node = top;
        for (; !choose_group(node);
             node = shown(side == Side::left ? *find_first_child(records_, node) : node - 1)) {
            if (exposed_[node].is_bracketed ||
                !(side == Side::left ? edges(node).left : edges(node).right).exists()) {
                return;
            }
            spine_.push_back(node);
        }
        const Extent extent = script_.extent(node);
        const Exposed exposed = exposed_[node];
        const Sorts sorts = wanted_.empty() ? 0 : sorts_[node];
        bracket(node);
        summarise_spine();
        if (is_wrong()) {
            script_.undo_brackets(node, extent);
            exposed_[node] = exposed;
            if (!wanted_.empty()) {
                sorts_[node] = sorts;
            }
            summarise_spine();
        }
    }

    void summarise_spine() {
        for (std::size_t depth = spine_.size(); depth-- > 0;) {
            find_operands(spine_[depth], spine_operands_);
            summarise(spine_[depth], spine_operands_);
        }
    }

    void summarise(std::uint32_t node, std::span<const std::uint32_t> operands) {
        const Edges own = edges(node);
        const Stretch whole = bounds(node, operands);
        script_.extent(node).first = whole.first;
        script_.extent(node).last = whole.last;
        Exposed exposed{.left_spine = own.left, .right_spine = own.right};
        if (own.left.exists()) {
            exposed.left_spine = std::max(own.left, exposed_[operands.front()].left_spine);
        }
        if (own.right.exists()) {
            exposed.right_spine = std::max(own.right, exposed_[operands.back()].right_spine);
        }
        const bool is_chain = records_[node].label.kind() == Node::Kind::chain;
        for (std::size_t nth = 0; nth < operands.size(); ++nth) {
            const Exposed& operand = exposed_[operands[nth]];
            exposed.captured_in =
                std::min(exposed.captured_in,
                         operand.captured_in > operands[nth] ? operand.captured_in : no_node);
            if (!tables_.states[script_.extent(operands[nth]).after].right.is_hole()) {
                exposed.captured_by |= operand.captured_by;
            }
            if (own.left.exists() && (nth == 0 || (is_chain && nth + 1 < operands.size()))) {
                note_captures(exposed, token_after(operands[nth]), whole);
            }
        }
        if (!own.left.exists() && records_[node].label.has_op() &&
            tables_.first_part(records_[node].label.op())[0] == SymbolId::any_word) {
            note_captures(exposed, whole.first, whole);
        }
        exposed_[node] = exposed;
        if (!wanted_.empty()) {
            sorts_[node] = actual_sorts(node, operands);
        }
    }

    /// Who would take the `,` of `a, b`: a call around it, or a group that is also a tuple.
    void note_captures(Exposed& exposed, Place token, Stretch within) const {
        if (token == nowhere) {
            return;
        }
        // In `f((a!))` beside `_ ( _ ! )`, the part that would be taken goes on past the operand.
        const bool goes_past =
            tables_.longest_part > 1 && !tables_.symbols[script_[token].symbol].later_parts.empty();
        if (const auto operand =
                goes_past ? find_capture(script_, token, {within.first}) : std::nullopt) {
            exposed.captured_in = std::min(exposed.captured_in, *operand);
        }
        exposed.captured_in =
            std::min(exposed.captured_in, find_capture(script_, token, within).value_or(no_node));
        for (std::size_t group = 0; group < std::min(tables_.groups.size(), max_groups); ++group) {
            if (is_captured_by(script_, token, within,
                               tables_.forms[tables_.groups[group]].first_state)) {
                exposed.captured_by = static_cast<Groups>(exposed.captured_by | (1U << group));
            }
        }
    }

    Sorts actual_sorts(std::uint32_t node, std::span<const std::uint32_t> operands) {
        if (!records_[node].label.has_op()) {
            return could_be(node);
        }
        operand_sorts_.clear();
        for (const std::uint32_t operand : operands) {
            operand_sorts_.push_back(sorts_[operand]);
        }
        const OperandSorts given =
            operands_of(tables_, records_[node].label.op(), other_reader_, node, operand_sorts_);
        const Sorts sorts = sorts_of(tables_, other_reader_.operators(node), given);
        return sorts == 0 ? could_be(node) : sorts;  // the fault is not its parent's
    }

    const TreeData& tree_;
    const Tables& tables_;
    Records records_;
    Script& script_;
    NodeReader reader_;
    NodeReader other_reader_;
    Brackets brackets_;
    const std::vector<bool>* may_take_ = nullptr;
    // By node. The first two are empty if the grammar has no sorts.
    std::vector<Sorts> wanted_;
    std::vector<Sorts> sorts_;
    std::vector<Setting> settings_;
    std::vector<Exposed> exposed_;
    std::vector<bool> group_matters_;

    std::vector<std::uint32_t> operands_;  // of the node in hand
    std::vector<std::uint32_t> spine_;
    std::vector<std::uint32_t> spine_operands_;
    std::vector<Sorts> operand_sorts_;
};

}  // namespace

std::string write_text(const TreeData& tree, Brackets brackets, Spaces spaces) {
    Script script{tree, brackets == Brackets::as_given};
    if (brackets != Brackets::as_given) {
        Planner{tree, script, brackets}.run();
    }
    return script.text(spaces);
}

std::vector<std::optional<OperatorId>>
plan_groups(const TreeData& tree, const std::vector<bool>& may_take, Brackets brackets) {
    Script script{tree, false};
    Planner planner{tree, script, brackets};
    planner.allow_only(may_take);
    planner.run();
    std::vector<std::optional<OperatorId>> groups(tree.records.size());
    for (std::uint32_t node = 0; node < groups.size(); ++node) {
        groups[node] = planner.group_around(node);
    }
    return groups;
}

}  // namespace siding::detail
