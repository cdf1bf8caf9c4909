#include "oracle/compare/check.hpp"

#include "oracle/compare/apart.hpp"
#include "oracle/compare/causes.hpp"
#include "oracle/compare/left_out.hpp"
#include "oracle/compare/shrink.hpp"
#include "oracle/compare/unshown.hpp"
#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <functional>
#include <iterator>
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
    report.ignored += status == Status::ignored ? 1 : 0;
    report.unasked += status == Status::unasked ? 1 : 0;
}

/// Does some work with large inputs. False if the subject was too slow for it.
using Hurry = std::function<bool(const std::function<void()>& work)>;

/// Counts the verdicts, and returns the cases that failed.
std::vector<std::string> tally(Report& report, std::span<const std::string> cases,
                               const Judge& judge) {
    std::vector<std::string> failing;
    for (const std::string& text : cases) {
        const Verdict& verdict = judge.verdict(text);
        count(report, verdict.status);
        if (verdict.failed()) {
            failing.push_back(text);
        }
    }
    return failing;
}

void add_causes(Report& report, const std::vector<std::vector<Finding>>& causes,
                const Vocabulary& vocabulary, const Baseline& baseline) {
    for (const std::vector<Finding>& alike : causes) {
        const auto [fresh, known] = baseline.split(alike, vocabulary);
        if (!fresh.empty()) {
            report.findings.push_back(merged(fresh));
        }
        if (!known.empty()) {
            report.known.push_back(merged(known));
        }
    }
}

void add_findings(Report& report, const std::vector<Smallest>& smallest, const Judge& judge,
                  const Sides& sides, const Baseline& baseline) {
    report.unshrunk = report.disagreed;
    std::vector<Explained> all;
    std::vector<Explained> apart;
    for (const Smallest& each : smallest) {
        const bool is_set_apart = is_apart(each.text, judge);
        std::vector<Explained>& some = is_set_apart ? apart : all;
        some.push_back(explain(each.text, judge, sides));
        some.back().finding.cases = each.cases;
        report.unshrunk -= each.cases;
        report.disagreed -= is_set_apart ? each.cases : 0;
        report.ignored += is_set_apart ? each.cases : 0;
    }
    add_causes(report, by_cause(std::move(all)), judge.vocabulary(), baseline);
    std::ranges::transform(by_cause(std::move(apart)), std::back_inserter(report.apart), merged);
    std::ranges::copy_if(baseline.findings(), std::back_inserter(report.known), is_fatal);
}

Report examine(const Cases& cases, Judge& judge, const Sides& sides, const Baseline& baseline,
               const Hurry& hurry) {
    const Vocabulary& vocabulary = judge.vocabulary();
    Report report{.grammar = argument_for(vocabulary.grammar()),
                  .options = vocabulary.options(),
                  .triples_sampled = cases.triples_sampled};
    const std::vector<std::string> failing = tally(report, cases.usual, judge);
    std::vector<std::string> large;
    for (const Size& size : cases.sizes) {
        const bool has_stopped = report.unasked > 0;
        if (has_stopped || size.texts.empty() || hurry([&] { judge.decide(size.texts); })) {
            std::ranges::copy(tally(report, size.texts, judge), std::back_inserter(large));
        } else {
            report.abandoned_sizes.push_back({size.name, size.texts.front()});
        }
    }
    std::vector<Smallest> smallest = shrink(failing, judge);
    if (!large.empty()) {
        hurry([&] { join(smallest, shrink(large, judge)); });
    }
    add_findings(report, smallest, judge, sides, baseline);
    if (!judge.deadline().has_passed()) {
        note_unshown(report, cases.usual, judge);
    }
    return report;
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
                    .input = write(atom(vocabulary)),
                    .explanation = explanation,
                    .cases = report.cases - report.unasked};
    if (!report.findings.empty()) {
        finding.input = report.findings.front().input;
    }
    finding.expected = answer_of(parse(vocabulary.grammar(), finding.input));
    const Reply* reply = session.reply(finding.input);
    finding.actual = reply == nullptr ? "no answer" : shown(reply->text);
    report.disagreed = finding.cases;
    report.accepted = report.rejected = report.undecided = report.ignored = report.unshrunk = 0;
    report.findings = {std::move(finding)};
    report.untold.clear();
    report.known.clear();
    report.undecided_operators.clear();
    report.alike.clear();
    report.apart.clear();
    report.pairs_shown = 0;
}

}  // namespace

