// Surveys every pair of operators, ranks them, and verifies the table on fresh cases. Where the
// pairs left a contest to a guess and the verification fails, it tries the other guesses.
#include "oracle/infer/infer.hpp"

#include "oracle/cases/cases.hpp"
#include "oracle/cases/small.hpp"
#include "oracle/compare/check.hpp"
#include "oracle/infer/forbidden.hpp"
#include "oracle/infer/ranking.hpp"
#include "oracle/infer/restrict.hpp"
#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>
#include <utility>

namespace siding::oracle {
namespace {

using Kind = Finding::Kind;

constexpr std::size_t most_verifications = 8;
/// Of each finding, in trying other guesses.
constexpr std::size_t most_counterexamples = 4;
constexpr std::size_t most_left_out = 8;
/// By value the guesses are many and mostly beyond telling, so Options::triples limits them there.
constexpr std::size_t most_triples_around_guesses = 50'000;

/// A table to try, ready to be judged.
struct Candidate {
    std::shared_ptr<const Vocabulary> vocabulary;
    Judge judge;
    std::vector<Contest> guessed{};
};

Result<Candidate> candidate_of(const Result<Grammar>& grammar, const Options& options,
                               Session& session) {
    if (!grammar) {
        return grammar.error();
    }
    auto vocabulary = Vocabulary::build(grammar.value(), options);
    if (!vocabulary) {
        return vocabulary.error();
    }
    Result<Decide> decide = decide_by_answers(*vocabulary.value(), session);
    if (!decide) {
        return decide.error();
    }
    return Candidate{vocabulary.value(),
                     {*vocabulary.value(), std::move(decide).value(), session.deadline()}};
}

/// The same operators on one level, with no pair forbidden, so that no level can sway the survey.
Result<Grammar> flattened(const Grammar& grammar) {
    const Vocabulary vocabulary{grammar};
    GrammarSpec spec = grammar.spec();
    // Of an entry that also names operators, only the atoms stay.
    for (ForbidSpec& entry : spec.forbid) {
        std::erase_if(entry.bare, [&](const std::string& name) {
            return !is_beyond_pairs({.bare = {name}, .last = entry.last}, grammar);
        });
    }
    // No pair with a fragment is valid on its own, so what a fragment forbids stays too.
    for (ForbidSpec entry : grammar.spec().forbid) {
        std::erase_if(entry.in, [&](const std::string& pattern) {
            return vocabulary.is_expression(*vocabulary.find(pattern));
        });
        spec.forbid.push_back(std::move(entry));
    }
    std::erase_if(spec.forbid,
                  [](const ForbidSpec& entry) { return entry.in.empty() || entry.bare.empty(); });
    LevelSpec level;
    for (const Operator& op : grammar.operators()) {
        if (op.level) {
            level.operators.push_back(unranked(vocabulary.spec(op)));
        }
    }
    spec.levels.assign(level.operators.empty() ? 0 : 1, level);
    return Grammar::build(std::move(spec));
}

bool is_rejected(const Verdict& verdict) {
    return verdict.status == Verdict::Status::rejected ||
           (verdict.failed() && verdict.kind == Kind::rejects && !verdict.seen);
}

Result<Grammar> deepened(Candidate& table) {
    return with_forbidden_through(*table.vocabulary, [&](const std::vector<std::string>& texts) {
        table.judge.decide(texts);
        std::vector<bool> rejected;
        rejected.reserve(texts.size());
        for (const std::string& text : texts) {
            rejected.push_back(is_rejected(table.judge.verdict(text)));
        }
        return rejected;
    });
}

/// No table mends these.
bool is_beyond_tables(const Finding& finding) {
    return finding.kind == Kind::bad_answer || is_fatal(finding);
}

std::vector<std::string> inputs_of(const std::vector<Finding>& findings, std::size_t most_of_each) {
    std::vector<std::string> inputs;
    for (const Finding& finding : findings) {
        inputs.push_back(finding.input);
        const auto others =
            std::span{finding.similar}.first(std::min(finding.similar.size(), most_of_each - 1));
        inputs.insert(inputs.end(), others.begin(), others.end());
    }
    return inputs;
}

class Inferrer {
public:
    Inferrer(const Grammar& given, Candidate survey, Session& session)
        : given_(&given), survey_(std::move(survey)), session_(&session),
          small_(small_terms(vocabulary())) {}

