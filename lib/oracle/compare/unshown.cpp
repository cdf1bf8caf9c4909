#include "oracle/compare/unshown.hpp"

#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace siding::oracle {
namespace {

using Kind = Finding::Kind;
using Status = Verdict::Status;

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

void note_pairs(Report& report, const Judge& judge) {
    const Vocabulary& vocabulary = judge.vocabulary();
    for (const Contest& contest : contests(vocabulary)) {
        std::string text = contest.text(vocabulary);
        const Verdict& verdict = judge.verdict(text);
        // An invalid pair has no grouping to show.
        if ((vocabulary.options().answer == Answer::printed || verdict.status == Status::ignored) &&
            !parse(vocabulary.grammar(), text).ok()) {
            continue;
        }
        ++report.pairs;
        const bool is_shown = verdict.failed() || verdict.status == Status::rejected ||
                              (verdict.status == Status::accepted && !verdict.ambiguous);
        report.pairs_shown += is_shown ? 1 : 0;
        if (verdict.ambiguous) {
            report.untold.push_back(
                {contest.first->pattern, contest.second->pattern, std::move(text)});
        }
    }
}

std::vector<std::vector<std::string>> alike_operators(const Judge& judge) {
    const Vocabulary& vocabulary = judge.vocabulary();
    std::vector<Operators> sets;
    std::map<std::uint64_t, std::size_t> by_look;
    for (const Operator* op : vocabulary.chosen()) {
        if (const auto look = judge.verdict(write(on_atoms(vocabulary, *op))).look) {
            const std::size_t set = by_look.try_emplace(*look, sets.size()).first->second;
            sets.resize(by_look.size());
            sets[set].push_back(op);
        }
    }
    std::vector<std::vector<std::string>> alike;
    for (const Operators& set : sets) {
        const Operator* usual = vocabulary.usual_spelling(set.front());
        const auto is_declared = [&](const Operator* op) {
            return usual != nullptr && vocabulary.usual_spelling(op) == usual;
        };
        if (set.size() > 1 && !std::ranges::all_of(set, is_declared)) {
            alike.emplace_back(set.size());
            std::ranges::transform(set, alike.back().begin(), &Operator::pattern);
        }
    }
    return alike;
}

}  // namespace

void note_unshown(Report& report, std::span<const std::string> cases, const Judge& judge) {
    report.undecided_operators = undecided_operators(cases, judge);
    note_pairs(report, judge);
    report.alike = alike_operators(judge);
}

std::vector<std::vector<Finding>> strict_findings(const Report& report,
                                                  const Vocabulary& vocabulary) {
    std::vector<std::vector<Finding>> causes;
    const auto is_ignored = [&](Kind kind) {
        return std::ranges::count(vocabulary.options().ignore, kind) != 0;
    };
    const auto add = [&](Kind kind, const std::string& input, const std::string& explanation,
                         std::string actual, std::vector<std::string> operators = {}) {
        if (is_ignored(kind)) {
            return;
        }
        if (causes.empty() || causes.back().front().explanation != explanation) {
            causes.emplace_back();
        }
        const bool is_spelling = kind == Kind::left_out && operators.empty();
        causes.back().push_back(
            {.kind = kind,
             .input = input,
             .expected = answer_of(parse(vocabulary.grammar(), input)),
             .actual = std::move(actual),
             .explanation = explanation,
             .operators = std::move(operators),
             .cause = is_spelling ? Finding::Cause::spelling : Finding::Cause::operators});
    };
    for (const UntoldPair& pair : report.untold) {
        add(Kind::undecided, pair.input, "No answer showed how these operators group.",
            "no grouping", {pair.first, pair.second});
    }
    for (const std::vector<std::string>& patterns : report.alike) {
        for (const std::string& pattern : patterns) {
            const auto op = std::ranges::find(vocabulary.chosen(), pattern, &Operator::pattern);
            add(Kind::alike, write(on_atoms(vocabulary, **op)),
                "The nodes of " + backquoted(patterns[0]) + " and " + backquoted(patterns[1]) +
                    " look the same, so one may be read as the other. If they are one operator, "
                    "declare them alike.",
                "the same tree", {pattern});
        }
    }
    // Whoever ignores rejections has no use for a list of what was rejected.
    if (!is_ignored(Kind::rejects)) {
        for (const std::string& operand : report.unsupported_operands) {
            add(Kind::left_out, operand, "This operand was left out.", "no such operand");
        }
        for (const LeftOut& spelling : report.unsupported_spellings) {
            add(Kind::left_out, spelling.input, "This spelling was left out.",
                "no " + spelling.what);
        }
        for (const Finding& finding : report.apart) {
            if (finding.kind != Kind::accepts) {
                add(Kind::left_out, finding.input,
                    "This needs a context that the wrap does not give.", finding.actual,
                    finding.operators);
            }
        }
    }
    for (const LeftOut& size : report.abandoned_sizes) {
        add(Kind::left_out, size.input, "This size was given up.", "too slow on " + size.what);
    }
    return causes;
}

}  // namespace siding::oracle
