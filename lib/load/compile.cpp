#include "load/compile.hpp"

#include "grammar/compile.hpp"
#include "lex/compile_lexicon.hpp"
#include "load/check_words.hpp"
#include "operands/compile.hpp"
#include "parse/fused/fused_tables.hpp"
#include "parse/mistakes.hpp"
#include "rpn/tables.hpp"
#include "text/utf8.hpp"

#include <utility>

namespace siding::detail {
namespace {

/// The oracle reads these two keys from the spec, and counts on their naming something.
Fault check_oracle_keys(const Tables& tables) {
    const GrammarSpec& spec = tables.spec;
    for (std::size_t set = 0; set < spec.alike.size(); ++set) {
        const std::string place = element("alike", set);
        if (spec.alike[set].size() < 2) {
            return fault_at(place, "list at least two patterns that spell the same operator");
        }
        for (std::size_t nth = 0; nth < spec.alike[set].size(); ++nth) {
            const auto op = find_operator(tables, spec.alike[set][nth]);
            if (!op && spec.alike[set][nth] != "_") {
                return fault_at(element(place, nth), op.error());
            }
        }
    }
    for (std::size_t nth = 0; nth < spec.needs_context.size(); ++nth) {
        const auto op = find_operator(tables, spec.needs_context[nth]);
        if (!op && !find_atom(tables, spec.needs_context[nth])) {
            return fault_at(element("needs_context", nth), op.error());
        }
    }
    return std::nullopt;
}

Fault run_stages(Tables& tables) {
    Declarations declared;
    if (auto fault = compile_lexicon(tables.lexicon, tables.spec)) {
        return fault;
    }
    if (auto fault = compile_operators(tables, declared)) {
        return fault;
    }
    if (auto fault = compile_aliases(tables.lexicon, tables.spec)) {
        return fault;
    }
    compile_automata(tables.lexicon, tables.spec);
    const auto operands = std::make_shared<OperandTables>();
    if (auto fault = compile_sorts(tables, *operands, declared)) {
        return fault;
    }
    for (const auto stage : {compile_states, compile_names}) {
        if (auto fault = stage(tables, declared)) {
            return fault;
        }
    }
    if (auto fault = compile_rules(tables, *operands)) {
        return fault;
    }
    for (const Fault& fault :
         {check_oracle_keys(tables), check_words(tables.spec, declared), check_mistakes(tables)}) {
        if (fault) {
            return fault;
        }
    }
    tables.operands = operands;
    tables.fused = std::make_shared<FusedTables>(compile_fused(tables));
    tables.rpn = std::make_shared<RpnTables>(compile_rpn(tables));
    return std::nullopt;
}

}  // namespace

Result<std::shared_ptr<const Tables>> compile(GrammarSpec spec) {
    if (find_invalid_utf8(spec.name) != std::string_view::npos) {
        return fault_at("name", "it is not UTF-8");
    }
    auto tables = std::make_shared<Tables>();
    tables->spec = std::move(spec);
    if (auto fault = run_stages(*tables)) {
        return *std::move(fault);
    }
    return std::shared_ptr<const Tables>{std::move(tables)};
}

}  // namespace siding::detail
