// Verdicts on a subject that only evaluates: a bare expression must have the value of its fully
// parenthesised form, whatever its operands.
#include "oracle/cases/random.hpp"
#include "oracle/compare/judge.hpp"

#include "oracle/subject/values.hpp"
#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <algorithm>
#include <array>
#include <memory>
#include <set>
#include <utility>

namespace siding::oracle {
namespace {

using Kind = Finding::Kind;
using Status = Verdict::Status;
using Operands = std::vector<std::string>;

/// How many choices of operands each round tries.
constexpr std::array<std::size_t, 4> rounds{4, 12, 32, 80};

/// One choice of operands, and what is asked with it.
struct Draw {
    Operands atoms;
    std::string bare;
    std::vector<std::string> grouped{};  ///< for each grouping
};

/// One tree that the bare text may have.
struct Grouping {
    Term term;
    /// The first draw that gave it another value than the bare text.
    std::optional<Draw> refuted_by{};
};

struct Trial {
    Spelled spelled;  ///< a text that is malformed is asked as it is
    bool valid = false;
    bool is_contest = false;
    /// More brackets would change an operator, as from the juxtaposition `f x` to the call `f (x)`.
    bool keeps_brackets = false;
    /// A chain of two comparisons is its own parenthesised form, so it is held to the values of
    /// these links instead.
    std::optional<Contest> links{};
    std::vector<Grouping> groupings{};  ///< if it is valid, the grammar's comes first
    Random random;
    std::size_t drawn = 0;
    std::vector<Draw> pending{};

    bool answered = false;
    std::set<std::string> values{};        ///< of the bare text
    std::optional<Draw> evaluated_with{};  ///< the first that gave the bare text a value
    std::optional<std::string> stopped_at{};
};

std::size_t survivors(const Trial& trial) {
    return static_cast<std::size_t>(std::ranges::count_if(
        trial.groupings, [](const Grouping& grouping) { return !grouping.refuted_by; }));
}

bool takes_round(const Trial& trial, std::size_t round) {
    if (round == 0 || trial.spelled.oddness() > 0) {
        return round == 0;
    }
    if (trial.is_contest) {
        // Few operands tell a chain from a grouping when all that comes back is true or false.
        const bool is_truth_valued = !trial.values.empty() && trial.values.size() <= 2;
        return round == 1 || survivors(trial) > 1 || is_truth_valued;
    }
    // Until one form of a mix such as `a / not b` has a value, it may be rejected or just
    // undefined.
    return trial.spelled.term.operators().size() == 2 &&
           trial.spelled.term.count(Node::Kind::group) == 0 && trial.values.empty() &&
           survivors(trial) == 1;
}

class ValueJudge {
public:
    ValueJudge(const Vocabulary& vocabulary, Session& session)
        : vocabulary_(&vocabulary), session_(&session),
          parser_(std::make_shared<Parser>(vocabulary.grammar())) {}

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
        const Tree& truth = parser_->parse(text);
        Trial trial{.spelled = {truth, *vocabulary_},
                    .valid = truth.ok(),
                    .random = {vocabulary_->options().seed, text}};
        const Term& term = trial.spelled.term;
        if (trial.valid) {
            trial.groupings.push_back({term.without_groups()});
            trial.keeps_brackets = !same_shape(truth, parse(truth.grammar(), to_parens(truth)));
        }
        // A contest with an odd spelling is not worth many draws, but gets the same verdict.
        if (const std::optional<Contest> contest = contest_of(term.unspelled())) {
            trial.is_contest = trial.spelled.oddness() == 0;
            if (trial.valid && term.kind(term.root()) == Node::Kind::chain &&
                compares(vocabulary_->token(*contest->first)) &&
                compares(vocabulary_->token(*contest->second))) {
                trial.links = contest;
            }
            for (const Outcome outcome : {Outcome::left, Outcome::right}) {
                if (trial.is_contest &&
                    (!trial.valid || contest->tree(*vocabulary_, outcome) != term)) {
                    trial.groupings.push_back({contest->tree(*vocabulary_, outcome)});
                }
            }
        }
        return trial;
    }

    /// The case itself comes first, and then the plainest operands, for the sake of the report.
    std::string next_text(Trial& trial) const {
        const std::size_t turn = trial.drawn++;
        if (turn == 0 || trial.spelled.term.empty()) {
            return trial.spelled.text;
        }
        const std::vector<std::string>& pool = vocabulary_->options().operands;
        Operands operands(trial.spelled.term.count(Node::Kind::atom));
        std::ranges::generate(operands,
                              [&] { return turn == 1 ? pool.front() : trial.random.pick(pool); });
        return trial.spelled.alike(trial.spelled.term, operands);
    }

