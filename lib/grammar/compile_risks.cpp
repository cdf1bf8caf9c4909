// Which operators and atoms make the check of a finished tree necessary. In a tree without them
// every node is an expression, no operand is forbidden and no group carries meaning.

#include "grammar/compile_operators.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

/// Whether it makes an expression of any expressions, however many its list has.
bool takes_any_expressions(const Tables& tables, const Form& form, const Production& production) {
    bool has_free_list = !form.list;
    for (std::size_t place = 0; place < production.elements.size(); ++place) {
        const bool takes_them = (production.elements[place].wanted & tables.expression_sorts) != 0;
        const bool is_of_list = form.list && production.elements[place].operand ==
                                                 form.list->hole + (form.left.exists() ? 2 : 1);
        if (is_of_list ? ((production.may_lack >> place) & 1U) == 0 : !takes_them) {
            return false;
        }
        has_free_list =
            has_free_list || (takes_them && ((production.may_repeat >> place) & 1U) != 0);
    }
    return has_free_list && (production.result & expression_sort) != 0;
}

Risk own_risk(const Tables& tables, const Form& form) {
    const bool is_always_expression =
        !tables.has_sorts || std::ranges::any_of(form.productions, [&](const Production& each) {
            return takes_any_expressions(tables, form, each);
        });
    return form.rejects_ties || form.strict || !is_always_expression ? Risk::always : Risk::never;
}

bool concerns_left_operand(const Form& form, const OperandRule& rule) {
    return form.left.exists() && !form.is_link && rule.operand == 1;
}

void mark_operators(Tables& tables) {
    bool any_group_may_matter = !tables.significant_at_start.empty();
    for (Form& form : tables.forms) {
        form.risk = own_risk(tables, form);
        for (const std::size_t entry : form.forbids) {
            const bool is_left = concerns_left_operand(form, tables.forbids[entry]);
            form.risk = std::max(form.risk, is_left ? Risk::by_left_operand : Risk::always);
        }
        for (const std::size_t entry : form.significant) {
            if (concerns_left_operand(form, tables.significant[entry])) {
                form.risk = std::max(form.risk, Risk::by_left_operand);
            } else {
                any_group_may_matter = true;
            }
        }
    }
    const bool root_may_misfit = (tables.start_sorts & tables.expression_sorts) == 0;
    for (Form& form : tables.forms) {
        if (root_may_misfit || (form.is_group && any_group_may_matter)) {
            form.risk = Risk::always;
        }
        tables.has_risks = tables.has_risks || form.risk != Risk::never;
    }
    for (State& state : std::span{tables.states}.subspan(1)) {
        state.risk = tables.forms[state.op].risk;
    }
}

void mark_atoms(Tables& tables) {
    const Sorts harmless =
        (tables.start_sorts & tables.expression_sorts) != 0 ? expression_sort : 0;
    for (Symbol& symbol : tables.symbols) {
        symbol.is_risky_atom = tables.has_sorts && (symbol.sorts & harmless) == 0;
    }
}

void mark_suspect_operands(Tables& tables) {
    for (const Form& form : tables.forms) {
        tables.is_suspect_operator.add(form.strict ? 1 : 0);
    }
    for (const OperandRule& forbid : tables.forbids) {
        for (const SymbolId atom : forbid.bare_atoms) {
            tables.atom_classes[tables.symbols[atom].atom_class].is_suspect = true;
        }
        for (const auto* named : {&forbid.bare, &forbid.through}) {
            for (const OperatorId op : *named) {
                tables.is_suspect_operator[op] = 1;
            }
        }
    }
}

}  // namespace

void compile_risks(Tables& tables) {
    mark_operators(tables);
    mark_atoms(tables);
    mark_suspect_operands(tables);
}

}  // namespace siding::detail
