#include "oracle/infer/restrict.hpp"

#include "spec/pattern.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace siding::oracle {
namespace {

using Texts = std::vector<std::string>;

/// The words of a pattern or of a sort's member, with one `_` for each run of operands.
std::string skeleton_of(const std::string& text, const GrammarSpec& spec) {
    std::string skeleton;
    for (const std::string_view word : detail::split_words(text)) {
        const std::string name{word.starts_with('<') ? word.substr(1, word.find('>') - 1) : ""};
        if (!word.starts_with('_') && !spec.sorts.contains(name) && name != "expression" &&
            name != "missing") {
            skeleton.append(word).append(" ");
        } else if (!skeleton.ends_with("_ ")) {
            skeleton += "_ ";
        }
    }
    return skeleton;
}

void prune_rules(std::vector<ForbidSpec>& rules, const std::function<void(Texts&)>& prune) {
    const auto is_emptied = [&](Texts& texts) {
        const bool had_some = !texts.empty();
        prune(texts);
        return had_some && texts.empty();
    };
    for (ForbidSpec& rule : rules) {
        Texts rival(rule.rival.empty() ? 0 : 1, rule.rival);
        if (is_emptied(rule.under) || is_emptied(rule.beside) || is_emptied(rival)) {
            rule.in.clear();
        }
        prune(rule.in);
        prune(rule.bare);
        prune(rule.through);
    }
    std::erase_if(rules,
                  [](const ForbidSpec& rule) { return rule.in.empty() || rule.bare.empty(); });
}

}  // namespace

GrammarSpec restricted_to(std::set<const Operator*>& kept, const Vocabulary& vocabulary) {
    const Grammar& grammar = vocabulary.grammar();
    const auto is_gone = [&](const std::string& text) {
        const Operator* op = vocabulary.find(text);
        return op != nullptr && !kept.contains(op);
    };
    const auto prune = [&](Texts& texts) { std::erase_if(texts, is_gone); };
    const auto has_no_host = [&](const Operator* op) {
        const Texts& hosts = vocabulary.spec(*op).inside;
        return !hosts.empty() && std::ranges::all_of(hosts, is_gone);
    };
    while (std::erase_if(kept, has_no_host) > 0) {
    }
    GrammarSpec spec = grammar.spec();
    spec.closed.clear();
    spec.levels.clear();
    std::set<std::string, std::less<>> words{spec.keywords.begin(), spec.keywords.end()};
    std::set<std::string> gone;
    for (const Operator& op : grammar.operators()) {
        gone.insert(skeleton_of(op.pattern, spec));
    }
    for (const Operator* op : kept) {
        gone.erase(skeleton_of(op->pattern, spec));
        const detail::Form& form = vocabulary.form(*op);
        for (const auto& parts : {form.parts, form.list ? form.list->separators : form.parts}) {
            for (const detail::PartId part : parts) {
                for (const detail::SymbolId word : vocabulary.tables().parts[part]) {
                    words.insert(vocabulary.tables().symbols[word].text);
                }
            }
        }
        if (!op->level && !op->is_group) {
            spec.closed.push_back(vocabulary.spec(*op));
        }
    }
    gone.erase("_ ");
    for (auto& sort : spec.sorts) {
        std::erase_if(sort.second, [&](const std::string& member) {
            return is_gone(member) || gone.contains(skeleton_of(member, spec));
        });
    }
    prune(spec.fragments);
    prune(spec.needs_context);
    std::ranges::for_each(spec.alike, prune);
    std::erase_if(spec.alike, [](const Texts& set) { return set.size() < 2; });
    prune_rules(spec.forbid, prune);
    prune_rules(spec.significant, prune);
    prune_rules(spec.tolerated, prune);
    std::erase_if(spec.aliases, [&](const auto& alias) { return !words.contains(alias.second); });
    std::erase_if(spec.contextual, [&](const std::string& word) { return !words.contains(word); });
    return spec;
}

void drop_absent_hosts(GrammarSpec& spec) {
    std::vector<OperatorSpec*> operators;
    operators.reserve(spec.closed.size());
    for (OperatorSpec& op : spec.closed) {
        operators.push_back(&op);
    }
    for (LevelSpec& level : spec.levels) {
        for (OperatorSpec& op : level.operators) {
            operators.push_back(&op);
        }
    }
    for (OperatorSpec* op : operators) {
        std::erase_if(op->inside, [&](const std::string& host) {
            const std::string pattern = detail::normalise_pattern(host);
            return std::ranges::count(operators, pattern, &OperatorSpec::pattern) +
                       std::ranges::count(spec.groups, pattern) ==
                   0;
        });
    }
}

}  // namespace siding::oracle
