#include "oracle/cases/cases.hpp"
#include "oracle/compare/check.hpp"

#include <algorithm>

namespace siding::oracle {
namespace {

bool has(const Vocabulary& vocabulary, const std::string& name) {
    return std::ranges::any_of(vocabulary.forms(), [&](const Form& f) { return f.goes_by(name); });
}

/// The patterns that the options choose from `own`, and `other` lacks.
std::vector<std::string> only_in(const Vocabulary& own, const Vocabulary& other,
                                 const Options& options) {
    std::vector<std::string> patterns;
    for (const Form& form : own.forms()) {
        if (form.is_chosen(options) && other.find(*form.op) == nullptr) {
            patterns.push_back(form.pattern());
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
        return !has(of_first, name) && has(of_second, name);
    };
    std::erase_if(shared.only, is_foreign);
    std::erase_if(shared.except, is_foreign);
    shared.except.insert(shared.except.end(), difference.only_in_first.begin(),
                         difference.only_in_first.end());
    const bool any_shared = std::ranges::any_of(of_first.forms(), [&](const Form& form) {
        return !form.op->is_group && form.is_chosen(options) && of_second.find(*form.op) != nullptr;
    });
    if (!any_shared && !(difference.only_in_first.empty() && difference.only_in_second.empty())) {
        return difference;
    }
    const auto vocabulary = Vocabulary::build(first, shared);
    if (!vocabulary) {
        return {.report = {.error = vocabulary.error(), .options = options}};
    }
    Judge judge{*vocabulary.value(), decide_by_grammar(*vocabulary.value(), second)};
    difference.report = examine(all_cases(*vocabulary.value()), judge, sides_of_diff);
    return difference;
}

}  // namespace siding::oracle