    std::optional<Draw> next_draw(Trial& trial) const {
        const std::string bare = next_text(trial);
        const Tree& tree = parser_->parse(bare);
        Draw draw{atoms_of(tree), bare};
        const Term& term = trial.spelled.term;
        const auto is_small = [&](const Grouping& g) { return stays_small(g.term, draw.atoms); };
        if (tree.ok() != trial.valid ||
            (!term.empty() && (draw.atoms.size() != term.count(Node::Kind::atom) ||
                               !stays_small(term, draw.atoms))) ||
            !std::ranges::all_of(trial.groupings, is_small)) {
            return std::nullopt;
        }
        if (trial.valid) {
            draw.grouped.push_back(trial.keeps_brackets ? bare : to_parens(tree));
        }
        while (draw.grouped.size() < trial.groupings.size()) {
            draw.grouped.push_back(
                write_parens(trial.groupings[draw.grouped.size()].term, draw.atoms));
        }
        return draw;
    }

    void draw(Trial& trial, std::size_t count, std::vector<std::string>& inputs) const {
        trial.pending.clear();
        for (std::size_t tries = 8 * count; tries > 0 && trial.pending.size() < count; --tries) {
            if (std::optional<Draw> next = next_draw(trial)) {
                inputs.push_back(next->bare);
                inputs.insert(inputs.end(), next->grouped.begin(), next->grouped.end());
                for (std::size_t link = 0; trial.links && link < 2; ++link) {
                    inputs.push_back(link_text(trial, link, next->atoms));
                }
                trial.pending.push_back(std::move(*next));
            }
        }
        // Nothing to ask is not the same as being left unasked.
        trial.answered = trial.answered || (count > 0 && trial.pending.empty());
    }

    std::string link_text(const Trial& trial, std::size_t link, const Operands& operands) const {
        const Operator& op = link == 0 ? *trial.links->first : *trial.links->second;
        return write(on_atoms(*vocabulary_, op), Spaces::separate,
                     std::span{operands}.subspan(link));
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
        for (const Draw& draw : trial.pending) {
            const Reply* value = answer(trial, draw.bare);
            bool complete = value != nullptr;
            for (std::size_t index = 0; index < trial.groupings.size(); ++index) {
                const Reply* other = answer(trial, draw.grouped[index]);
                complete = complete && other != nullptr;
                if (complete && !trial.groupings[index].refuted_by &&
                    !same_value(*value, *other, vocabulary_->options().tolerance)) {
                    trial.groupings[index].refuted_by = draw;
                }
            }
            if (complete && trial.links && !trial.groupings.front().refuted_by &&
                contradicts_links(trial, draw.atoms, *value)) {
                trial.groupings.front().refuted_by = draw;
            }
            trial.answered = trial.answered || complete;
            if (complete && !value->is_error()) {
                trial.evaluated_with = trial.evaluated_with ? trial.evaluated_with : draw;
                trial.values.insert(value->text);
            }
        }
    }

    std::string value_of(const std::string& input) const {
        return shown(session_->reply(input)->text);
    }

    /// The one grouping that fits the values. Where neither does, a chain may.
    std::optional<Term> fitting(const Trial& trial) const {
        if (!trial.is_contest || survivors(trial) > 1) {
            return std::nullopt;
        }
        for (const Grouping& grouping : trial.groupings) {
            if (!grouping.refuted_by) {
                return grouping.term;
            }
        }
        const Contest contest = *contest_of(trial.spelled.term);
        if (trial.evaluated_with && !trial.links && vocabulary_->is_chainable(*contest.first) &&
            vocabulary_->is_chainable(*contest.second)) {
            return contest.tree(*vocabulary_, Outcome::chain);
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
        const std::optional<Draw>& witness =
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
        verdict.input = witness->bare;
        verdict.actual = value_of(verdict.input);
        if (verdict.seen && trial.evaluated_with && verdict.seen->count(Node::Kind::chain) == 0) {
            verdict.actual =
                write_parens(*verdict.seen, witness->atoms) + ", which gives " + verdict.actual;
        }
        if (trial.valid) {
            verdict.kind = trial.evaluated_with ? Kind::grouping : Kind::rejects;
            const std::string& parens = witness->grouped.front();
            verdict.expected = trial.links ? parens + ", whose links both give " +
                                                 value_of(link_text(trial, 0, witness->atoms))
                                           : parens + ", which gives " + value_of(parens);
        } else {
            verdict.kind = Kind::accepts;
            verdict.expected = answer_of(parse(vocabulary_->grammar(), verdict.input));
        }
        return verdict;
    }

    const Vocabulary* vocabulary_;
    Session* session_;
    std::shared_ptr<Parser> parser_;
};

}  // namespace

Result<Decide> decide_by_values(const Vocabulary& vocabulary, Session& session) {
    if (vocabulary.grammar().spec().groups.empty()) {
        return Error{Error::Kind::usage, "checking by value needs a group, such as '( _ )'"};
    }
    return Decide{ValueJudge{vocabulary, session}};
}

}  // namespace siding::oracle
