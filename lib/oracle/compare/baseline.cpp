#include "oracle/compare/baseline.hpp"

#include "oracle/cases/term.hpp"
#include "oracle/compare/names.hpp"
#include "oracle/subject/json_outline.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <map>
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
    return spelled.term.empty() || !spelled.spaces ? spelled.text : spelled.alike(spelled.term);
}

/// False for a kind that there is not.
bool set_member(Finding& finding, const std::string& key, const std::string& text) {
    const std::map<std::string_view, std::string*> texts{{"input", &finding.input},
                                                         {"expected", &finding.expected},
                                                         {"actual", &finding.actual},
                                                         {"explanation", &finding.explanation}};
    if (const auto member = texts.find(key); member != texts.end()) {
        *member->second = text;
    } else if (key == "similar" || key == "operators") {
        (key == "similar" ? finding.similar : finding.operators).push_back(text);
    } else if (key == "cause") {
        finding.cause = named<Finding::Cause>(cause_names, text).value_or(finding.cause);
    } else if (key == "kind") {
        const std::optional<Finding::Kind> kind = named<Finding::Kind>(kind_names, text);
        finding.kind = kind.value_or(finding.kind);
        return kind.has_value();
    }
    return true;
}

}  // namespace

Result<Baseline> Baseline::read(std::string_view json) {
    Baseline baseline;
    if (json.empty()) {
        return baseline;
    }
    const Error refusal{Error::Kind::usage, "the baseline is no report of `siding check --json`"};
    const JsonOutline outline = outline_of(json).value_or(JsonOutline{});
    const std::vector<JsonOutline::Container>& containers = outline.containers;
    constexpr std::size_t report = 1;
    const auto is_list = [](const JsonOutline::Container& container) {
        return container.parent == report && container.is_array &&
               (container.key == "findings" || container.key == "known");
    };
    if (std::ranges::none_of(containers, is_list)) {
        return refusal;
    }
    std::map<std::size_t, Finding> findings;
    for (const JsonOutline::Scalar& scalar : outline.scalars) {
        const JsonOutline::Container& holder = containers[scalar.container];
        const std::size_t object = holder.is_array ? holder.parent : scalar.container;
        const std::string& key = holder.is_array ? holder.key : scalar.key;
        if (object == report && key == "seed") {
            baseline.seed_ = scalar.text;
        } else if (is_list(containers[containers[object].parent]) &&
                   !set_member(findings[object], key, scalar.text)) {
            return refusal;
        }
    }
    for (auto& entry : findings) {
        baseline.findings_.push_back(std::move(entry.second));
    }
    return baseline;
}

std::size_t Baseline::adjust(std::vector<std::string>& cases, const Vocabulary& vocabulary) const {
    if (findings_.empty()) {
        return 0;
    }
    Parser parser{vocabulary.grammar()};
    std::set<std::string> present{cases.begin(), cases.end()};
    for (const Finding& finding :
         seed_ == std::to_string(vocabulary.options().seed) ? std::vector<Finding>{} : findings_) {
        for (const std::string& input : inputs_of(finding)) {
            if (input.find_first_of("\r\n") == std::string::npos && !is_fatal(finding) &&
                present.insert(input).second) {
                cases.push_back(input);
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
        if (spelled.spaces != Spaces::separate) {
            found.emplace(spelled.term.empty() ? "a fault" : "an odd spacing");
        }
        return found;
    };
    std::size_t removed = 0;
    for (const Finding& finding : findings_) {
        if (is_fatal(finding)) {
            const std::multiset<std::string> fatal = ingredients(finding.input);
            removed += std::erase_if(cases, [&](const std::string& text) {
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
        const bool is_known = is_pair ? is_listed(finding) : is_known_cause;
        (is_known ? parts.second : parts.first).push_back(finding);
    }
    return parts;
}

}  // namespace siding::oracle
