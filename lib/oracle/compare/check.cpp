#include "oracle/compare/check.hpp"

#include "oracle/cases/cases.hpp"
#include "oracle/compare/shrink.hpp"
#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <map>
#include <utility>

namespace siding::oracle {
namespace {

using Status = Verdict::Status;

void count(Report& report, Status status) {
    ++report.cases;
    report.accepted += status == Status::accepted ? 1 : 0;
    report.rejected += status == Status::rejected ? 1 : 0;
    report.disagreed += status == Status::disagreed ? 1 : 0;
    report.undecided += status == Status::undecided ? 1 : 0;
    report.unasked += status == Status::unasked ? 1 : 0;
}

void add_findings(Report& report, std::span<const std::string> failing, Judge& judge,
                  const Sides& sides) {
    report.unshrunk = failing.size();
    std::map<std::string, std::size_t> by_cause;
    for (const Smallest& smallest : shrink(failing, judge)) {
        Explained explained = explain(smallest.text, judge, sides);
        const auto [entry, is_new] = by_cause.try_emplace(explained.cause, report.findings.size());
        if (is_new) {
            report.findings.push_back(std::move(explained.finding));
        } else {
            report.findings[entry->second].similar.push_back(explained.finding.input);
        }
        report.findings[entry->second].cases += smallest.cases;
        report.unshrunk -= smallest.cases;
    }
}

/// Lists the undecided pairs. True if there were pairs, and none was decided.
bool add_undecided_pairs(Report& report, const Judge& judge) {
    bool any_decided = false;
    for (const Contest& contest : contests(judge.vocabulary())) {
        std::string text = contest.text(judge.vocabulary());
        const Verdict& verdict = judge.verdict(text);
        any_decided = any_decided || verdict.failed() ||
                      (verdict.status == Status::accepted && !verdict.ambiguous);
        if (verdict.ambiguous) {
            report.untold.push_back(
                {contest.first->pattern(), contest.second->pattern(), std::move(text)});
        }
    }
    return !any_decided && !report.untold.empty();
}

/// An input that was asked only on the way, as in shrinking, may stop the subject too.
void add_fatal_input(Report& report, const Grammar& grammar, const Session& session) {
    const Reply& reply = *session.reply(*session.fatal_input());
    if (std::ranges::count(report.findings, *reply.fault, &Finding::kind) == 0) {
        const Verdict verdict = stopped_by(reply, parse(grammar, *session.fatal_input()));
        report.findings.push_back({verdict.kind, verdict.input, verdict.expected, verdict.actual,
                                   "The parser " + verdict.detail});
    }
}

/// One finding in the place of all others, which are only its symptoms.
void fail_whole(Report& report, const std::string& explanation, const Vocabulary& vocabulary,
                const Session& session) {
    Finding finding{.kind = Finding::Kind::bad_answer,
                    .input = write(atom(), vocabulary),
                    .explanation = explanation,
                    .cases = report.cases - report.unasked};
    if (!report.findings.empty()) {
        finding.input = report.findings.front().input;
    }
    finding.expected = answer_of(parse(vocabulary.grammar(), finding.input));
    const Reply* reply = session.reply(finding.input);
    finding.actual = reply == nullptr ? "no answer" : shown(reply->text);
    report.disagreed = finding.cases;
    report.accepted = report.rejected = report.undecided = report.unshrunk = 0;
    report.findings = {std::move(finding)};
    report.untold.clear();
}

}  // namespace

std::string argument_for(const Grammar& grammar) {
    const Result<Grammar> builtin = Grammar::builtin(grammar.spec().name);
    return builtin && builtin.value() == grammar ? grammar.spec().name : "GRAMMAR";
}

Report examine(std::span<const std::string> cases, Judge& judge, const Sides& sides) {
    const Vocabulary& vocabulary = judge.vocabulary();
    Report report{.grammar = argument_for(vocabulary.grammar()), .options = vocabulary.options()};
    judge.decide(cases);
    std::vector<std::string> failing;
    for (const std::string& text : cases) {
        count(report, judge.verdict(text).status);
        if (judge.verdict(text).failed()) {
            failing.push_back(text);
        }
    }
    add_findings(report, failing, judge, sides);
    return report;
}

Report examine(std::span<const std::string> cases, Judge& judge, Session& session) {
    Report report = examine(cases, judge);
    const Vocabulary& vocabulary = judge.vocabulary();
    report.error = session.error();
    if (session.fatal_input()) {
        add_fatal_input(report, vocabulary.grammar(), session);
    }
    const bool decided_nothing =
        vocabulary.options().answer == Answer::value && add_undecided_pairs(report, judge);
    if (const std::optional<std::string> why = session.trivial_answers()) {
        fail_whole(report, "The parser " + *why + ".", vocabulary, session);
    } else if (decided_nothing && report.findings.empty()) {
        fail_whole(report,
                   "No value told two groupings apart, so nothing was checked. Try other operands, "
                   "or answers that are trees.",
                   vocabulary, session);
    }
    return report;
}

Report check(const Grammar& grammar, Session& session, const Options& options) {
    const auto built = Vocabulary::build(grammar, options);
    if (!built) {
        return {.error = built.error(), .options = options};
    }
    const Vocabulary& vocabulary = *built.value();
    Result<Decide> decide = decide_by_answers(vocabulary, session);
    if (!decide) {
        return {.error = decide.error(), .options = options};
    }
    Judge judge{vocabulary, std::move(decide).value()};
    return examine(all_cases(vocabulary), judge, session);
}

Report check(const Grammar& grammar, const Subject& subject, const Options& options) {
    Session session{runner_of(subject)};
    return check(grammar, session, options);
}

}  // namespace siding::oracle
