#include "grammar/compile.hpp"
#include "grammar/names.hpp"
#include "spec/pattern.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

bool is_taken(const Tables& tables, const std::string& name) {
    const std::string item = '<' + name + '>';
    return tables.by_name.contains(name) || item == missing_item || item == juxtaposed_item ||
           tables.spellings.find(item).kind != Spelling::Kind::none;
}

Objection check_name(const Tables& tables, const Declarations& declared, const std::string& name) {
    if (auto fault = fault_in_word(name)) {
        return fault;
    }
    if (const auto other = tables.by_name.find(name); other != tables.by_name.end()) {
        return backquoted(name) + " is also that of " + cite(declared[other->second]);
    }
    if (is_taken(tables, name)) {
        return backquoted(name) + " would clash with " + backquoted('<' + name + '>') + " in RPN";
    }
    return std::nullopt;
}

// Given names come first, so that a default one makes way for them.
Fault name_operators(Tables& tables, const Declarations& declared) {
    for (const Operator& op : tables.operators) {
        if (op.name.empty()) {
            continue;
        }
        const OperatorId id = tables.id_of(op);
        if (const auto objection = check_name(tables, declared, op.name)) {
            return fault_in(declared[id], "its name " + *objection + "; choose another");
        }
        tables.by_name.emplace(op.name, id);
    }
    for (Operator& op : tables.operators) {
        if (op.name.empty()) {
            const std::string usual = default_name(op.pattern);
            op.name = usual;
            for (int variant = 2; is_taken(tables, op.name); ++variant) {
                op.name = usual + '#' + std::to_string(variant);
            }
            tables.by_name.emplace(op.name, tables.id_of(op));
        }
        tables.longest_name = std::max(tables.longest_name, op.name.size());
    }
    for (const Operator& op : tables.operators) {
        if (const auto other = read_compound_name(tables, op.name)) {
            return fault_in(declared[tables.id_of(op)], "in RPN its name would mean " +
                                                            cite(declared[other->operators[0]]) +
                                                            "; give it another `name`");
        }
    }
    return std::nullopt;
}

// A word stands for its binary operator, or else for its only operator.
void choose_rpn_words(Tables& tables) {
    for (Symbol& symbol : tables.symbols) {
        std::vector<OperatorId> spelled;
        for (const auto* roles : {&symbol.after_operand, &symbol.before_operand}) {
            for (const Transition& role : *roles) {
                // Of two that share a part, such as `yield _` and `yield`, only the longer counts.
                for (const StateId state : {role.goes_on, role.ends}) {
                    if (state != StateId::none &&
                        tables.forms[tables.states[state].op].is_one_word) {
                        spelled.push_back(tables.states[state].op);
                        break;
                    }
                }
            }
        }
        if (symbol.kind != Symbol::Kind::keyword && !spelled.empty() &&
            (spelled.size() == 1 || tables.forms[spelled[0]].operands() == 2)) {
            symbol.in_rpn = spelled[0];
            tables.forms[spelled[0]].is_bare_in_rpn = true;
        }
    }
}

/// One that varies, if the text is too long.
ShortItem short_item(std::string_view text) {
    ShortItem item;
    if (text.size() <= item.text.size()) {
        std::ranges::copy(text, item.text.begin());
        item.size = static_cast<std::uint8_t>(text.size());
    }
    return item;
}

void spell_short_items(Tables& tables) {
    const bool spelling_varies = tables.spec.ignore_case || !tables.spec.aliases.empty();
    for (const Operator& op : tables.operators) {
        const Form& form = tables.forms[tables.id_of(op)];
        std::string text;
        if (!op.is_group) {
            text =
                form.is_bare_in_rpn ? tables.part_text(form.parts[0]) + ' ' : '<' + op.name + "> ";
        }
        const bool varies = form.list || form.wildcards > 0 ||
                            (form.is_bare_in_rpn && spelling_varies) ||
                            (op.is_group && !tables.significant.empty());
        tables.rpn_items.add(varies ? ShortItem{} : short_item(text));
        tables.link_names.add(form.is_link ? link_name(op.pattern) : "");
    }
    tables.rpn_items.resize(tables.operators.size() + static_cast<std::size_t>(NodeKind::missing));
    for (const std::string_view text : {missing_item, juxtaposed_item}) {
        tables.rpn_items.add(short_item(std::string{text} + ' '));
    }
}

}  // namespace

Fault compile_names(Tables& tables, const Declarations& declared) {
    if (auto fault = name_operators(tables, declared)) {
        return fault;
    }
    choose_rpn_words(tables);
    spell_short_items(tables);
    return std::nullopt;
}

}  // namespace siding::detail
