// Compiles `strict`, `forbid` and `significant` into the marks of operands/tables.hpp.

#include "operands/compile.hpp"
#include "spec/pattern.hpp"

#include <algorithm>
#include <set>

namespace siding::detail {
namespace {

/// What one list of an entry names.
struct Named {
    std::set<OperatorId> operators;
    std::vector<SymbolId> atoms;
};

Result<Named> find_all(const Tables& tables, const std::string& place,
                       const std::vector<std::string>& patterns, bool takes_atoms) {
    Named named;
    for (std::size_t nth = 0; nth < patterns.size(); ++nth) {
        const auto op = tables.by_pattern.find(normalise_pattern(patterns[nth]));
        if (op != tables.by_pattern.end() && !tables.forms[op->second].is_group) {
            named.operators.insert(op->second);
        } else if (const auto atom = find_atom(tables, patterns[nth]); atom && takes_atoms) {
            named.atoms.push_back(*atom);
        } else {
            const auto group = find_operator(tables, patterns[nth]);
            return fault_at(element(place, nth), group ? "no operator has the pattern " +
                                                             backquoted(patterns[nth]) +
                                                             ", which is a group"
                                                       : group.error());
        }
    }
    return named;
}

constexpr Marks mark_of(std::size_t rule) {
    return Marks{1} << (rule % page_size);
}

MarkRow& row_for(std::vector<MarkRow>& rows, std::size_t rule) {
    const std::size_t page = rule / page_size;
    const auto row = std::ranges::lower_bound(rows, page, {}, &MarkRow::page);
    return row != rows.end() && row->page == page ? *row : *rows.insert(row, {page});
}

void ask(OperatorRules& outer, const Question& question) {
    Question* const last = outer.questions.empty() ? nullptr : &outer.questions.back();
    if (last != nullptr && last->page == question.page && last->operand == question.operand &&
        last->only_last == question.only_last) {
        last->marks |= question.marks;
    } else {
        outer.questions.push_back(question);
    }
    outer.asked |= question.marks;
}

class RuleCompiler {
public:
    RuleCompiler(Tables& tables, OperandTables& out)
        : tables_(tables), out_(out), next_rule_(tables.spec.significant.size()) {}

    Fault run() {
        const GrammarSpec& spec = tables_.spec;
        out_.suspect_atoms.resize(tables_.lexicon.atom_classes.size());
        add_strict(&Form::left);
        add_strict(&Form::right);
        out_.first_forbid = next_rule_;
        out_.even_grouped.resize(((next_rule_ + spec.forbid.size()) / page_size) + 1);
        for (std::size_t nth = 0; nth < spec.forbid.size(); ++nth) {
            if (auto fault = add_entry(element("forbid", nth), spec.forbid[nth], next_rule_++)) {
                return fault;
            }
        }
        for (std::size_t nth = 0; nth < spec.significant.size(); ++nth) {
            if (nth == page_size) {
                return Error{Error::Kind::limit, "`significant` may have at most 64 entries"};
            }
            if (auto fault = add_entry(element("significant", nth), spec.significant[nth], nth)) {
                return fault;
            }
        }
        finish();
        return std::nullopt;
    }

private:
    /// One rule for each level that has a strict operator with that edge. Every tighter edge on the
    /// same side asks about it.
    void add_strict(machine::Edge Form::* side) {
        // The two precedences of a level differ in their last bit.
        const auto level_of = [&](const Form& form) { return (form.*side).precedence() / 2; };
        std::map<int, std::size_t> rules;
        for (const Form& form : tables_.forms) {
            if (form.strict && (form.*side).exists()) {
                rules[level_of(form)];
            }
        }
        for (auto& [level, rule] : rules) {
            rule = next_rule_++;
        }
        for (const Operator& op : tables_.operators) {
            const Form& form = tables_.forms[tables_.id_of(op)];
            OperatorRules& own = out_.operators[tables_.id_of(op)];
            if (form.strict && (form.*side).exists()) {
                row_for(own.rows, rules[level_of(form)]).own |= mark_of(rules[level_of(form)]);
                own.suspect |= mark_of(rules[level_of(form)]);
            }
            const auto looser =
                (form.*side).exists() ? rules.upper_bound(level_of(form)) : rules.end();
            for (std::size_t rule = looser == rules.end() ? next_rule_ : looser->second;
                 rule < next_rule_; rule += page_size - (rule % page_size)) {
                const bool fills_page = next_rule_ / page_size > rule / page_size;
                ask(own, {rule / page_size, side == &Form::left ? 1 : form.operands(), false,
                          (fills_page ? 0 : mark_of(next_rule_)) - mark_of(rule)});
            }
        }
    }

