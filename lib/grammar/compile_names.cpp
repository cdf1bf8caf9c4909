#include "grammar/compile.hpp"
#include "grammar/names.hpp"
#include "spec/pattern.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

bool is_taken(const Tables& tables, const std::string& name) {
    const std::string item = '<' + name + '>';
    return tables.by_name.contains(name) || item == missing_item || item == juxtaposed_item ||
           tables.lexicon.find(item).kind != Found::Kind::none;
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

}  // namespace

Fault compile_names(Tables& tables, const Declarations& declared) {
    if (auto fault = name_operators(tables, declared)) {
        return fault;
    }
    for (const Operator& op : tables.operators) {
        tables.link_names.add(tables.forms[tables.id_of(op)].is_link ? link_name(op.pattern) : "");
    }
    return std::nullopt;
}

}  // namespace siding::detail