std::string argument_for(const Grammar& grammar) {
    const Result<Grammar> builtin = Grammar::builtin(grammar.spec().name);
    return builtin && builtin.value() == grammar ? grammar.spec().name : "";
}

Report examine(const Cases& cases, Judge& judge, const Sides& sides) {
    judge.decide(cases.usual);
    return examine(cases, judge, sides, {}, [](const std::function<void()>& work) {
        work();
        return true;
    });
}

Report examine(const Cases& cases, Judge& judge, Session& session, const Baseline& baseline) {
    const Vocabulary& vocabulary = judge.vocabulary();
    const Answer form = vocabulary.options().answer;
    const auto is_stop = [&](const std::string& text) { return judge.verdict(text).stopped; };
    if (std::ranges::none_of(cases.usual, is_stop)) {
        judge.decide(cases.usual);
    }
    Report report = examine(cases, judge, sides_of(form), baseline,
                            [&](const std::function<void()>& work) { return session.hurry(work); });
    report.deadline_passed = cases.is_cut || (session.is_out_of_time() && report.unasked > 0);
    report.error = session.error();
    if (session.fatal_input()) {
        add_fatal_input(report, vocabulary.grammar(), session);
    }
    if (report.deadline_passed) {
        return report;
    }
    const auto is_told = [&](const Contest& contest) {
        const Verdict& verdict = judge.verdict(contest.text(vocabulary));
        return verdict.failed() || (verdict.status == Status::accepted && !verdict.ambiguous);
    };
    const bool decided_nothing =
        (!report.untold.empty() && std::ranges::none_of(contests(vocabulary), is_told)) ||
        report.undecided_operators.size() == vocabulary.chosen().size();
    const std::string subject = "The " + std::string{sides_of(form).subject} + " ";
    if (const std::optional<std::string> why = session.constant_answers()) {
        fail_whole(report, subject + *why + ".", vocabulary, session);
    } else if (form != Answer::printed && session.only_echoes()) {
        fail_whole(report, subject + "only echoes its input, which shows no grouping.", vocabulary,
                   session);
    } else if (decided_nothing && report.findings.empty()) {
        fail_whole(
            report,
            form == Answer::value
                ? "No value told two groupings apart, so nothing was checked. Try other operands, "
                  "or answers that are trees."
                : "No answer showed how two operators group, so nothing was checked. A tree "
                  "needs a node for each operator, with its offsets or its words.",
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
    const Result<Baseline> baseline = Baseline::read(options.baseline);
    if (!baseline) {
        return {.error = baseline.error(), .options = options};
    }
    Judge judge{vocabulary, std::move(decide).value(), session.deadline()};
    Cases cases = all_cases(vocabulary, session.deadline().share(0.5));
    const std::size_t avoided = baseline.value().adjust(cases, vocabulary);
    std::vector<std::string> operands = leave_out_operands(cases, judge, session);
    std::vector<LeftOut> spellings = leave_out_spellings(cases, judge);
    Report report = examine(cases, judge, session, baseline.value());
    report.cases += avoided;
    report.ignored += avoided;
    report.unsupported_operands = std::move(operands);
    report.unsupported_spellings = std::move(spellings);
    if (options.strict) {
        add_causes(report, strict_findings(report, vocabulary), vocabulary, baseline.value());
    }
    return report;
}

Report check(const Grammar& grammar, const Subject& subject, const Options& options) {
    Session session{runner_of(subject), options.wrap, options.deadline};
    Options with_line_breaks = options;
    with_line_breaks.null = true;
    return check(grammar, session, with_line_breaks);
}

}  // namespace siding::oracle