    Fault add_entry(const std::string& place, ForbidSpec entry, std::size_t rule) {
        const bool is_significant = rule < tables_.spec.significant.size();
        const bool lacks_list = entry.in.empty() || entry.bare.empty();
        if (is_significant && (entry.even_grouped || !entry.message.empty())) {
            return fault_at(member(place, entry.even_grouped ? "even_grouped" : "message"),
                            "this key belongs to `forbid`");
        }
        const bool has_context =
            !entry.under.empty() || !entry.beside.empty() || !entry.rival.empty();
        if (has_context && !is_significant) {
            return fault_at(place, "`under`, `beside` and `rival` belong to `significant`");
        }
        if (is_significant && !has_context && std::erase(entry.in, "<start>") > 0) {
            out_.asked_of_root |= mark_of(rule);
            any_group_may_matter_ = true;
        }
        const auto outer = find_all(tables_, member(place, "in"), entry.in, false);
        const auto bare = find_all(tables_, member(place, "bare"), entry.bare, true);
        const auto through = find_all(tables_, member(place, "through"), entry.through, false);
        for (const auto* found : {&outer, &bare, &through}) {
            if (!found->ok()) {
                return found->error();
            }
        }
        for (const OperatorId op : outer.value().operators) {
            if (const std::size_t most = tables_.forms[op].operands(); entry.operand > most) {
                return fault_at(member(place, "operand"),
                                pattern(op) + " has only " + counted(most, "operand"));
            }
        }
        if (lacks_list) {
            return fault_at(place, "both `in` and `bare` need at least one pattern");
        }
        return has_context
                   ? add_context_rule(place, entry, outer.value(), bare.value())
                   : add_marks(place, entry, rule, outer.value(), bare.value(), through.value());
    }

    Fault add_marks(const std::string& place, const ForbidSpec& entry, std::size_t rule,
                    const Named& outer, const Named& bare, const Named& through) {
        const bool is_significant = rule < tables_.spec.significant.size();
        // No outer operator is a risk if each `bare` one is, and groups around atoms are watched.
        const auto is_risk = [&](OperatorId op) { return tables_.forms[op].risk == Risk::always; };
        const bool is_watched = is_significant && std::ranges::all_of(bare.operators, is_risk);
        out_.watches_groups = out_.watches_groups || (is_watched && !bare.atoms.empty());
        for (const OperatorId op : outer.operators) {
            add_outer(op, entry, rule, is_significant, is_watched);
        }
        // Only a group is significant, and so nothing else is suspect for that.
        const Marks suspect = is_significant ? 0 : mark_of(rule);
        for (const OperatorId op : through.operators) {
            const bool asks_too = entry.operand <= 1 && !entry.last && outer.operators.contains(op);
            // Else a group that means nothing could hide an operator.
            if (is_significant && !asks_too) {
                return fault_at(member(place, "through"),
                                "the entry must hold for the first operand of " + pattern(op) +
                                    " too; add it to `in`");
            }
            // A fault is reported once, by the lowest operator that asks.
            row_for(out_.operators[op].rows, rule).through |=
                is_significant || !asks_too ? mark_of(rule) : 0;
            out_.operators[op].suspect |= asks_too ? 0 : suspect;
        }
        for (const OperatorId op : bare.operators) {
            row_for(out_.operators[op].rows, rule).own |= mark_of(rule);
            out_.operators[op].suspect |= suspect;
        }
        for (const SymbolId atom : bare.atoms) {
            row_for(out_.atoms[atom].rows, rule).own |= mark_of(rule);
            out_.suspect_atoms[tables_.symbols[atom].atom_class] |= suspect;
        }
        out_.significant |= is_significant ? mark_of(rule) : 0;
        out_.even_grouped[rule / page_size] |= entry.even_grouped ? mark_of(rule) : 0;
        return std::nullopt;
    }

