// Verdicts on a subject's own syntax tree. It is judged by its nesting, and by its positions only
// where it is a mere list of spans or does not say which operator a node is.
#include "oracle/cases/operands.hpp"
#include "oracle/cases/small.hpp"
#include "oracle/compare/judge.hpp"
#include "oracle/compare/nesting.hpp"
#include "oracle/compare/spans.hpp"
#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <utility>

namespace siding::oracle {
namespace {

using Status = Verdict::Status;
using Index = JsonOutline::Index;

/// One answer, as far as it was judged.
struct Reading {
    Status status = Status::undecided;
    std::string how{};
    std::optional<Term> seen{};
};

class JsonJudge {
public:
    JsonJudge(const Vocabulary& vocabulary, Session& session)
        : vocabulary_(&vocabulary), session_(&session) {}

    /// Asks each operator alone the first time, and each new atom.
    void prepare(std::span<const std::string> cases) {
        if (!style_) {
            learn_operators();
        }
        Parser parser{vocabulary_->grammar()};
        std::set<std::string> fresh;
        for (const std::string& text : cases) {
            for (std::string& atom : atoms_of(parser.parse(text))) {
                if (style_->look_of(atom) == nullptr) {
                    fresh.insert(std::move(atom));
                }
            }
        }
        learn_atoms({fresh.begin(), fresh.end()});
    }

    Verdict decide(const Tree& truth, const std::string& text) const {
        const std::optional<JsonOutline> answer = outline_of(text);
        if (!answer) {
            Verdict verdict = disagreement(Finding::Kind::bad_answer, truth, shown(text));
            verdict.detail = "is not JSON";
            return verdict;
        }
        const Term term{truth, *vocabulary_};
        Reading reading = term.empty() ? Reading{} : read(truth, term, *answer);
        if (truth.ok() ? reading.status != Status::disagreed : !shows_atom(truth, *answer)) {
            return {.status = truth.ok() ? reading.status : Status::undecided,
                    .ambiguous = reading.status == Status::undecided,
                    .look = truth.ok() ? look_of(truth, term, *answer) : std::nullopt};
        }
        Verdict verdict = disagreement(
            truth.ok() ? Finding::Kind::grouping : Finding::Kind::accepts, truth, "a tree");
        if (reading.status == Status::accepted && contest_of(term.unspelled())) {
            reading.seen = term.unspelled();
        }
        verdict.seen = std::move(reading.seen);
        verdict.actual = verdict.seen ? write_parens(*verdict.seen, atoms_of(truth))
                                      : "a tree" + (reading.how.empty() ? "" : " " + reading.how);
        verdict.detail = verdict.seen ? "" : reading.how;
        return verdict;
    }

private:
    std::optional<Sample> sample_of(const std::string& text) const {
        const Reply* reply = session_->reply(text);
        std::optional<JsonOutline> answer = reply == nullptr || reply->fault || reply->is_error()
                                                ? std::nullopt
                                                : outline_of(reply->text);
        Tree truth = parse(vocabulary_->grammar(), text);
        if (!answer || !truth.ok()) {
            return std::nullopt;
        }
        return Sample{std::move(truth), std::move(*answer)};
    }

    std::vector<Sample> samples_of(std::span<const std::string> texts) const {
        std::vector<Sample> samples;
        for (const std::string& text : texts) {
            if (std::optional<Sample> sample = sample_of(text)) {
                samples.push_back(std::move(*sample));
            }
        }
        return samples;
    }

    /// For three infix operators, each other one in a group as their first operand.
    std::map<const Operator*, std::vector<std::string>>
    around_others(const std::vector<Example>& examples) const {
        std::map<const Operator*, std::vector<std::string>> texts;
        for (const Operator* op :
             vocabulary_->groups().empty() ? Operators{} : vocabulary_->chosen()) {
            if (texts.size() == 3 || !vocabulary_->is_chainable(*op) ||
                !vocabulary_->is_expression(*op)) {
                continue;
            }
            for (const Example& other : examples) {
                texts[op].push_back(
                    write(around(*op, 0, around(*vocabulary_->groups()[0], 0, other.term))));
            }
        }
        return texts;
    }

