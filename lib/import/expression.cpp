#include "import/expression.hpp"

#include <algorithm>
#include <tuple>

namespace siding::importer {
namespace {

using Kind = Symbol::Kind;

bool is_atom(Kind kind) {
    return kind == Kind::token || kind == Kind::identifier || kind == Kind::number;
}

struct Candidate {
    SymbolId rule{};
    std::size_t operators = 0;
    bool is_grouped = false;  // one of its operands is itself in brackets
};

Candidate survey(const Rules& rules, Derivations& derivations, SymbolId root, Budget& budget) {
    const auto is_word = [&](Item item) {
        return rules[item.symbol].kind != Kind::rule || rules[item.symbol].is_token;
    };
    const auto is_operand = [&](Item item) {
        return !is_word(item) && !derivations.may_be_empty(item.symbol) &&
               derivations.stands_for(item.symbol, root);
    };
    Candidate found{root};
    for (const SymbolId rule : derivations.alone(root)) {
        if (!budget.spend(rules[rule].alternatives.size())) {
            break;
        }
        for (const Alternative& items : rules[rule].alternatives) {
            if (items.size() > 1 && (is_operand(items.front()) || is_operand(items.back()))) {
                ++found.operators;
            } else if (items.size() == 3 && items[1].symbol == root && is_word(items[0])) {
                found.is_grouped = true;
            }
        }
    }
    return found;
}

Marks with_alone(const Rules& rules, const Derivations& derivations, Kind kind) {
    return derivations.with_alone([&](SymbolId id) { return rules[id].kind == kind; });
}

/// The members that have atoms, and more of them than a name or a literal has.
Marks find_levels(const Rules& rules, Derivations& derivations, const Expression& expression) {
    const auto count_atoms = [&](SymbolId id) {
        return std::ranges::count_if(derivations.alone(id),
                                     [&](SymbolId each) { return is_atom(rules[each].kind); });
    };
    const Marks has_identifier = with_alone(rules, derivations, Kind::identifier);
    const Marks has_number = with_alone(rules, derivations, Kind::number);
    const auto all_atoms = count_atoms(expression.root);
    Marks levels{rules};
    levels.add(expression.root);
    for (const SymbolId id : derivations.alone(expression.root)) {
        const auto atoms = rules[id].kind == Kind::rule ? count_atoms(id) : 0;
        const bool has_many = has_number.has(id) || 2 * atoms > all_atoms;
        if ((atoms > 0 && atoms == all_atoms) || (expression.compound.has(id) && has_many) ||
            (has_identifier.has(id) && has_number.has(id))) {
            levels.add(id);
        }
    }
    return levels;
}

/// The rules that stand for one thing, unlike a list or an option.
Marks find_singles(const Rules& rules, const Derivations& derivations,
                   const Expression& expression) {
    const Marks repeats =
        derivations.with_inside([&](SymbolId id) { return rules[id].kind == Kind::repeat; },
                                [&](SymbolId id) { return rules[id].name.empty(); });
    const auto has_repeat = [&](const Alternative& items) {
        return std::ranges::any_of(items, [&](Item item) { return repeats.has(item.symbol); });
    };
    Marks singles{rules};
    for (const SymbolId id : rules.all()) {
        if (expression.members.has(id) ||
            (!derivations.may_be_empty(id) &&
             std::ranges::none_of(rules[id].alternatives, has_repeat))) {
            singles.add(id);
        }
    }
    return singles;
}

}  // namespace

std::optional<SymbolId> find_expression(const Rules& rules, Derivations& derivations,
                                        Budget& budget) {
    constexpr std::string_view likely = " expression expressions expr exp test query ";
    constexpr std::string_view unlikely = " list lists sequence args arguments statement "
                                          "statements stmt stmts stat stats opt optional ";
    std::vector<Candidate> candidates;
    std::size_t most = 0;
    for (const SymbolId id : rules.all()) {
        if (rules[id].kind == Kind::rule && !rules[id].name.empty() && !rules[id].is_token) {
            candidates.push_back(survey(rules, derivations, id, budget));
            most = std::max(most, candidates.back().operators);
        }
    }
    if (most == 0) {
        return std::nullopt;
    }
    // A rule around the expression may have an operator or two more, such as `expression ';'`.
    const auto merit = [&](const Candidate& each) {
        const std::string& name = rules[each.rule].name;
        const bool is_rich = 2 * each.operators > most;
        const bool is_plain = !name_has(name, unlikely) && name.find("list") == std::string::npos &&
                              !derivations.may_be_empty(each.rule);
        const bool is_likely = name_has(name, likely);
        const bool is_usual =
            is_likely && words_of_name(name).size() == 1 && 5 * each.operators >= 4 * most;
        const auto size = std::ssize(derivations.alone(each.rule));
        return std::tuple(is_rich, is_plain, is_usual, is_likely, each.is_grouped, each.operators,
                          -size);
    };
    return std::ranges::max(candidates, {}, merit).rule;
}

Expression::Expression(const Rules& rules, Derivations& derivations, SymbolId rule)
    : root(rule), members(rules), operands(rules), compound(rules), names(rules) {
    const Marks holds_root = derivations.with_inside([&](SymbolId id) { return id == root; });
    for (const SymbolId id : derivations.alone(root)) {
        members.add(id);
        if (holds_root.has(id)) {
            compound.add(id);
        }
    }
    const Marks levels = find_levels(rules, derivations, *this);
    const Marks singles = find_singles(rules, derivations, *this);
    const auto is_single = [&](SymbolId id) { return singles.has(id); };
    const Marks choices =
        derivations.with_alone([&](SymbolId id) { return levels.has(id); }, is_single);
    const auto has_outer_operand = [&](const Alternative& items) {
        return items.size() > 1 &&
               (compound.has(items.front().symbol) || choices.has(items.front().symbol) ||
                choices.has(items.back().symbol));
    };
    operands = derivations.with_alone(
        [&](SymbolId id) {
            return levels.has(id) || (members.has(id) && std::ranges::any_of(rules[id].alternatives,
                                                                             has_outer_operand));
        },
        is_single);

    const Marks has_stranger = derivations.with_alone(
        [&](SymbolId id) {
            return !members.has(id) &&
                   std::ranges::any_of(rules[id].alternatives,
                                       [](const Alternative& items) { return items.size() != 1; });
        },
        [&](SymbolId id) { return !members.has(id); });
    compound = derivations.with_alone([&](SymbolId id) { return compound.has(id); },
                                      [&](SymbolId id) { return !has_stranger.has(id); });

    const Marks has_identifier = with_alone(rules, derivations, Kind::identifier);
    const Marks has_operand = derivations.with_alone([&](SymbolId id) { return operands.has(id); });
    for (const SymbolId id : rules.all()) {
        if (has_identifier.has(id) && !has_operand.has(id) && !rules[id].name.empty() &&
            !derivations.may_be_empty(id)) {
            names.add(id);
        }
    }
}

}  // namespace siding::importer
