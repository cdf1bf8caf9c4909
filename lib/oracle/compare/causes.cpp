// A greedy set cover. The hypothesis that is borne out by the most levels takes its disagreements,
// then the next does, and those that are left go by their own keys. So a printer that knows no
// `//` and also drops the brackets before a `.` gets two findings, though `(a // b).x` fits both.
#include "oracle/compare/causes.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

namespace siding::oracle {
namespace {

/// Indices of disagreements, in order.
using Members = std::vector<std::size_t>;

struct Support {
    const Hypothesis* hypothesis = nullptr;
    std::size_t arrival = 0;
    Members members{};
    std::set<std::string_view> instances{};
};

/// Among the disagreements that are not yet taken.
std::optional<Support> best_hypothesis(const std::vector<Explained>& all,
                                       const std::vector<bool>& taken) {
    std::map<std::string_view, Support> supports;
    for (std::size_t index = 0; index < all.size(); ++index) {
        if (taken[index]) {
            continue;
        }
        for (const Hypothesis& hypothesis : all[index].hypotheses) {
            Support& support =
                supports.try_emplace(hypothesis.key, Support{&hypothesis, supports.size()})
                    .first->second;
            support.instances.insert(hypothesis.instance);
            if (support.members.empty() || support.members.back() != index) {
                support.members.push_back(index);
            }
        }
    }
    std::erase_if(supports, [](const auto& entry) {
        return entry.second.instances.size() < entry.second.hypothesis->fewest_instances;
    });
    const auto best = std::ranges::max_element(supports, {}, [](const auto& entry) {
        const Support& support = entry.second;
        return std::tuple{support.instances.size(), support.members.size(),
                          SIZE_MAX - support.arrival};
    });
    return best == supports.end() ? std::nullopt : std::optional{best->second};
}

/// Marks those that it takes.
std::vector<Members> by_hypotheses(std::vector<Explained>& all, std::vector<bool>& taken) {
    std::vector<Members> causes;
    std::map<std::pair<std::string_view, std::set<std::string_view>>, std::size_t> families;
    while (std::optional<Support> best = best_hypothesis(all, taken)) {
        const Hypothesis& hypothesis = *best->hypothesis;
        for (const std::size_t index : best->members) {
            taken[index] = true;
            all[index].finding.explanation +=
                " " + std::ranges::find(all[index].hypotheses, hypothesis.key, &Hypothesis::key)
                          ->sentence;
        }
        // An operator that goes wrong beside its own level shows best that it is the one to mend.
        std::ranges::stable_partition(best->members,
                                      [&](std::size_t index) { return all[index].within_level; });
        const std::size_t cause =
            hypothesis.family.empty()
                ? causes.size()
                : families.try_emplace({hypothesis.family, best->instances}, causes.size())
                      .first->second;
        causes.resize(std::max(causes.size(), cause + 1));
        causes[cause].insert(causes[cause].end(), best->members.begin(), best->members.end());
    }
    return causes;
}

std::size_t urgency(Finding::Kind kind) {
    using enum Finding::Kind;
    constexpr std::array order{grouping, crash, hang, bad_answer, rejects, accepts};
    return static_cast<std::size_t>(std::ranges::find(order, kind) - order.begin());
}

}  // namespace

std::vector<std::vector<Finding>> by_cause(std::vector<Explained> all) {
    std::vector<bool> taken(all.size());
    std::vector<Members> causes = by_hypotheses(all, taken);
    std::map<std::string_view, std::size_t> by_key;
    for (std::size_t index = 0; index < all.size(); ++index) {
        if (!taken[index]) {
            const std::size_t cause =
                by_key.try_emplace(all[index].key, causes.size()).first->second;
            causes.resize(std::max(causes.size(), cause + 1));
            causes[cause].push_back(index);
        }
    }
    std::ranges::sort(causes, {}, [&](const Members& members) {
        return std::pair{urgency(all[members.front()].finding.kind), members.front()};
    });
    std::vector<std::vector<Finding>> findings(causes.size());
    for (std::size_t cause = 0; cause < causes.size(); ++cause) {
        for (const std::size_t index : causes[cause]) {
            findings[cause].push_back(std::move(all[index].finding));
        }
    }
    return findings;
}

Finding merged(const std::vector<Finding>& alike) {
    Finding finding = alike.front();
    for (std::size_t index = 1; index < alike.size(); ++index) {
        finding.cases += alike[index].cases;
        finding.similar.push_back(alike[index].input);
    }
    return finding;
}

}  // namespace siding::oracle