    Fault add_context_rule(const std::string& place, const ForbidSpec& entry, const Named& outer,
                           const Named& bare) {
        const auto under = find_all(tables_, member(place, "under"), entry.under, false);
        const auto beside = find_all(tables_, member(place, "beside"), entry.beside, false);
        if (!under || !beside) {
            return under ? beside.error() : under.error();
        }
        const auto listed = [](const Named& named) {
            return std::vector(named.operators.begin(), named.operators.end());
        };
        ContextRule rule{listed(outer), {0, entry.operand, entry.last}, listed(bare),
                         bare.atoms,    listed(under.value()),          listed(beside.value())};
        std::ranges::sort(rule.bare_atoms);
        if (!entry.through.empty()) {
            return fault_at(member(place, "through"),
                            "this key does not go with `under`, `beside` or `rival`");
        }
        if (std::ranges::any_of(rule.under,
                                [&](OperatorId op) { return outer.operators.contains(op); })) {
            return fault_at(member(place, "under"), "no operator may be both here and in `in`");
        }
        if (!entry.rival.empty()) {
            if (auto fault = set_rival(rule, entry.rival)) {
                return fault_at(member(place, "rival"), *fault);
            }
        }
        for (const OperatorId op : rule.bare) {
            out_.operators[op].is_watched = true;
        }
        out_.watches_groups = true;
        out_.context_rules.push_back(std::move(rule));
        return std::nullopt;
    }

    std::optional<std::string> set_rival(ContextRule& rule, const std::string& text) const {
        const auto rival = find_operator(tables_, text);
        if (!rival) {
            return rival.error();
        }
        const auto has_left_operand = [&](OperatorId op) {
            return tables_.forms[op].left.exists() && !tables_.forms[op].is_link;
        };
        if (const Form& form = tables_.forms[rival.value()];
            form.left.exists() || !form.right.exists()) {
            return pattern(rival.value()) + " is no prefix";
        }
        if (!rule.bare.empty() || !rule.under.empty() || !rule.beside.empty() ||
            rule.question.operand > 1 || rule.question.only_last ||
            !std::ranges::all_of(rule.in, has_left_operand)) {
            return "this key goes only with `in`, of suffixes and of infixes that do not chain, "
                   "and "
                   "with `bare`, of atoms";
        }
        rule.rival = rival.value();
        return std::nullopt;
    }

    void add_outer(OperatorId op, const ForbidSpec& entry, std::size_t rule, bool is_significant,
                   bool is_watched) {
        Form& form = tables_.forms[op];
        ask(out_.operators[op], {rule / page_size, entry.operand, entry.last, mark_of(rule)});
        if (is_watched || form.risk == Risk::always) {
            return;
        }
        if (form.left.exists() && !form.is_link && entry.operand == 1) {
            out_.operators[op].asked_of_left |= mark_of(rule);
            form.risk = std::max(form.risk, Risk::by_left_operand);
        } else if (is_significant) {
            any_group_may_matter_ = true;
        } else {
            form.risk = Risk::always;
        }
    }

    void finish() {
        Marks in_groups = out_.significant;
        for (const Marks marks : out_.even_grouped) {
            in_groups |= marks;
        }
        for (const OperatorId group : tables_.groups) {
            out_.operators[group].suspect = in_groups;
        }
        out_.has_rules = next_rule_ > 0;
        for (Form& form : tables_.forms) {
            if (form.rejects_ties || form.strict || (form.is_group && any_group_may_matter_)) {
                form.risk = Risk::always;
            }
            out_.has_rules = out_.has_rules || form.rejects_ties;
            out_.has_optional_operands = out_.has_optional_operands || form.optional_operands != 0;
            tables_.has_risks = tables_.has_risks || form.risk != Risk::never;
        }
        for (State& state : std::span{tables_.states}.subspan(1)) {
            state.risk = tables_.forms[state.op].risk;
        }
    }

    [[nodiscard]] std::string pattern(OperatorId op) const {
        return backquoted(tables_.operators[op].pattern);
    }

    Tables& tables_;
    OperandTables& out_;
    std::size_t next_rule_;
    bool any_group_may_matter_ = false;
};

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

Fault compile_rules(Tables& tables, OperandTables& out) {
    return RuleCompiler{tables, out}.run();
}

}  // namespace siding::detail
