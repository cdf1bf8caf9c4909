#include "oracle/compare/judge.hpp"

#include "oracle/subject/words.hpp"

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

Verdict on_rejection(const Tree& truth, std::string_view answer) {
    return truth.ok() ? disagreement(Finding::Kind::rejects, truth, shown(answer))
                      : Verdict{.status = Verdict::Status::rejected};
}

std::vector<Verdict> on_replies(std::span<const std::string> inputs, const Vocabulary& vocabulary,
                                const Session& session, const OnAnswer& on_answer) {
    Parser parser{vocabulary.grammar()};
    const Deadline deadline = session.deadline();
    std::vector<Verdict> verdicts(inputs.size());
    for (std::size_t index = 0; index < inputs.size() && !deadline.has_passed(); ++index) {
        const Reply* reply = session.reply(inputs[index]);
        if (reply == nullptr) {
            continue;
        }
        const Tree& truth = parser.parse(inputs[index]);
        if (reply->fault) {
            verdicts[index] = stopped_by(*reply, truth);
        } else {
            verdicts[index] = reply->is_error() ? on_rejection(truth, reply->text)
                                                : on_answer(truth, reply->text);
        }
    }
    return verdicts;
}

bool splits(const Tree& lone_atom, std::string answer) {
    std::erase_if(answer, [](char c) { return c == '(' || c == ')' || c == ' '; });
    return !is_string(lone_atom.root(), lone_atom.grammar()) &&
           std::ranges::is_permutation(answer, lone_atom.source());
}

/// The wrap's brackets may make a case valid, as they do Python's `a for b in c`, or invalid.
bool Judge::is_ignored(const Verdict& verdict) const {
    const Options& options = vocabulary_->options();
    if (std::ranges::count(options.ignore, verdict.kind) != 0) {
        return true;
    }
    const bool accepts = verdict.kind == Finding::Kind::accepts;
    const auto bracketed = [&](const std::string& text) {
        return Wrap{options.wrap}.bracketed(text, options.operands.front());
    };
    const auto is_valid = [&](const std::string& text) {
        return parse(vocabulary_->grammar(), *bracketed(text)).ok();
    };
    return (accepts || verdict.kind == Finding::Kind::rejects) && bracketed(verdict.input) &&
           is_valid(options.operands.front()) && is_valid(verdict.input) == accepts;
}

void Judge::decide(std::span<const std::string> cases) {
    std::vector<std::string> fresh;
    std::ranges::copy_if(cases, std::back_inserter(fresh),
                         [&](const std::string& text) { return !verdicts_.contains(text); });
    std::vector<Verdict> verdicts = decide_(fresh);
    verdicts_.reserve(verdicts_.size() + fresh.size());
    for (std::size_t index = 0; index < fresh.size(); ++index) {
        if (verdicts[index].failed() && is_ignored(verdicts[index])) {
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
