// Two grammars, compared by how they read the same text. An operator of one may be another's
// wildcard, as SQLite's `_ || _` is PostgreSQL's `_ <operator> _`.
#include "oracle/cases/cases.hpp"
#include "oracle/cases/operands.hpp"
#include "oracle/compare/check.hpp"
#include "oracle/compare/left_out.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <iterator>
#include <utility>

namespace siding::oracle {
namespace {

using Status = Verdict::Status;
using Texts = std::vector<std::string>;

/// The other tree in the vocabulary's operators: those with the same pattern, or else those that
/// the first tree has at the same place.
Term translated(const Tree& other, const Tree& own, const Vocabulary& vocabulary) {
    return {other, vocabulary, [&](const Operator& foreign, Node node, std::size_t part) {
                const Operator* same = vocabulary.find(foreign);
                for (std::size_t index = 0; index < own.size() && same == nullptr; ++index) {
                    const Node mine = own[index];
                    const bool is_chain =
                        mine.kind() == Node::Kind::chain || node.kind() == Node::Kind::chain;
                    for (const Part& each :
                         mine.op() == nullptr ? std::vector<Part>{} : mine.parts()) {
                        if (each.span.begin == node.parts()[part].span.begin &&
                            each.op->left.exists() == foreign.left.exists() &&
                            each.op->right.exists() == foreign.right.exists() &&
                            each.op->is_group == foreign.is_group &&
                            (is_chain ? vocabulary.is_chainable(*each.op)
                                      : mine.arity() == node.arity())) {
                            same = each.op;
                        }
                    }
                }
                return same;
            }};
}

Verdict compare(const Tree& truth, const Tree& other, const Vocabulary& vocabulary) {
    if (!other.ok()) {
        return on_rejection(truth, answer_of(other));
    }
    if (truth.ok() && same_shape(truth, other)) {
        return {.status = Status::accepted};
    }
    Verdict verdict = disagreement(truth.ok() ? Finding::Kind::grouping : Finding::Kind::accepts,
                                   truth, answer_of(other));
    const Term seen = translated(other, truth, vocabulary);
    if (seen.empty() || atoms_of(truth) != atoms_of(other)) {
        return verdict;
    }
    verdict.seen = seen.without_groups();
    const Term right{truth, vocabulary};
    const bool is_same = truth.ok() && seen.unspelled().normalised(significant_groups(other)) ==
                                           right.unspelled().normalised(significant_groups(truth));
    return is_same ? Verdict{.status = Status::accepted} : verdict;
}

/// The operators of one grammar that the options choose, and the other has no pattern for.
struct Extras {
    Texts unread;  ///< their patterns
    Texts read;    ///< the other reads them all the same
};

Extras extras_of(const Grammar& grammar, const Grammar& other, const Options& options) {
    const Vocabulary own{grammar};
    const Vocabulary foreign{other};
    const auto spelled = Vocabulary::build(grammar, {.plain = true});
    const auto is_read = [&](const Operator& op) {
        const Vocabulary& vocabulary = *spelled.value();
        const std::string text = write(on_atoms(vocabulary, op));
        const Tree truth = parse(grammar, text);
        return truth.root().op() == &op &&
               compare(truth, parse(other, text), vocabulary).status == Status::accepted;
    };
    Extras extras;
    for (const Operator& op : grammar.operators()) {
        if (own.is_chosen(op, options) && foreign.find(op) == nullptr) {
            (spelled && is_read(op) ? extras.read : extras.unread).push_back(op.pattern);
        }
    }
    return extras;
}

/// Without the names that only the other grammar knows. One that neither knows stays, to be
/// refused.
Options within(const Grammar& grammar, const Grammar& other, Options options, const Texts& unread) {
    const Vocabulary own{grammar};
    const Vocabulary foreign{other};
    const auto is_foreign = [&](const std::string& name) {
        return own.named(name).empty() && !foreign.named(name).empty();
    };
    options.answer = Answer::parens;
    for (Texts* names : {&options.only, &options.except, &options.regroup, &options.alike}) {
        std::erase_if(*names, is_foreign);
    }
    options.except.insert(options.except.end(), unread.begin(), unread.end());
    return options;
}

/// The second grammar's pairs with an operator that the first reads only through a wildcard. The
/// first's own cases spell that wildcard in another way.
Texts pairs_with(const Extras& extras, const Grammar& second, const Grammar& first,
                 const Options& options) {
    const auto vocabulary =
        Vocabulary::build(second, within(second, first, options, extras.unread));
    Texts texts;
    for (const Contest& contest : vocabulary && !extras.read.empty() ? contests(*vocabulary.value())
                                                                     : std::vector<Contest>{}) {
        const auto is_extra = [&](const Operator* op) {
            return std::ranges::count(extras.read, op->pattern) != 0;
        };
        if (is_extra(contest.first) || is_extra(contest.second)) {
            texts.push_back(contest.text(*vocabulary.value()));
        }
    }
    return texts;
}

}  // namespace

Difference diff(const Grammar& first, const Grammar& second, const Options& options) {
    const Extras of_first = extras_of(first, second, options);
    const Extras of_second = extras_of(second, first, options);
    Difference difference{.only_in_first = of_first.unread, .only_in_second = of_second.unread};
    const Vocabulary all{first};
    const bool any_shared = std::ranges::any_of(first.operators(), [&](const Operator& op) {
        return !op.is_group && all.is_chosen(op, options) &&
               std::ranges::count(of_first.unread, op.pattern) == 0;
    });
    if (!any_shared && !(of_first.unread.empty() && of_second.unread.empty())) {
        return difference;
    }
    Options shared = within(first, second, options, of_first.unread);
    std::ranges::copy(pairs_with(of_second, second, first, options),
                      std::back_inserter(shared.corpus));
    const auto built = Vocabulary::build(first, shared);
    if (!built) {
        return {.report = {.error = built.error(), .options = options}};
    }
    const Vocabulary& vocabulary = *built.value();
    Judge judge{vocabulary, [&](std::span<const std::string> texts) {
                    Parser own{first};
                    Parser other{second};
                    std::vector<Verdict> verdicts;
                    for (const std::string& text : texts) {
                        verdicts.push_back(compare(own.parse(text), other.parse(text), vocabulary));
                    }
                    return verdicts;
                }};
    Cases cases = all_cases(vocabulary);
    Texts unsupported = vocabulary.samples();
    std::erase_if(unsupported, [&](const std::string& sample) { return is_atom(second, sample); });
    drop_cases_with(unsupported, cases, first);
    std::vector<LeftOut> spellings = leave_out_spellings(cases, judge);
    difference.report = examine(cases, judge, sides_of_diff);
    difference.report.unsupported_operands = std::move(unsupported);
    difference.report.unsupported_spellings = std::move(spellings);
    return difference;
}

}  // namespace siding::oracle
