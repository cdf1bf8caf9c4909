// Verdicts on a subject that only evaluates: a bare expression must have the value of its fully
// parenthesised form, whatever its operands.
#include "oracle/cases/random.hpp"
#include "oracle/compare/judge.hpp"
#include "oracle/subject/values.hpp"
#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

namespace siding::oracle {
namespace {

using Kind = Finding::Kind;
using Status = Verdict::Status;
using Operands = std::vector<std::string>;

/// How many choices of operands each round tries.
constexpr std::array<std::size_t, 4> rounds{4, 12, 32, 80};

/// One tree that the bare text may have.
struct Grouping {
    Term term;
    Term parens;
    /// The first operands that gave it another value than the bare text.
    std::optional<Operands> refuted_by{};
};

struct Trial {
    std::string text;
    std::optional<Term> term;  ///< none if the text is malformed, which is then asked as it is
    bool valid = false;
    bool is_contest = false;
    /// A chain of two comparisons is its own parenthesised form, so it is held to the values of
    /// these links instead.
    std::optional<Contest> links{};
    std::vector<Grouping> groupings{};  ///< if it is valid, the grammar's comes first
    Random random;
    std::size_t drawn = 0;
    std::vector<Operands> pending{};

    bool answered = false;
    std::set<std::string> values{};            ///< of the bare text
    std::optional<Operands> evaluated_with{};  ///< the first that gave the bare text a value
    std::optional<std::string> stopped_at{};
};

std::size_t survivors(const Trial& trial) {
    return static_cast<std::size_t>(std::ranges::count_if(
        trial.groupings, [](const Grouping& grouping) { return !grouping.refuted_by; }));
}

bool takes_round(const Trial& trial, std::size_t round) {
    if (round == 0 || !trial.term) {
        return round == 0;
    }
    if (trial.is_contest) {
        // Few operands tell a chain from a grouping when all that comes back is true or false.
        const bool is_truth_valued = !trial.values.empty() && trial.values.size() <= 2;
        return round == 1 || survivors(trial) > 1 || is_truth_valued;
    }
    // Until one form of a mix such as `a / not b` has a value, it may be rejected or just
    // undefined.
    return count_operators(*trial.term) == 2 &&
           std::ranges::none_of(*trial.term, &TermNode::is_group) && trial.values.empty() &&
           survivors(trial) == 1;
}

class ValueJudge {
public:
    ValueJudge(const Vocabulary& vocabulary, Session& session)
        : vocabulary_(&vocabulary), session_(&session) {}

    std::vector<Verdict> operator()(std::span<const std::string> cases) const {
        std::vector<Trial> trials;
        for (const std::string& text : cases) {
            trials.push_back(prepare(text));
        }
        for (std::size_t round = 0; round < rounds.size(); ++round) {
            std::vector<std::string> inputs;
            for (Trial& trial : trials) {
                draw(trial, takes_round(trial, round) ? rounds[round] : 0, inputs);
            }
            session_->ask(inputs);
            for (Trial& trial : trials) {
                weigh(trial);
            }
            if (std::ranges::any_of(trials,
                                    [](const Trial& t) { return t.stopped_at.has_value(); })) {
                break;
            }
        }
        std::vector<Verdict> verdicts;
        verdicts.reserve(trials.size());
        for (const Trial& trial : trials) {
            verdicts.push_back(conclude(trial));
        }
        return verdicts;
    }

private:
    Trial prepare(const std::string& text) const {
        const Tree truth = parse(vocabulary_->grammar(), text);
        Trial trial{.text = text,
                    .term = term_of(truth, *vocabulary_),
                    .valid = truth.ok(),
                    .random = {vocabulary_->options().seed, text}};
        const auto consider = [&](const Term& term) {
            trial.groupings.push_back({term, parenthesised(term, *vocabulary_)});
        };
        if (trial.valid) {
            consider(without_groups(*trial.term));
            // Brackets can change an operator, as from the juxtaposition `f x` to the call `f (x)`.
            const std::string parens = write(trial.groupings.front().parens, *vocabulary_);
            if (!same_shape(truth, parse(vocabulary_->grammar(), parens))) {
                trial.groupings.front().parens = *trial.term;
            }
        }
        if (const std::optional<Contest> contest =
                trial.term ? contest_of(*trial.term) : std::nullopt) {
            trial.is_contest = true;
            if (trial.valid && trial.term->back().chained && compares(*contest->first) &&
                compares(*contest->second)) {
                trial.links = contest;
            }
            for (const Outcome outcome : {Outcome::left, Outcome::right}) {
                if (!trial.valid || contest->tree(outcome) != *trial.term) {
                    consider(contest->tree(outcome));
                }
            }
        }
        return trial;
    }

    /// The plainest operands come first, for the sake of the report.
    Operands next_operands(Trial& trial) const {
        const std::vector<std::string>& pool = vocabulary_->options().operands;
        const std::size_t turn = trial.drawn++;
        Operands operands(trial.term ? count_atoms(*trial.term) : 0, pool.front());
        for (std::size_t index = 0; index < operands.size() && turn != 1; ++index) {
            operands[index] = turn == 0 ? pool[index % pool.size()] : trial.random.pick(pool);
        }
        return operands;
    }

