#include "import/contests.hpp"

namespace siding::importer {
namespace {

Winner by_rank(const Rules& rules, const Rank& first, const Rank& second) {
    bool ties = false;
    for (const auto& [scale, height] : first.heights) {
        if (const auto other = second.heights.find(scale); other != second.heights.end()) {
            if (height != other->second) {
                return height > other->second ? Winner::first : Winner::second;
            }
            ties = true;
        }
    }
    // To tree-sitter, ranks that do not compare are equal.
    if (!first.assoc || (!ties && rules.shifts_by_default)) {
        return rules.shifts_by_default ? Winner::second : Winner::either;
    }
    if (first.assoc == Assoc::none) {
        return Winner::neither;
    }
    return first.assoc == Assoc::left ? Winner::first : Winner::second;
}

Contest hold(const Form& first, const Form& second, const Rules& rules, Derivations& derivations) {
    std::optional<RankId> reduces;
    std::optional<RankId> shifts;
    Contest contest;
    for (const Source& a : first.sources) {
        for (const Source& b : second.sources) {
            if (!contest.fits_left && b.left && derivations.stands_for(a.rule, b.left->symbol)) {
                contest.fits_left = true;
                reduces = a.right.value_or(Item{}).rank;
            }
            if (!contest.fits_right && a.right && derivations.stands_for(b.rule, a.right->symbol)) {
                contest.fits_right = true;
                shifts = b.left.value_or(Item{}).rank;
            }
        }
    }
    if (!first.has_right() || !second.has_left()) {
        return contest;
    }
    if (reduces && shifts) {
        contest.winner = by_rank(rules, rules[*reduces], rules[*shifts]);
    } else if (reduces || shifts) {
        contest.winner = reduces ? Winner::first : Winner::second;
    }
    return contest;
}

}  // namespace

Contests hold_contests(const std::vector<Form>& operators, const Rules& rules,
                       Derivations& derivations, Budget& budget) {
    Contests contests(operators.size());
    for (std::size_t i = 0; i < operators.size(); ++i) {
        for (const Form& second : operators) {
            const bool has_time = budget.spend(operators[i].sources.size() * second.sources.size());
            contests[i].push_back(has_time ? hold(operators[i], second, rules, derivations)
                                           : Contest{});
        }
    }
    return contests;
}

}  // namespace siding::importer
