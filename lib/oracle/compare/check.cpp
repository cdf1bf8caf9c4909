#include "oracle/compare/check.hpp"

#include "oracle/cases/cases.hpp"
#include "oracle/compare/causes.hpp"
#include "oracle/compare/shrink.hpp"

#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <set>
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

void add_findings(Report& report, std::span<const std::string> failing, Judge& judge,
                  const Sides& sides, const Baseline& baseline) {
    report.unshrunk = failing.size();
    std::vector<Explained> all;
    for (const Smallest& smallest : shrink(failing, judge)) {
        all.push_back(explain(smallest.text, judge, sides));
        all.back().finding.cases = smallest.cases;
        report.unshrunk -= smallest.cases;
    }
    for (const std::vector<Finding>& alike : by_cause(std::move(all))) {
        const auto [fresh, known] = baseline.split(alike, judge.vocabulary());
        if (!fresh.empty()) {
            report.findings.push_back(merged(fresh));
        }
        if (!known.empty()) {
            report.known.push_back(merged(known));
        }
    }
    std::ranges::copy_if(baseline.findings(), std::back_inserter(report.known), is_fatal);
}

/// Whether the answer is the operand's own characters, made into several lexemes: `(not x)` for
/// `notx`.
bool splits(const std::string& operand, std::string answer) {
    std::erase_if(answer, [](char c) { return c == '(' || c == ')' || c == ' '; });
    return std::ranges::is_permutation(answer, operand);
}

/// Asks about each sample atom alone. One that is rejected, or comes back in another spelling as
/// `31` does for `0x1f`, can show nothing: its cases go, and it is returned.
std::vector<std::string> leave_out_unsupported(std::vector<std::string>& cases, Judge& judge,
                                               const Session& session) {
    const Vocabulary& vocabulary = judge.vocabulary();
    std::vector<std::string> unsupported;
    std::ranges::copy_if(
        vocabulary.samples(), std::back_inserter(unsupported),
        [&](const std::string& sample) { return std::ranges::count(cases, sample) != 0; });
    // A subject that fails on the plainest case must show that first.
    std::vector<std::string> lone = unsupported;
    lone.insert(lone.begin(), write(atom(vocabulary)));
    judge.decide(lone);
    std::erase_if(unsupported, [&](const std::string& sample) {
        const Reply* reply = session.reply(sample);
        if (reply == nullptr || reply->fault || reply->is_error()) {
            return reply == nullptr || !reply->is_error();
        }
        return !judge.verdict(sample).failed() || vocabulary.options().answer == Answer::json ||
               splits(sample,
                      std::string{session.wrap().inside(reply->text).value_or(reply->text)});
    });
    drop_cases_with(unsupported, cases, vocabulary.grammar());
    return unsupported;
}

/// Those that met other operators only in cases that settled nothing.
std::vector<std::string> undecided_operators(std::span<const std::string> cases,
                                             const Judge& judge) {
    const Vocabulary& vocabulary = judge.vocabulary();
    Parser parser{vocabulary.grammar()};
    std::set<const Operator*> undecided;
    const auto visit = [&](Status wanted, auto action) {
        for (const std::string& text : cases) {
            if (judge.verdict(text).status != wanted) {
                continue;
            }
            if (const Operators operators = Term{parser.parse(text), vocabulary}.operators();
                operators.size() > 1) {
                std::ranges::for_each(operators, action);
            }
        }
    };
    for (const Status status : {Status::undecided, Status::ignored}) {
        visit(status, [&](const Operator* op) { undecided.insert(op); });
    }
    for (const Status status : {Status::accepted, Status::disagreed}) {
        if (!undecided.empty()) {
            visit(status, [&](const Operator* op) { undecided.erase(op); });
        }
    }
    std::vector<std::string> patterns;
    for (const Operator* op : vocabulary.chosen()) {
        if (undecided.contains(op)) {
            patterns.push_back(op->pattern);
        }
    }
    return patterns;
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
                {contest.first->pattern, contest.second->pattern, std::move(text)});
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
}

}  // namespace

std::string argument_for(const Grammar& grammar) {
    const Result<Grammar> builtin = Grammar::builtin(grammar.spec().name);
    return builtin && builtin.value() == grammar ? grammar.spec().name : "";
}

void drop_cases_with(const std::vector<std::string>& operands, std::vector<std::string>& cases,
                     const Grammar& grammar) {
    Parser parser{grammar};
    std::erase_if(cases, [&](const std::string& text) {
        const auto is_in_text = [&](const std::string& operand) {
            return text.find(operand) != std::string::npos &&
                   std::ranges::count(atoms_of(parser.parse(text)), operand) != 0;
        };
        return std::ranges::any_of(operands, is_in_text);
    });
}

Report examine(std::span<const std::string> cases, Judge& judge, const Sides& sides,
               const Baseline& baseline) {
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
    add_findings(report, failing, judge, sides, baseline);
    return report;
}

Report examine(std::span<const std::string> cases, Judge& judge, Session& session,
               const Baseline& baseline) {
    const Vocabulary& vocabulary = judge.vocabulary();
    const Answer form = vocabulary.options().answer;
    Report report = examine(cases, judge, sides_of(form), baseline);
    report.error = session.error();
    if (session.fatal_input()) {
        add_fatal_input(report, vocabulary.grammar(), session);
    }
    report.undecided_operators = undecided_operators(cases, judge);
    const bool decided_nothing =
        ((form == Answer::value || form == Answer::json) && add_undecided_pairs(report, judge)) ||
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
    Judge judge{vocabulary, std::move(decide).value()};
    std::vector<std::string> cases = all_cases(vocabulary);
    const std::size_t avoided = baseline.value().adjust(cases, vocabulary);
    std::vector<std::string> unsupported = leave_out_unsupported(cases, judge, session);
    Report report = examine(cases, judge, session, baseline.value());
    report.cases += avoided;
    report.ignored += avoided;
    report.unsupported_operands = std::move(unsupported);
    return report;
}

Report check(const Grammar& grammar, const Subject& subject, const Options& options) {
    Session session{runner_of(subject), options.wrap};
    return check(grammar, session, options);
}

}  // namespace siding::oracle
