// Which operators and atoms make the check of a finished tree necessary. In a tree without them
// every node is an expression, no operand is forbidden and no group carries meaning.
// Where the check does run, traits say which operands it must look at.

#include "operands/compile.hpp"

#include <algorithm>
#include <map>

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

void give_traits(Tables& tables) {
    for (Form& form : tables.forms) {
        form.traits = (form.strict ? strict_trait : 0) | (form.is_group ? group_trait : 0);
    }
    for (std::size_t entry = 0; entry < tables.forbids.size(); ++entry) {
        const OperandRule& rule = tables.forbids[entry];
        for (const SymbolId atom : rule.bare_atoms) {
            tables.atom_classes[tables.symbols[atom].atom_class].traits |= forbidden_trait(entry);
        }
        const auto give_to = [&](const std::vector<OperatorId>& operators) {
            for (const OperatorId op : operators) {
                tables.forms[op].traits |= forbidden_trait(entry);
            }
        };
        give_to(rule.bare);
        give_to(rule.through);
        if (rule.even_grouped) {
            give_to(tables.groups);
        }
    }
}

void note_minded(const Tables& tables, Form& form, machine::Edge loosest_strict) {
    const auto strictness = [&](machine::Edge edge) {
        return edge.exists() && edge < loosest_strict ? strict_trait : 0;
    };
    const auto mind = [&](std::size_t operand, Traits trait) {
        form.minded_on_left |= operand <= 1 ? trait : 0;
        form.minded_elsewhere |= operand != 1 || !form.left.exists() ? trait : 0;
    };
    mind(1, strictness(form.left));
    mind(form.operands(), strictness(form.right));
    mind(0, form.optional_operands != 0 ? missing_trait : 0);
    for (const std::size_t entry : form.forbids) {
        mind(tables.forbids[entry].operand, forbidden_trait(entry));
    }
    for (const std::size_t entry : form.significant) {
        mind(tables.significant[entry].operand, group_trait);
    }
}

void note_minded(Tables& tables) {
    machine::Edge loosest_strict;
    for (const Form& form : tables.forms) {
        loosest_strict =
            form.strict ? std::max({loosest_strict, form.left, form.right}) : loosest_strict;
    }
    struct Level {
        Traits minded = 0;
        std::size_t links = 0;
    };
    std::map<machine::Edge, Level> levels;
    for (Form& form : tables.forms) {
        note_minded(tables, form, loosest_strict);
        if (form.is_link) {
            levels[form.left].minded |= form.minded_on_left | form.minded_elsewhere;
            ++levels[form.left].links;
        }
    }
    for (Form& form : tables.forms) {
        if (form.is_link) {
            form.minded_on_left = form.minded_elsewhere = levels[form.left].minded;
            form.is_only_link = levels[form.left].links == 1;
        }
    }
}

}  // namespace

void compile_risks(Tables& tables) {
    mark_operators(tables);
    mark_atoms(tables);
    give_traits(tables);
    note_minded(tables);
}

}  // namespace siding::detail