    Inference run() {
        if (!take_survey()) {
            return std::move(result_);
        }
        std::optional<Inference> first_failure;
        while (true) {
            note_operators();
            note_facts();
            const Operator* odd = find_table();
            if (result_.ok() || result_.contradiction.empty()) {
                break;
            }
            first_failure = first_failure ? first_failure : result_;
            // Where many must go, the fault is not theirs.
            if (odd == nullptr ||
                left_out_.size() >= std::min(vocabulary().chosen().size() / 4, most_left_out)) {
                return *first_failure;
            }
            left_out_.push_back(odd);
            result_ = {};
        }
        if (first_failure && result_.ok()) {
            result_.contradiction = first_failure->contradiction;
            std::ranges::transform(left_out_, std::back_inserter(result_.left_out),
                                   &Operator::pattern);
        }
        return std::move(result_);
    }

private:
    /// Sets the grammar or the contradiction. With the latter, it returns the likeliest cause.
    const Operator* find_table() {
        if (!rank(vocabulary(), ranked_, facts_)) {
            const std::vector<Fact> circle = contradiction(vocabulary(), ranked_, facts_);
            for (const Fact& fact : circle) {
                observe(fact.contest);
            }
            return odd_one(vocabulary(), ranked_, facts_, circle);
        }
        for (std::size_t round = 1;; ++round) {
            options_.seed = vocabulary().options().seed + round;
            Result<Candidate> candidate = build(facts_);
            if (!candidate) {
                result_ = {.report = {.error = candidate.error(), .options = options_}};
                return nullptr;
            }
            Candidate& table = candidate.value();
            result_.report = examine(verification_cases(table), table.judge, *session_);
            if (result_.report.ok()) {
                result_.grammar = table.vocabulary->grammar();
            }
            if (result_.report.ok() || has_fatal_finding()) {
                return nullptr;
            }
            if (round == most_verifications || !guess_again(table)) {
                observe_mismatch(table);
                return most_often_wrong();
            }
        }
    }

    /// The operator that is in most of the smallest failing inputs.
    const Operator* most_often_wrong() const {
        std::map<const Operator*, std::size_t> failures;
        for (const std::string& text : inputs_of(result_.report.findings, max_count)) {
            const Operators operators =
                Term{parse(vocabulary().grammar(), text), vocabulary()}.operators();
            for (const Operator* op : std::set(operators.begin(), operators.end())) {
                ++failures[op];
            }
        }
        const auto most =
            std::ranges::max_element(failures, {}, [](const auto& entry) { return entry.second; });
        return most == failures.end() ? nullptr : most->first;
    }

    const Vocabulary& vocabulary() const { return *survey_.vocabulary; }

    const Verdict& verdict_on(const Term& term) const { return survey_.judge.verdict(write(term)); }

    /// Keeps only the fatal findings, if there are any.
    bool has_fatal_finding() {
        Report& report = result_.report;
        if (std::ranges::any_of(report.findings, is_beyond_tables)) {
            std::erase_if(report.findings, [](const Finding& f) { return !is_beyond_tables(f); });
            return true;
        }
        return report.error || report.deadline_passed;
    }

    /// Where a grammar takes no pair of brackets, reading an answer needs its true levels. So only
    /// the verification can tell whether such an answer is bad.
    bool is_misread(const Verdict& verdict) const {
        const detail::Tables& tables = vocabulary().tables();
        return verdict.failed() && verdict.kind == Kind::bad_answer && !verdict.stopped &&
               (tables.has_sorts || tables.juxtaposition || !tables.spec.significant.empty());
    }

    bool take_survey() {
        std::vector<std::string> texts;
        texts.reserve(small_.size());
        for (const Term& term : small_) {
            texts.push_back(write(term));
        }
        survey_.judge.decide(texts);
        // The flat table is wrong on purpose, so only what no table mends is worth a report.
        std::erase_if(texts, [&](const std::string& text) {
            const Verdict& verdict = survey_.judge.verdict(text);
            return verdict.failed() &&
                   (!is_beyond_tables({.kind = verdict.kind}) || is_misread(verdict));
        });
        result_.report = examine({texts}, survey_.judge, *session_);
        if (has_fatal_finding()) {
            return false;
        }
        result_.report = {.options = vocabulary().options()};
        return true;
    }

    void note_operators() {
        kept_.clear();
        options_ = vocabulary().options();
        options_.only.clear();
        options_.except.clear();
        options_.regroup.clear();
        options_.corpus.clear();
        for (const Operator& op : vocabulary().grammar().operators()) {
            const bool chosen = vocabulary().is_chosen(op, vocabulary().options());
            const Verdict& alone = verdict_on(on_atoms(vocabulary(), op));
            if (op.is_group && !chosen) {
                options_.except.push_back(op.pattern);
            } else if (!chosen || std::ranges::count(left_out_, &op) != 0) {
                continue;
            } else if (!op.is_group && alone.failed() && is_rejected(alone)) {
                result_.unsupported.push_back(op.pattern);
                continue;
            }
            kept_.insert(&op);
        }
        base_ = restricted_to(kept_, vocabulary());
        ranked_.clear();
        std::ranges::copy_if(kept_, std::back_inserter(ranked_),
                             [](const Operator* op) { return op->level.has_value(); });
    }