    void learn_operators() {
        const std::vector<std::string>& operands = vocabulary_->options().operands;
        std::vector<std::string> plain{operands.front()};
        for (const Operator* group : vocabulary_->groups()) {
            plain.push_back(write(on_atoms(*vocabulary_, *group)));
        }
        const std::vector<Example> all = examples_of(*vocabulary_);
        std::vector<std::string> questions = plain;
        questions.insert(questions.end(), operands.begin(), operands.end());
        for (const Spaces spaces : {Spaces::separate, Spaces::wide}) {
            for (const Example& example : all) {
                questions.push_back(write(example.term, spaces));
            }
        }
        const std::map<const Operator*, std::vector<std::string>> nested = around_others(all);
        for (const auto& entry : nested) {
            questions.insert(questions.end(), entry.second.begin(), entry.second.end());
        }
        session_->ask(questions);
        std::vector<Example> examples;
        std::vector<Probe> probes;
        for (const Example& example : all) {
            if (std::optional<Sample> narrow = sample_of(write(example.term))) {
                examples.push_back(example);
                probes.push_back(
                    {std::move(*narrow), sample_of(write(example.term, Spaces::wide))});
                if (const auto texts = nested.find(example.term.op(example.node));
                    texts != nested.end()) {
                    probes.back().around_others = samples_of(texts->second);
                }
            }
        }
        style_.emplace(
            *vocabulary_,
            samples_of(std::span{operands}.first(std::min<std::size_t>(operands.size(), 2))),
            probes, session_->wrap().before.size());
        has_true_spans_ = std::ranges::all_of(probes, [&](const Probe& probe) {
            const Tree& truth = probe.narrow.truth;
            const auto is_whole = [&](const Spanned& found) {
                return found.span == truth.root().span();
            };
            return !vocabulary_->is_expression(*truth.root().op()) ||
                   std::ranges::any_of(spans_of(truth, probe.narrow.answer), is_whole);
        });
        learn_atoms(operands);
        learn_atoms(vocabulary_->fragment_atoms());
        nodes_.emplace(*vocabulary_, *style_, samples_of(plain), examples, probes);
    }

    void learn_atoms(const std::vector<std::string>& atoms) {
        std::vector<std::string> questions = atoms;
        std::erase_if(questions, [&](const std::string& atom) {
            return !style_->is_nested() || !is_atom(vocabulary_->grammar(), atom);
        });
        session_->ask(questions);
        for (const std::string& atom : atoms) {
            style_->learn_look(atom, sample_of(atom));
        }
    }

    std::vector<Spanned> spans_of(const Tree& truth, const JsonOutline& answer) const {
        return style_->positions() ? style_->positions()->read(answer, 0, truth)
                                   : std::vector<Spanned>{};
    }

    /// Otherwise the answer may be the subject's way to say that it has no tree.
    bool shows_atom(const Tree& truth, const JsonOutline& answer) const {
        const std::vector<std::string> atoms = atoms_of(truth);
        for (Index at = 0; at < answer.size(); ++at) {
            if (std::ranges::count(atoms, answer.text(at)) != 0) {
                return true;
            }
        }
        return !spans_of(truth, answer).empty() ||
               (style_->root_of(answer).value_or(0) > 0 && atoms.empty());
    }

    /// Of one operator on plain atoms.
    std::optional<Hash> look_of(const Tree& truth, const Term& term,
                                const JsonOutline& answer) const {
        if (!term.is_operator(term.root()) || term.size() == 1 ||
            term != on_atoms(*vocabulary_, *term.op(term.root())) ||
            write(term) != truth.source()) {
            return std::nullopt;
        }
        const Index root = root_of(term, answer).value_or(0);
        return mixed(Skeleton{truth, answer, root, *style_}.fingerprint(), term.size());
    }

