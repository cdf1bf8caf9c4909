#include "import/stages.hpp"

#include <algorithm>
#include <utility>

namespace siding::importer {
namespace {

using Kind = Symbol::Kind;

class Reshaper {
public:
    Reshaper(Rules& rules, Derivations& derivations, SymbolId root)
        : rules_(rules), derivations_(derivations), operands_(rules) {
        for (const SymbolId id : derivations.alone(root)) {
            operands_.add(id);
        }
    }

    void run() {
        for (const SymbolId rule : rules_.all()) {
            if (rules_[rule].kind != Kind::rule) {
                continue;
            }
            std::vector<Alternative> alternatives = std::move(rules_[rule].alternatives);
            if (operands_.has(rule)) {
                for (Alternative& alternative : alternatives) {
                    recurse(rule, alternative);
                }
            } else {
                repeat(rule, alternatives);
            }
            rules_[rule].alternatives = std::move(alternatives);
        }
    }

private:
    [[nodiscard]] std::optional<Item> repeated(const Alternative& items, std::size_t at) const {
        const bool repeats = at < items.size() && rules_[items[at].symbol].kind == Kind::repeat;
        return repeats ? std::optional{rules_[items[at].symbol].alternatives[0][0]} : std::nullopt;
    }

    /// `a ('+' a)*` is `s: a | s '+' a`, and `'-'* a` is `s: a | '-' s`. With `+` for `*`, the
    /// first alternative has the operator too.
    void recurse(SymbolId rule, Alternative& items) {
        const auto is_plus = [&](std::size_t at) {
            const auto item = repeated(items, at + 1);
            return item && item->symbol == items[at].symbol;
        };
        const auto is_operand = [&](Item item) {
            return operands_.has(item.symbol) && !derivations_.may_be_empty(item.symbol);
        };
        const auto is_needed = [&](Item item) { return !derivations_.may_be_empty(item.symbol); };
        if (items.size() == 3 && is_operand(items[0]) && is_plus(1)) {
            items = {recursive(rule, {items[0], items[1]}, items[1], true)};
        } else if (items.size() == 3 && is_operand(items[2]) && is_plus(0)) {
            items = {recursive(rule, {items[0], items[2]}, items[0], false)};
        } else if (std::ranges::count_if(items, is_needed) == 1) {
            auto at = std::ranges::find_if(items, is_needed);
            const auto place = static_cast<std::size_t>(at - items.begin());
            if (!is_operand(*at)) {
                return;
            }
            if (const auto suffix = repeated(items, place + 1)) {
                *at = recursive(rule, {*at}, *suffix, true);
                at = items.erase(at + 1) - 1;
            }
            if (const auto prefix = place > 0 ? repeated(items, place - 1) : std::nullopt) {
                *at = recursive(rule, {*at}, *prefix, false);
                items.erase(at - 1);
            }
        }
    }

    Item recursive(SymbolId rule, const Alternative& base, Item more, bool on_the_right) {
        const Item self{rules_.part(rule, Kind::rule),
                        (on_the_right ? base.front() : base.back()).rank};
        rules_[self.symbol].alternatives = {base, on_the_right ? Alternative{self, more}
                                                               : Alternative{more, self}};
        return self;
    }

    /// `l: a | l ',' a` is `a (',' a)*`, and `l: a | a ',' l` is `(a ',')* a`.
    void repeat(SymbolId rule, std::vector<Alternative>& alternatives) {
        std::vector<Alternative> bases;
        std::vector<Alternative> tails;
        std::vector<Alternative> heads;
        for (const Alternative& items : alternatives) {
            const auto uses = std::ranges::count(items, rule, &Item::symbol);
            if (uses == 0) {
                bases.push_back(items);
            } else if (uses == 1 && items.front().symbol == rule) {
                tails.emplace_back(items.begin() + 1, items.end());
            } else if (uses == 1 && items.back().symbol == rule) {
                heads.emplace_back(items.begin(), items.end() - 1);
            } else {
                return;
            }
        }
        // With both, it is a level of operators, as `l: a | '-' l | l '!'` is.
        if (tails.empty() == heads.empty()) {
            return;
        }
        const bool has_tails = heads.empty();
        const Item base{rules_.part(rule, Kind::rule, std::move(bases))};
        const Item more{rules_.repeat(
            rule, {rules_.part(rule, Kind::rule, std::move(has_tails ? tails : heads))})};
        alternatives = {has_tails ? Alternative{base, more} : Alternative{more, base}};
    }

    Rules& rules_;
    Derivations& derivations_;
    Marks operands_;
};

}  // namespace

void reshape_repeats(Rules& rules, Derivations& derivations, SymbolId root) {
    Reshaper{rules, derivations, root}.run();
}

}  // namespace siding::importer