    /// No pair with a fragment is valid on its own, so those are taken from the given grammar, as
    /// far as they fit. The verification tries them in their hosts.
    void assume_fragments() {
        const std::vector<Fact> surveyed = facts_;
        for (Fact& fact : facts_) {
            if (!vocabulary().is_expression(*fact.contest.first) ||
                !vocabulary().is_expression(*fact.contest.second) ||
                is_misread(survey_.judge.verdict(fact.contest.text(vocabulary())))) {
                const Tree given = parse(*given_, fact.contest.text(vocabulary()));
                const bool is_tie =
                    std::ranges::count(given.diagnostics(), Diagnostic::Code::non_associative,
                                       &Diagnostic::code) != 0;
                fact = {fact.contest,
                        is_tie ? Outcome::rejected : fact.contest.outcome({given, vocabulary()}),
                        is_tie};
            }
        }
        if (vocabulary().tables().has_sorts && !rank(vocabulary(), ranked_, facts_)) {
            facts_ = surveyed;
        }
    }

    void note_facts() {
        facts_.clear();
        open_.clear();
        pairs_ = {};
        counterexamples_.clear();
        for (const Contest& contest : contests(vocabulary())) {
            if (kept_.contains(contest.first) && kept_.contains(contest.second)) {
                const Outcome outcome = survey_.judge.subject_outcome(contest);
                const bool hidden = outcome == Outcome::rejected;
                facts_.push_back({contest, hidden ? Outcome::unknown : outcome, hidden});
                if (facts_.back().outcome == Outcome::unknown) {
                    open_.insert(contest);
                }
            }
        }
        assume_fragments();
        for (const Term& term : small_) {
            const Operators operators = term.operators();
            if (operators.size() == 2 && term.count(Node::Kind::missing) == 0 &&
                kept_.contains(operators[0]) && kept_.contains(operators[1])) {
                std::string text = write(term);
                const Verdict& verdict = survey_.judge.verdict(text);
                if (verdict.status != Verdict::Status::undecided) {
                    (is_rejected(verdict) ? pairs_.rejected : pairs_.accepted)
                        .push_back(std::move(text));
                }
            }
        }
    }

    Result<Candidate> build(const std::vector<Fact>& facts) const {
        std::optional<Ranking> ranking = rank(vocabulary(), ranked_, facts);
        if (!ranking) {
            return Error{Error::Kind::grammar, "no table fits"};
        }
        GrammarSpec spec = base_;
        spec.levels = std::move(ranking->levels);
        drop_absent_hosts(spec);
        Result<Candidate> candidate =
            candidate_of(build_forbidding(std::move(spec), pairs_), options_, *session_);
        if (candidate && !candidate.value().vocabulary->grammar().spec().forbid.empty()) {
            candidate = candidate_of(deepened(candidate.value()), options_, *session_);
        }
        if (candidate) {
            candidate.value().guessed = std::move(ranking->guessed);
        }
        return candidate;
    }

    /// The usual cases, and triples around the guesses, where a third operator may show them wrong.
    Cases verification_cases(const Candidate& table) const {
        Cases all = all_cases(*table.vocabulary, session_->deadline());
        std::vector<std::string>& cases = all.usual;
        std::unordered_set<std::string> seen{cases.begin(), cases.end()};
        const std::size_t limit =
            cases.size() +
            (options_.answer == Answer::value ? options_.triples : most_triples_around_guesses);
        for (const Operator* third : ranked_) {
            for (const Contest& contest : table.guessed) {
                const Term pair = contest.tree(vocabulary(), Outcome::left);
                std::vector<Term> triples{
                    around(*third, 0, pair),
                    around(*third, vocabulary().form(*third).operands() - 1, pair)};
                for (Term::Index at = 0; at < pair.size(); ++at) {
                    if (pair.is_atom(at)) {
                        triples.push_back(pair.replaced(at, on_atoms(vocabulary(), *third)));
                    }
                }
                for (const Term& triple : triples) {
                    std::string text = write(triple);
                    if (cases.size() < limit && seen.insert(text).second) {
                        cases.push_back(std::move(text));
                    }
                }
            }
        }
        return all;
    }

