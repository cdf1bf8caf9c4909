// Compiles the two kinds of rule about one operator as the operand of another.

#include "operands/compile.hpp"
#include "spec/pattern.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

constexpr std::size_t max_significant = 64;

/// Sorted. Given `atoms`, it takes keywords and classes too, and puts them there.
Result<std::vector<OperatorId>> find_all(const Tables& tables, const std::string& place,
                                         const std::vector<std::string>& patterns,
                                         std::vector<SymbolId>* atoms = nullptr) {
    std::vector<OperatorId> found;
    for (std::size_t nth = 0; nth < patterns.size(); ++nth) {
        const auto op = find_operator(tables, patterns[nth]);
        if (op && !tables.forms[op.value()].is_group) {
            found.push_back(op.value());
        } else if (const auto atom = find_atom(tables, patterns[nth]); atom && atoms != nullptr) {
            atoms->insert(std::ranges::upper_bound(*atoms, *atom), *atom);
        } else {
            return fault_at(element(place, nth), op ? "no operator has the pattern " +
                                                          backquoted(patterns[nth]) +
                                                          ", which is a group"
                                                    : op.error());
        }
    }
    std::ranges::sort(found);
    return found;
}

/// Adds it to `rules`, and its index to that member of each operator that it is `in`.
Fault add_rule(Tables& tables, const std::string& place, const ForbidSpec& spec,
               std::vector<OperandRule>& rules, std::vector<std::size_t> Form::* entries) {
    std::vector<SymbolId> atoms;
    const auto outer = find_all(tables, member(place, "in"), spec.in);
    const auto bare = find_all(tables, member(place, "bare"), spec.bare, &atoms);
    const auto through = find_all(tables, member(place, "through"), spec.through);
    for (const auto* found : {&outer, &bare, &through}) {
        if (!found->ok()) {
            return found->error();
        }
    }
    for (const OperatorId op : outer.value()) {
        Form& form = tables.forms[op];
        if (spec.operand > form.operands()) {
            return fault_at(member(place, "operand"), backquoted(tables.operators[op].pattern) +
                                                          " has only " +
                                                          counted(form.operands(), "operand"));
        }
        (form.*entries).push_back(rules.size());
    }
    rules.push_back(
        {spec.operand, spec.last, bare.value(), atoms, through.value(), spec.even_grouped});
    return std::nullopt;
}

Fault check_lists(const std::string& place, const ForbidSpec& spec) {
    if (spec.in.empty() || spec.bare.empty()) {
        return fault_at(place, "both `in` and `bare` need at least one pattern");
    }
    return std::nullopt;
}

Fault add_significant(Tables& tables, const std::string& place, ForbidSpec spec) {
    const std::size_t entry = tables.significant.size();
    if (entry == max_significant) {
        return Error{Error::Kind::limit, "`significant` may have at most 64 entries"};
    }
    if (spec.even_grouped) {
        return fault_at(member(place, "even_grouped"), "this key belongs to `forbid`");
    }
    if (std::erase(spec.in, "<start>") > 0) {
        tables.significant_at_start.push_back(entry);
    }
    if (auto fault = add_rule(tables, place, spec, tables.significant, &Form::significant)) {
        return fault;
    }
    for (const OperatorId op : tables.significant.back().bare) {
        tables.forms[op].bare_for |= std::uint64_t{1} << entry;
    }
    // Else a group that means nothing could hide an operator from the search.
    for (const OperatorId op : tables.significant.back().through) {
        if (spec.operand > 1 || spec.last ||
            !std::ranges::binary_search(tables.forms[op].significant, entry)) {
            return fault_at(member(place, "through"),
                            "the entry must hold for the first operand of " +
                                backquoted(tables.operators[op].pattern) + " too; add it to `in`");
        }
        tables.forms[op].through_for |= std::uint64_t{1} << entry;
    }
    return std::nullopt;
}

}  // namespace

Result<OperatorId, std::string> find_operator(const Tables& tables, std::string_view pattern) {
    const auto found = tables.by_pattern.find(normalise_pattern(pattern));
    if (found == tables.by_pattern.end()) {
        return "no operator has the pattern " + backquoted(pattern) +
               hint(pattern, keys(tables.by_pattern));
    }
    return found->second;
}

std::optional<SymbolId> find_atom(const Tables& tables, std::string_view text) {
    if (const auto wildcard = find_wildcard(tables, text);
        wildcard != SymbolId::any_word && wildcard) {
        return wildcard;
    }
    const SymbolId word = tables.find_symbol(text);
    return tables.symbols[word].kind == Symbol::Kind::word ? std::nullopt : std::optional{word};
}

Fault compile_forbids(Tables& tables) {
    for (const ForbidSpec& spec : tables.spec.forbid) {
        const std::string place = element("forbid", tables.forbids.size());
        for (const Fault& fault : {add_rule(tables, place, spec, tables.forbids, &Form::forbids),
                                   check_lists(place, spec)}) {
            if (fault) {
                return fault;
            }
        }
    }
    for (const ForbidSpec& spec : tables.spec.significant) {
        const std::string place = element("significant", tables.significant.size());
        for (const Fault& fault :
             {add_significant(tables, place, spec), check_lists(place, spec)}) {
            if (fault) {
                return fault;
            }
        }
    }
    tables.forbids_some_mix = std::ranges::any_of(tables.forms, [](const Form& form) {
        return form.rejects_ties || form.strict || !form.forbids.empty();
    });
    return std::nullopt;
}

}  // namespace siding::detail
