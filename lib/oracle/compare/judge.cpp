#include "oracle/compare/judge.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <algorithm>
#include <iterator>
#include <utility>

namespace siding::oracle {

std::string answer_of(const Tree& tree) {
    return tree.ok() ? to_parens(tree) : "error: " + tree.diagnostics().front().message;
}

Verdict disagreement(Finding::Kind kind, const Tree& truth, std::string actual) {
    return {.status = Verdict::Status::disagreed,
            .kind = kind,
            .input = std::string{truth.source()},
            .expected = answer_of(truth),
            .actual = std::move(actual)};
}

Verdict stopped_by(const Reply& reply, const Tree& truth) {
    Verdict verdict = disagreement(*reply.fault, truth, "no answer");
    verdict.stopped = true;
    verdict.detail = reply.text;
    return verdict;
}

void Judge::decide(std::span<const std::string> cases) {
    std::vector<std::string> fresh;
    std::ranges::copy_if(cases, std::back_inserter(fresh),
                         [&](const std::string& text) { return !verdicts_.contains(text); });
    std::vector<Verdict> verdicts = decide_(fresh);
    for (std::size_t index = 0; index < fresh.size(); ++index) {
        if (verdicts[index].failed() &&
            std::ranges::count(vocabulary_->options().ignore, verdicts[index].kind) != 0) {
            verdicts[index].status = Verdict::Status::ignored;
        }
        if (verdicts[index].status != Verdict::Status::unasked) {
            verdicts_.emplace(std::move(fresh[index]), std::move(verdicts[index]));
        }
    }
}

const Verdict& Judge::verdict(const std::string& text) const {
    const auto found = verdicts_.find(text);
    return found == verdicts_.end() ? unasked_ : found->second;
}

Outcome Judge::grammar_outcome(const Contest& contest) const {
    const Tree tree = parse(vocabulary_->grammar(), contest.text(*vocabulary_));
    if (!tree.ok()) {
        return Outcome::rejected;
    }
    return contest.outcome({tree, *vocabulary_});
}

Outcome Judge::subject_outcome(const Contest& contest) const {
    const Verdict& found = verdict(contest.text(*vocabulary_));
    if (found.seen) {
        return contest.outcome(*found.seen);
    }
    if (found.status == Verdict::Status::rejected ||
        (found.failed() && found.kind == Finding::Kind::rejects)) {
        return Outcome::rejected;
    }
    return found.status == Verdict::Status::accepted && !found.ambiguous ? grammar_outcome(contest)
                                                                         : Outcome::unknown;
}

}  // namespace siding::oracle
