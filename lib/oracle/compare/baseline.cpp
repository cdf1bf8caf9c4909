#include "oracle/compare/baseline.hpp"

#include "oracle/cases/term.hpp"
#include "oracle/compare/names.hpp"
#include "oracle/subject/json_outline.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <array>
#include <iterator>
#include <set>

namespace siding::oracle {
namespace {

std::vector<std::string> inputs_of(const Finding& finding) {
    std::vector<std::string> inputs = finding.similar;
    inputs.push_back(finding.input);
    return inputs;
}

/// Without the choice of operands, which by value goes with the seed.
std::string identity_of(const Spelled& spelled) {
    return spelled.term.empty() || spelled.layout == nullptr ? spelled.text
                                                             : spelled.alike(spelled.term);
}

using Index = JsonOutline::Index;

std::optional<Index> member(const JsonOutline& json, Index object, std::string_view key) {
    return json.follow(object, std::array{hash_of(key)});
}

std::string text_at(const JsonOutline& json, Index object, std::string_view key) {
    const std::optional<Index> value = member(json, object, key);
    return value ? std::string{json.text(*value)} : "";
}

std::vector<Index> items_at(const JsonOutline& json, Index object, std::string_view key) {
    const Index list = member(json, object, key).value_or(json.size() - 1);
    std::vector<Index> items;
    for (Index item = list + 1; item < json.values[list].end; item = json.values[item].end) {
        items.push_back(item);
    }
    return items;
}

/// Nothing for a kind that there is not.
std::optional<Finding> finding_at(const JsonOutline& json, Index object) {
    const auto kind = named<Finding::Kind>(kind_names, text_at(json, object, "kind"));
    const auto texts = [&](std::string_view key) {
        std::vector<std::string> all;
        for (const Index item : items_at(json, object, key)) {
            all.emplace_back(json.text(item));
        }
        return all;
    };
    if (!kind) {
        return std::nullopt;
    }
    return Finding{.kind = *kind,
                   .input = text_at(json, object, "input"),
                   .expected = text_at(json, object, "expected"),
                   .actual = text_at(json, object, "actual"),
                   .explanation = text_at(json, object, "explanation"),
                   .operators = texts("operators"),
                   .similar = texts("similar"),
                   .cause = named<Finding::Cause>(cause_names, text_at(json, object, "cause"))
                                .value_or(Finding::Cause::operators)};
}

}  // namespace

Result<Baseline> Baseline::read(std::string_view json) {
    Baseline baseline;
    if (json.empty()) {
        return baseline;
    }
    const Error refusal{Error::Kind::usage, "the baseline is no report of `siding check --json`"};
    const std::optional<JsonOutline> report = outline_of(json);
    if (!report || !(member(*report, 0, "findings") || member(*report, 0, "known"))) {
        return refusal;
    }
    baseline.seed_ = text_at(*report, 0, "seed");
    for (const std::string_view list : {"findings", "known"}) {
        for (const Index item : items_at(*report, 0, list)) {
            std::optional<Finding> finding = finding_at(*report, item);
            if (!finding) {
                return refusal;
            }
            baseline.findings_.push_back(std::move(*finding));
        }
    }
    return baseline;
}

std::size_t Baseline::adjust(Cases& cases, const Vocabulary& vocabulary) const {
    if (findings_.empty()) {
        return 0;
    }
    Parser parser{vocabulary.grammar()};
    std::set<std::string> present;
    std::ranges::move(cases.all(), std::inserter(present, present.end()));
    for (const Finding& finding :
         seed_ == std::to_string(vocabulary.options().seed) ? std::vector<Finding>{} : findings_) {
        for (const std::string& input : inputs_of(finding)) {
            const bool fits =
                vocabulary.options().null || input.find_first_of("\r\n") == std::string::npos;
            if (fits && !is_fatal(finding) && !is_unshown(finding) &&
                present.insert(input).second) {
                cases.usual.push_back(input);
            }
        }
    }
    // The known input is a smallest one, so a case that holds it has all that it has.
    const auto ingredients = [&](const std::string& text) {
        const Spelled spelled{parser.parse(text), vocabulary};
        std::multiset<std::string> found;
        for (Term::Index node = 0; node < spelled.term.size(); ++node) {
            const Operator* op = spelled.term.op(node);
            found.emplace(op == nullptr ? "" : op->pattern);
            if (spelled.term.is_spelled(node)) {
                found.emplace(spelled.term.text(node));
            }
        }
        if (!spelled.has_plain_layout()) {
            found.emplace(spelled.term.empty() ? "a fault" : "an odd spacing");
        }
        return found;
    };
    std::size_t removed = 0;
    for (const Finding& finding : findings_) {
        if (is_fatal(finding)) {
            const std::multiset<std::string> fatal = ingredients(finding.input);
            removed += cases.drop([&](const std::string& text) {
                return fatal.size() > 1 && std::ranges::includes(ingredients(text), fatal);
            });
        }
    }
    return removed;
}

std::pair<std::vector<Finding>, std::vector<Finding>>
Baseline::split(const std::vector<Finding>& alike, const Vocabulary& vocabulary) const {
    if (findings_.empty()) {
        return {alike, {}};
    }
    Parser parser{vocabulary.grammar()};
    const auto spelled = [&](const std::string& text) {
        return Spelled{parser.parse(text), vocabulary};
    };
    std::set<std::pair<Finding::Kind, std::string>> listed;
    for (const Finding& finding : findings_) {
        for (const std::string& input :
             is_fatal(finding) ? std::vector<std::string>{} : inputs_of(finding)) {
            listed.emplace(finding.kind, identity_of(spelled(input)));
        }
    }
    const auto is_listed = [&](const Finding& finding) {
        return listed.contains({finding.kind, identity_of(spelled(finding.input))});
    };
    const bool is_known_cause = std::ranges::any_of(alike, is_listed);
    std::pair<std::vector<Finding>, std::vector<Finding>> parts;
    for (const Finding& finding : alike) {
        // Every pair is asked in every run, so a pair that is not listed is news. Other inputs
        // come and go with the seed.
        const bool is_pair = finding.cause == Finding::Cause::operators &&
                             spelled(finding.input).term.operators().size() < 3;
        const bool is_known = is_pair || is_unshown(finding) ? is_listed(finding) : is_known_cause;
        (is_known ? parts.second : parts.first).push_back(finding);
    }
    return parts;
}

}  // namespace siding::oracle