    void draw(Trial& trial, std::size_t count, std::vector<std::string>& inputs) const {
        trial.pending.clear();
        for (std::size_t tries = 8 * count; tries > 0 && trial.pending.size() < count; --tries) {
            Operands operands = next_operands(trial);
            const auto small = [&](const Grouping& g) { return stays_small(g.term, operands); };
            if ((trial.term && !stays_small(*trial.term, operands)) ||
                !std::ranges::all_of(trial.groupings, small)) {
                continue;
            }
            inputs.push_back(bare(trial, operands));
            for (const Grouping& grouping : trial.groupings) {
                inputs.push_back(write(grouping.parens, *vocabulary_, operands));
            }
            for (std::size_t link = 0; trial.links && link < 2; ++link) {
                inputs.push_back(link_text(trial, link, operands));
            }
            trial.pending.push_back(std::move(operands));
        }
        // Nothing to ask is not the same as being left unasked.
        trial.answered = trial.answered || (count > 0 && trial.pending.empty());
    }

    std::string bare(const Trial& trial, const Operands& operands) const {
        return trial.term ? write(*trial.term, *vocabulary_, operands) : trial.text;
    }

    std::string link_text(const Trial& trial, std::size_t link, const Operands& operands) const {
        const Form& form = link == 0 ? *trial.links->first : *trial.links->second;
        return write(on_atoms(form), *vocabulary_, std::span{operands}.subspan(link));
    }

    /// Two comparisons that are both true, or both false, make a chain that is so too.
    bool contradicts_links(Trial& trial, const Operands& operands, const Reply& value) const {
        const Reply* first = answer(trial, link_text(trial, 0, operands));
        const Reply* second = answer(trial, link_text(trial, 1, operands));
        const double tolerance = vocabulary_->options().tolerance;
        return first != nullptr && second != nullptr && !first->is_error() &&
               same_value(*first, *second, tolerance) && !same_value(*first, value, tolerance);
    }

    /// Null if there is no answer.
    const Reply* answer(Trial& trial, const std::string& input) const {
        const Reply* reply = session_->reply(input);
        if (reply != nullptr && reply->fault) {
            trial.stopped_at = trial.stopped_at.value_or(input);
            return nullptr;
        }
        return reply;
    }

    void weigh(Trial& trial) const {
        for (const Operands& operands : trial.pending) {
            const Reply* value = answer(trial, bare(trial, operands));
            bool complete = value != nullptr;
            for (Grouping& grouping : trial.groupings) {
                const Reply* other = answer(trial, write(grouping.parens, *vocabulary_, operands));
                complete = complete && other != nullptr;
                if (complete && !grouping.refuted_by &&
                    !same_value(*value, *other, vocabulary_->options().tolerance)) {
                    grouping.refuted_by = operands;
                }
            }
            if (complete && trial.links && !trial.groupings.front().refuted_by &&
                contradicts_links(trial, operands, *value)) {
                trial.groupings.front().refuted_by = operands;
            }
            trial.answered = trial.answered || complete;
            if (complete && !value->is_error()) {
                trial.evaluated_with = trial.evaluated_with.value_or(operands);
                trial.values.insert(value->text);
            }
        }
    }

    std::string value_of(const std::string& input) const {
        return shown(session_->reply(input)->text);
    }

    /// The one grouping that fits the values. Where neither does, a chain may.
    static std::optional<Term> fitting(const Trial& trial) {
        if (!trial.is_contest || survivors(trial) > 1) {
            return std::nullopt;
        }
        for (const Grouping& grouping : trial.groupings) {
            if (!grouping.refuted_by) {
                return grouping.term;
            }
        }
        const Contest contest = *contest_of(*trial.term);
        if (trial.evaluated_with && !trial.links && contest.first->chainable() &&
            contest.second->chainable()) {
            return contest.tree(Outcome::chain);
        }
        return std::nullopt;
    }

    Verdict conclude(const Trial& trial) const {
        if (trial.stopped_at) {
            return stopped_by(*session_->reply(*trial.stopped_at),
                              parse(vocabulary_->grammar(), *trial.stopped_at));
        }
        if (!trial.answered) {
            return {};
        }
        const std::optional<Operands>& witness =
            trial.valid ? trial.groupings.front().refuted_by : trial.evaluated_with;
        if (!witness && !trial.valid) {
            return {.status = Status::rejected};
        }
        Verdict verdict{.seen = fitting(trial)};
        if (!witness) {
            verdict.status = trial.evaluated_with ? Status::accepted : Status::undecided;
            verdict.ambiguous = trial.is_contest && (!trial.evaluated_with || survivors(trial) > 1);
            return verdict;
        }
        verdict.status = Status::disagreed;
        verdict.input = bare(trial, *witness);
        verdict.actual = value_of(verdict.input);
        if (verdict.seen && trial.evaluated_with && !verdict.seen->back().chained) {
            verdict.actual =
                write(parenthesised(*verdict.seen, *vocabulary_), *vocabulary_, *witness) +
                ", which gives " + verdict.actual;
        }
        if (trial.valid) {
            verdict.kind = trial.evaluated_with ? Kind::grouping : Kind::rejects;
            const std::string parens =
                write(trial.groupings.front().parens, *vocabulary_, *witness);
            verdict.expected = trial.links ? parens + ", whose links both give " +
                                                 value_of(link_text(trial, 0, *witness))
                                           : parens + ", which gives " + value_of(parens);
        } else {
            verdict.kind = Kind::accepts;
            verdict.expected = answer_of(parse(vocabulary_->grammar(), verdict.input));
        }
        return verdict;
    }

    const Vocabulary* vocabulary_;
    Session* session_;
};

}  // namespace

Result<Decide> decide_by_values(const Vocabulary& vocabulary, Session& session) {
    if (vocabulary.grammar().spec().groups.empty()) {
        return Error{Error::Kind::usage, "checking by value needs a group, such as '( _ )'"};
    }
    return Decide{ValueJudge{vocabulary, session}};
}

}  // namespace siding::oracle