    Reading by_spans(const Tree& truth, const Term& term, const JsonOutline& answer) const {
        const SpanFit fit = fit_of(truth, spans_of(truth, answer), *vocabulary_);
        if (!fit.wrong_node) {
            return {fit.status};
        }
        Reading reading{fit.status,
                        "with a node for " + backquoted(fit.wrong_node->in(truth.source()), 240)};
        if (const std::optional<Contest> contest = contest_of(term.unspelled())) {
            const bool is_left = fit.wrong_node->begin == truth.root().span().begin;
            Term seen = contest->tree(*vocabulary_, is_left ? Outcome::left : Outcome::right);
            reading.seen = seen != term.unspelled() ? std::optional{std::move(seen)} : std::nullopt;
        }
        return reading;
    }

    /// A stale position must not accuse a tree that has labels.
    Reading as_spans_may_agree(const Tree& truth, const Term& term,
                               const JsonOutline& answer) const {
        const bool is_agreed = by_spans(truth, term, answer).status == Status::accepted;
        return {is_agreed ? Status::accepted : Status::undecided};
    }

    /// A fragment reaches as far as what it goes on from, as the last comma of `a, b,` does.
    std::optional<Index> root_of(const Term& term, const JsonOutline& answer) const {
        const Operator* top = term.op(term.root());
        std::size_t reach = nodes_->of(top).reach;
        if (top != nullptr && top->left.exists() && !vocabulary_->is_expression(*top)) {
            reach = std::max(reach, nodes_->of(term.op(term.operands(term.root()).front())).reach);
        }
        return style_->root_of(answer, reach);
    }

    Reading read(const Tree& truth, const Term& term, const JsonOutline& answer) const {
        if (!style_->is_nested()) {
            return by_spans(truth, term, answer);
        }
        const std::optional<Index> root = root_of(term, answer);
        if (!root) {
            return as_spans_may_agree(truth, term, answer);
        }
        if (truth.size() == 1 && truth.root().kind() == Node::Kind::atom) {
            return of_lone_atom(truth, answer, *root);
        }
        const Skeleton skeleton{truth, answer, *root, *style_};
        const Fit fit = fit_of(term, skeleton, *nodes_);
        std::vector<Term> rivals = rivals_of(term, skeleton, fit.kind);
        if (fit.kind == Fit::Kind::differs) {
            return {Status::disagreed, fit.how,
                    rivals.size() == 1 ? std::optional{std::move(rivals[0])} : std::nullopt};
        }
        if (fit.kind == Fit::Kind::undecided) {
            return skeleton.found().is_complete ? Reading{}
                                                : as_spans_may_agree(truth, term, answer);
        }
        if (fit.kind == Fit::Kind::unlabelled || !rivals.empty()) {
            return has_true_spans_ ? by_spans(truth, term, answer)
                                   : as_spans_may_agree(truth, term, answer);
        }
        return against_lesser_cases(truth, term, skeleton);
    }

    /// The other groupings of a contest that the answer fits.
    std::vector<Term> rivals_of(const Term& term, const Skeleton& skeleton, Fit::Kind own) const {
        std::vector<Term> rivals;
        const Term plain = term.size() < 9 ? term.unspelled() : Term{*vocabulary_};
        const std::optional<Contest> contest = contest_of(plain);
        if (!contest || own == Fit::Kind::undecided || vocabulary_->may_regroup(contest->first)) {
            return rivals;
        }
        for (const Outcome outcome : {Outcome::left, Outcome::right, Outcome::chain}) {
            const bool may_chain = own == Fit::Kind::differs && rivals.empty() &&
                                   vocabulary_->is_chainable(*contest->first) &&
                                   vocabulary_->is_chainable(*contest->second);
            Term rival = contest->tree(*vocabulary_, outcome);
            if (rival != plain && (outcome != Outcome::chain || may_chain) &&
                fit_of(rival, skeleton, *nodes_).kind <= Fit::Kind::unlabelled &&
                (own == Fit::Kind::differs || outcome == Outcome::right ||
                 plain.kind(plain.root()) != Node::Kind::chain)) {
                rivals.push_back(std::move(rival));
            }
        }
        return rivals;
    }

