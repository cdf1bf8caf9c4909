#include "oracle/cases/cases.hpp"
#include "oracle/cases/operands.hpp"
#include "oracle/compare/check.hpp"

#include <algorithm>

namespace siding::oracle {
namespace {

/// The patterns that the options choose from `own`, and `other` lacks.
std::vector<std::string> only_in(const Vocabulary& own, const Vocabulary& other,
                                 const Options& options) {
    std::vector<std::string> patterns;
    for (const Operator& op : own.grammar().operators()) {
        if (own.is_chosen(op, options) && other.find(op) == nullptr) {
            patterns.push_back(op.pattern);
        }
    }
    return patterns;
}

}  // namespace

Difference diff(const Grammar& first, const Grammar& second, const Options& options) {
    const Vocabulary of_first{first};
    const Vocabulary of_second{second};
    Difference difference{.only_in_first = only_in(of_first, of_second, options),
                          .only_in_second = only_in(of_second, of_first, options)};

    // A name that neither grammar knows stays, to be refused.
    Options shared = options;
    shared.answer = Answer::parens;
    const auto is_foreign = [&](const std::string& name) {
        return of_first.named(name).empty() && !of_second.named(name).empty();
    };
    std::erase_if(shared.only, is_foreign);
    std::erase_if(shared.except, is_foreign);
    shared.except.insert(shared.except.end(), difference.only_in_first.begin(),
                         difference.only_in_first.end());
    const bool any_shared = std::ranges::any_of(first.operators(), [&](const Operator& op) {
        return !op.is_group && of_first.is_chosen(op, options) && of_second.find(op) != nullptr;
    });
    if (!any_shared && !(difference.only_in_first.empty() && difference.only_in_second.empty())) {
        return difference;
    }
    const auto vocabulary = Vocabulary::build(first, shared);
    if (!vocabulary) {
        return {.report = {.error = vocabulary.error(), .options = options}};
    }
    Judge judge{*vocabulary.value(), decide_by_grammar(*vocabulary.value(), second)};
    std::vector<std::string> cases = all_cases(*vocabulary.value());
    std::vector<std::string> unsupported = vocabulary.value()->samples();
    std::erase_if(unsupported, [&](const std::string& sample) { return is_atom(second, sample); });
    drop_cases_with(unsupported, cases, first);
    difference.report = examine(cases, judge, sides_of_diff);
    difference.report.unsupported_operands = std::move(unsupported);
    return difference;
}

}  // namespace siding::oracle
