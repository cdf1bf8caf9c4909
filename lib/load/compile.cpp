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

/// Each must be a pattern, or else something that `is_other` takes.
template <class IsOther>
Fault check_patterns(const Tables& tables, const std::string& place,
                     const std::vector<std::string>& patterns, IsOther is_other) {
    for (std::size_t nth = 0; nth < patterns.size(); ++nth) {
        if (const auto op = find_operator(tables, patterns[nth]); !op && !is_other(patterns[nth])) {
            return fault_at(element(place, nth), op.error());
        }
    }
    return std::nullopt;
}

/// The oracle reads these keys from the spec, and counts on their naming something.
Fault check_oracle_keys(const Tables& tables) {
    const GrammarSpec& spec = tables.spec;
    const auto is_operand = [](const std::string& text) { return text == "_"; };
    const auto is_atom = [&](const std::string& text) {
        return text == "<missing>" || find_atom(tables, text).has_value();
    };
    const auto nothing = [](const std::string&) { return false; };
    Fault fault = check_patterns(tables, "needs_context", spec.needs_context, is_atom);
    for (std::size_t nth = 0; nth < spec.alike.size() && !fault; ++nth) {
        const std::string place = element("alike", nth);
        fault = spec.alike[nth].size() < 2
                    ? fault_at(place, "list at least two patterns that spell the same operator")
                    : check_patterns(tables, place, spec.alike[nth], is_operand);
    }
    for (std::size_t nth = 0; nth < spec.tolerated.size() && !fault; ++nth) {
        const ForbidSpec& mix = spec.tolerated[nth];
        const std::string place = element("tolerated", nth);
        if (mix != ForbidSpec{mix.in, mix.operand, mix.bare} || mix.in.empty() ||
            mix.bare.empty()) {
            return fault_at(place, "give `in` and `bare`, perhaps `operand`, and no other key");
        }
        fault = check_patterns(tables, member(place, "in"), mix.in, nothing);
        fault = fault ? fault : check_patterns(tables, member(place, "bare"), mix.bare, nothing);
    }
    return fault;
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