    Reading of_lone_atom(const Tree& truth, const JsonOutline& answer, Index root) const {
        const std::string_view text = truth.source();
        const Look& look = *style_->look_of(truth.root().text());
        const bool is_one_word =
            truth.root().atom_class() == "number" || std::ranges::all_of(text, is_name_character);
        if (const std::optional<Span> piece = piece_of_name(truth, spans_of(truth, answer))) {
            return {Status::disagreed, "with a node for " + backquoted(piece->in(text))};
        }
        // Its look is learnt from this very answer, so only an operator's node can be wrong.
        const Skeleton skeleton{truth, answer, root, *style_};
        const Operators heads = look.kind == Look::Kind::name || answer.is_scalar(root)
                                    ? Operators{}
                                    : nodes_->likeness(skeleton, root).heads;
        if (!heads.empty()) {
            return {is_one_word ? Status::disagreed : Status::undecided,
                    "with a node for " + backquoted(heads.front()->pattern)};
        }
        const bool is_found = skeleton.found().is_complete;
        return {is_found && look.kind != Look::Kind::split ? Status::accepted : Status::undecided};
    }

    /// A subject need have no node for a fragment or a group. But without a prefix, or a group that
    /// carries meaning, a small case must not have the same tree.
    Reading against_lesser_cases(const Tree& truth, const Term& term,
                                 const Skeleton& skeleton) const {
        const std::vector<bool> significant = significant_groups(truth);
        const bool is_small = term.operators().size() <= 2;
        for (Term::Index node = 0, groups = 0; node < term.size() && is_small; ++node) {
            const Operator* op = term.op(node);
            const bool is_prefix = term.is_operator(node) && !vocabulary_->is_expression(*op) &&
                                   !op->left.exists() && op->right.exists() &&
                                   term.operands(node).size() == 1;
            if (!(term.is_group(node) ? significant[groups++] : is_prefix)) {
                continue;
            }
            const std::optional<Sample> lesser =
                sample_of(write(term.without([&](Term::Index other) { return other == node; }),
                                Spaces::separate, atoms_of(truth)));
            const std::optional<Index> root =
                lesser ? style_->root_of(lesser->answer) : std::nullopt;
            if (root && Skeleton{lesser->truth, lesser->answer, *root, *style_}.fingerprint() ==
                            skeleton.fingerprint()) {
                return {is_prefix ? Status::disagreed : Status::undecided,
                        "with no node for " + backquoted(op->pattern)};
            }
        }
        return {Status::accepted};
    }

    const Vocabulary* vocabulary_;
    Session* session_;
    std::optional<TreeStyle> style_;
    std::optional<OperatorNodes> nodes_;
    bool has_true_spans_ = false;  ///< for each operator alone
};

}  // namespace

Decide decide_by_syntax_trees(const Vocabulary& vocabulary, Session& session) {
    const auto judge = std::make_shared<JsonJudge>(vocabulary, session);
    return [judge, &vocabulary, &session](std::span<const std::string> cases) {
        const std::optional<std::string> fatal = session.fatal_input();
        judge->prepare(cases);
        if (session.fatal_input() == fatal) {
            session.ask(cases);
        }
        return on_replies(cases, vocabulary, session,
                          [&](const Tree& truth, const std::string& answer) {
                              return judge->decide(truth, answer);
                          });
    };
}

}  // namespace siding::oracle