    /// The survey's contests that the table settles in parsing this text.
    std::vector<Contest> contests_at(const std::string& text, const Candidate& table) const {
        const Tree tree = parse(table.vocabulary->grammar(), text);
        return contests_in({tree, vocabulary()});
    }

    std::size_t mismatches(Candidate& table) const {
        table.judge.decide(counterexamples_);
        return static_cast<std::size_t>(
            std::ranges::count_if(counterexamples_, [&](const std::string& text) {
                return table.judge.verdict(text).failed();
            }));
    }

    /// False if no other guess fits more of the inputs that have failed so far.
    bool guess_again(Candidate& table) {
        std::set<Contest> suspects;
        for (const std::string& input : inputs_of(result_.report.findings, most_counterexamples)) {
            counterexamples_.push_back(input);
            for (const Contest& contest : contests_at(input, table)) {
                suspects.insert(contest);
            }
        }
        const std::size_t before = mismatches(table);
        std::size_t fewest = before;
        for (Fact& fact : facts_) {
            if (!suspects.contains(fact.contest) || !open_.contains(fact.contest)) {
                continue;
            }
            Outcome best = fact.outcome;
            for (const Outcome guess : {Outcome::left, Outcome::right, Outcome::rejected}) {
                fact.outcome = guess;
                Result<Candidate> other = build(facts_);
                if (const std::size_t count = other ? mismatches(other.value()) : fewest;
                    count < fewest) {
                    fewest = count;
                    best = guess;
                }
            }
            fact.outcome = best;
            if (fewest == 0) {
                break;
            }
        }
        return fewest < before;
    }

    void observe(const Contest& contest) {
        Observation seen{contest.text(vocabulary()), "error"};
        const Outcome outcome = survey_.judge.subject_outcome(contest);
        if (outcome != Outcome::rejected) {
            seen.answer = write_parens(contest.tree(vocabulary(), outcome));
        }
        const bool is_new =
            std::ranges::count(result_.contradiction, seen.input, &Observation::input) == 0;
        if (outcome != Outcome::unknown && is_new) {
            result_.contradiction.push_back(std::move(seen));
        }
    }

    /// The smallest input that the best table gets wrong, after the pairs that settle it so.
    void observe_mismatch(const Candidate& table) {
        const Finding& finding = result_.report.findings.front();
        for (const Contest& contest : contests_at(finding.input, table)) {
            observe(contest);
        }
        std::erase_if(result_.contradiction,
                      [&](const Observation& o) { return o.input == finding.input; });
        // A value says nothing by itself.
        const bool by_value = options_.answer == Answer::value && finding.kind != Kind::accepts;
        result_.contradiction.push_back(
            {finding.input, finding.actual + (by_value ? ", unlike " + finding.expected : "")});
    }

    const Grammar* given_;
    Candidate survey_;
    Session* session_;
    std::vector<Term> small_;
    Inference result_;
    std::vector<const Operator*> left_out_;

    Options options_;  ///< for the candidates, which have only the kept operators
    GrammarSpec base_;
    std::set<const Operator*> kept_;
    std::vector<const Operator*> ranked_;
    std::vector<Fact> facts_;
    std::set<Contest> open_;  ///< the contests that the survey left unknown
    Pairs pairs_;
    std::vector<std::string> counterexamples_;  ///< the inputs that some candidate got wrong
};

}  // namespace

Inference infer(const Grammar& grammar, Session& session, const Options& given) {
    if (given.answer == Answer::printed) {
        return {.report = {
                    .error = Error{Error::Kind::usage, "a table cannot be inferred from a printer"},
                    .options = given}};
    }
    // A table is not to blame for a lexer's faults, and every rejection is evidence.
    Options options = given;
    options.plain = true;
    options.ignore.clear();
    Result<Candidate> survey = candidate_of(flattened(grammar), options, session);
    if (!survey) {
        return {.report = {.error = survey.error(), .options = options}};
    }
    Inference inference = Inferrer{grammar, std::move(survey).value(), session}.run();
    if (!inference.ok() && inference.contradiction.empty()) {
        // The caller has never seen the table under which the subject gave no usable answer.
        inference.report.grammar = argument_for(grammar);
        for (Finding& finding : inference.report.findings) {
            finding.expected = answer_of(parse(grammar, finding.input));
        }
    }
    return inference;
}

Inference infer(const Grammar& grammar, const Subject& subject, const Options& options) {
    Session session{runner_of(subject), options.wrap, options.deadline};
    return infer(grammar, session, options);
}

}  // namespace siding::oracle
