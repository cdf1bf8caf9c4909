#include "oracle/compare/explain.hpp"

#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <set>

namespace siding::oracle {
namespace {

using Kind = Finding::Kind;

struct Cause {
    std::string key;
    std::string sentence;
};

std::string name_of(const Form& form) {
    return backquoted(form.pattern());
}

/// Operators of one level go wrong together. A closed one stands for itself.
std::string family_of(const Form& form) {
    return form.op->level ? std::to_string(*form.op->level) : form.pattern();
}

std::string families_of(const Term& term) {
    std::set<std::string> families;
    for (const TermNode& node : term) {
        if (!node.is_atom()) {
            families.insert(family_of(*node.form));
        }
    }
    std::string key;
    for (const std::string& family : families) {
        key += " " + family;
    }
    return key;
}

std::vector<std::string> patterns_of(const Term& term) {
    std::vector<std::string> patterns;
    for (const TermNode& node : term) {
        if (node.is_operator() && std::ranges::count(patterns, node.form->pattern()) == 0) {
            patterns.push_back(node.form->pattern());
        }
    }
    return patterns;
}

/// How one side ranks two operators, going by their contest and its mirror.
Cause ranking_of(const Contest& contest, Outcome outcome, Outcome mirrored) {
    const std::string first = name_of(*contest.first);
    const std::string second = name_of(*contest.second);
    const bool alone = contest.first == contest.second;
    if (outcome == Outcome::chain) {
        return {"chain", "chains " + first + (alone ? "" : " with " + second)};
    }
    const bool left = outcome == Outcome::left;
    const std::string side = left ? "left" : "right";
    if (alone) {
        return {side, "associates " + first + " to the " + side};
    }
    if (mirrored == outcome) {
        return {side, "ranks " + first + " with " + second + " and associates them to the " + side};
    }
    return {"tighter " + family_of(left ? *contest.first : *contest.second),
            "binds " + (left ? first : second) + " tighter than " + (left ? second : first)};
}

class Explainer {
public:
    Explainer(const std::string& text, const Judge& judge, const Sides& sides)
        : judge_(&judge), verdict_(&judge.verdict(text)),
          truth_(parse(judge.vocabulary().grammar(), text)),
          term_(term_of(truth_, judge.vocabulary()).value_or(Term{})),
          grammar_("the " + std::string{sides.grammar}),
          subject_("the " + std::string{sides.subject}), subject_answers_(sides.subject_answers) {}

    Explained run() const {
        Cause found = cause();
        found.sentence.front() = 'T';
        return {{.kind = verdict_->kind,
                 .input = verdict_->input,
                 .expected = verdict_->expected,
                 .actual = verdict_->actual,
                 .explanation = found.sentence,
                 .operators = patterns_of(term_)},
                std::to_string(static_cast<int>(verdict_->kind)) + " " + found.key};
    }

private:
    Cause cause() const {
        if (verdict_->stopped) {
            return {"stopped", subject_ + " " + verdict_->detail};
        }
        if (verdict_->kind == Kind::bad_answer) {
            const std::string& why = verdict_->detail;
            return {why.substr(0, why.find(':')), "the answer " + why + "."};
        }
        if (term_.empty()) {
            const std::string code{name(truth_.diagnostics().front().code)};
            return {code, subject_ + " accepts malformed input (" + code + ")."};
        }
        switch (count_operators(term_)) {
        case 0:
            return about(term_.size() == 1 ? "a lone operand"
                                           : "the group " + name_of(*term_.back().form),
                         "operand" + families_of(term_));
        case 1:
            return about(backquoted(patterns_of(term_).front()) + " on its own",
                         patterns_of(term_).front());
        case 2:
            return of_pair();
        case 3:
            return about("these three operators together, though not any two of them",
                         "three" + families_of(term_));
        default:
            return about("this expression, though none of its smaller parts", "many");
        }
    }

    Cause about(const std::string& what, const std::string& key) const {
        if (verdict_->kind == Kind::grouping) {
            return {key, subject_ + " and " + grammar_ + " differ on " + what + "."};
        }
        const bool rejects = verdict_->kind == Kind::rejects;
        return {key, (rejects ? subject_ : grammar_) + " rejects " + what + ", but " +
                         (rejects ? grammar_ : subject_) + " does not."};
    }

    Cause of_pair() const {
        const std::optional<Contest> contest = contest_of(term_);
        if (contest && verdict_->kind == Kind::grouping) {
            return of_contest(*contest);
        }
        const TermNode& outer = term_.back();
        const std::vector<std::size_t> operands = operands_of(term_, term_.size() - 1);
        const auto inner =
            std::ranges::find_if(operands, [&](auto at) { return !term_[at].is_atom(); });
        if (outer.is_group() || patterns_of(subterm(term_, *inner)).empty()) {
            return about("these two operators together", "two" + families_of(term_));
        }
        const std::size_t hole =
            outer.form->hole_of(static_cast<std::size_t>(inner - operands.begin()), outer.arity);
        const bool grouped = term_[*inner].is_group();
        const std::string where = backquoted(patterns_of(term_).front()) +
                                  (grouped ? " in brackets" : "") + " as operand " +
                                  std::to_string(hole + 1) + " of " + name_of(*outer.form);
        const std::string key = "operand " + std::to_string(hole) + " of " + family_of(*outer.form);
        if (grouped && verdict_->kind == Kind::grouping && verdict_->seen) {
            return {"brackets", subject_ + " does not keep " + where + "."};
        }
        return about(where, key);
    }

    Cause of_contest(const Contest& contest) const {
        const Outcome actual = judge_->subject_outcome(contest);
        const std::optional<Contest> mirror = contest.mirror();
        const Cause wanted =
            ranking_of(contest, judge_->grammar_outcome(contest),
                       mirror ? judge_->grammar_outcome(*mirror) : Outcome::unknown);
        const std::string opening = grammar_ + " " + wanted.sentence + ", but " + subject_ + " ";
        if (actual == Outcome::unknown) {
            return {"neither" + families_of(term_), opening + "groups them in neither way."};
        }
        const Cause got = ranking_of(contest, actual,
                                     mirror ? judge_->subject_outcome(*mirror) : Outcome::unknown);
        if (actual == Outcome::chain) {
            return {"chain", opening + got.sentence + chain_caveat() + "."};
        }
        return {wanted.key + " " + got.key + families_of(term_), opening + got.sentence + "."};
    }

    std::string chain_caveat() const {
        if (!subject_answers_) {
            return "";
        }
        switch (judge_->vocabulary().options().answer) {
        case Answer::parens:
            return ", or else its answer is not fully parenthesised";
        case Answer::value:
            return ", or for some other reason gives the value of neither grouping";
        default:
            return "";
        }
    }

    const Judge* judge_;
    const Verdict* verdict_;
    Tree truth_;
    Term term_;  ///< empty if the text is malformed
    std::string grammar_;
    std::string subject_;
    bool subject_answers_;
};

}  // namespace

Explained explain(const std::string& text, const Judge& judge, const Sides& sides) {
    return Explainer{text, judge, sides}.run();
}

}  // namespace siding::oracle
