#include "oracle/compare/explain.hpp"

#include "oracle/cases/spelling.hpp"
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
    std::vector<Hypothesis> hypotheses{};
    Finding::Cause kind = Finding::Cause::operators;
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

/// What is large about a term, if anything is: as a key, and in words.
std::optional<Cause> size_of(const Term& term) {
    std::size_t items = 0;
    std::size_t depth = 0;
    std::size_t deepest = 0;
    for (const TermNode& node : term) {
        depth = node.is_group() ? depth + 1 : 0;
        deepest = std::max(deepest, depth);
        if (node.is_operator() && node.form->list) {
            items = std::max(items, node.arity + 1 - node.form->holes());
        }
    }
    if (const std::size_t operators = count_operators(term); operators > 3) {
        return Cause{"operators", counted(operators, "operator")};
    }
    if (items > 2) {
        return Cause{"list", "a list of " + counted(items, "item")};
    }
    if (deepest > 1) {
        return Cause{"brackets", "brackets " + std::to_string(deepest) + " deep"};
    }
    return std::nullopt;
}

class Explainer {
public:
    Explainer(const std::string& text, const Judge& judge, const Sides& sides)
        : judge_(&judge), verdict_(&judge.verdict(text)),
          truth_(parse(judge.vocabulary().grammar(), text)), spelled_(truth_, judge.vocabulary()),
          term_(unspelled(spelled_.term)), grammar_("the " + std::string{sides.grammar}),
          subject_("the " + std::string{sides.subject}), subject_answers_(sides.subject_answers) {}

    Explained run() const {
        Cause found = cause();
        found.sentence.front() = 'T';
        // One fault of a lexer shows in several ways, whereas each kind has its own place in a
        // table.
        const std::string symptom = found.kind == Finding::Cause::spelling && !verdict_->stopped
                                        ? ""
                                        : std::to_string(static_cast<int>(verdict_->kind)) +
                                              (verdict_->printed_invalid ? "! " : " ");
        for (Hypothesis& hypothesis : found.hypotheses) {
            hypothesis.key.insert(0, symptom);
            hypothesis.family.insert(0, hypothesis.family.empty() ? "" : symptom);
        }
        std::set<std::optional<std::size_t>> levels;
        for (const TermNode& node : without_groups(term_)) {
            if (node.is_operator()) {
                levels.insert(node.form->op->level);
            }
        }
        return {{.kind = verdict_->kind,
                 .input = verdict_->input,
                 .expected = verdict_->expected,
                 .actual = verdict_->actual,
                 .explanation = found.sentence,
                 .operators = patterns_of(term_),
                 .cause = found.kind},
                symptom + found.key,
                std::move(found.hypotheses),
                count_operators(term_) == 2 && levels.size() == 1};
    }

private:
    bool is_printer() const { return judge_->vocabulary().options().answer == Answer::printed; }

    Cause cause() const {
        const bool is_odd = !term_.empty() && spelled_.oddness() > 0;
        const std::optional<Cause> size = size_of(term_);
        if (verdict_->stopped) {
            const Finding::Cause other = size ? Finding::Cause::size : Finding::Cause::operators;
            return {"stopped",
                    subject_ + " " + verdict_->detail,
                    {},
                    is_odd ? Finding::Cause::spelling : other};
        }
        if (is_odd) {
            return of_spelling();
        }
        if (size) {
            return {"size " + size->key,
                    "the size is the cause: " + symptom(size->sentence) +
                        ", and no smaller part fails.",
                    {},
                    Finding::Cause::size};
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
            return of_single();
        case 2:
            return of_pair();
        default:
            return of_triple();
        }
    }

    /// Such as "the parser rejects WHAT".
    std::string symptom(const std::string& what) const {
        switch (verdict_->kind) {
        case Kind::grouping:
            return subject_ + (is_printer() ? " changes " : " and " + grammar_ + " differ on ") +
                   what;
        case Kind::rejects:
            return subject_ + " rejects " + what;
        case Kind::accepts:
            return subject_ + " accepts " + what;
        default:
            return "the answer to " + what + " " + verdict_->detail;
        }
    }

    Cause about(const std::string& what, const std::string& key) const {
        if (verdict_->kind == Kind::grouping) {
            return {key, symptom(what) + "."};
        }
        const bool rejects = verdict_->kind == Kind::rejects;
        return {key, (rejects ? subject_ : grammar_) + " rejects " + what + ", but " +
                         (rejects ? grammar_ : subject_) + " does not."};
    }

    Cause of_spelling() const {
        std::string key = count_operators(term_) < 2 ? "spelling" : "spelling of several";
        std::string what;
        const auto add = [&](const std::string& words) {
            what += (what.empty() ? "" : " and ") + words;
        };
        for (std::size_t index = 0; index < truth_.size(); ++index) {
            const Node node = truth_[index];
            if (node.kind() == Node::Kind::atom &&
                std::ranges::count(spelled_.term, node.span(), &TermNode::span) != 0) {
                key.append(" ").append(node.atom_class());
                add("the " + std::string{node.atom_class()} + " " + backquoted(node.text()));
            }
        }
        if (spelled_.spacing != Spacing::usual) {
            const std::string odd =
                spelled_.spacing == Spacing::wide ? "several spaces" : "this layout";
            const std::string spacing = spelled_.spacing == Spacing::tight ? "no spaces" : odd;
            key += " " + spacing;
            add(spacing);
        }
        const std::string plain = write(term_, judge_->vocabulary());
        return {
            key,
            "the spelling is the cause: " + symptom("this input") + ". It has " + what +
                (judge_->verdict(plain).failed() ? "." : ", and " + backquoted(plain) + " passes."),
            {},
            Finding::Cause::spelling};
    }

    Cause of_single() const {
        const Form& form = *std::ranges::find_if(term_, &TermNode::is_operator)->form;
        const std::string how =
            std::ranges::any_of(term_, &TermNode::is_group) ? " with brackets" : " on its own";
        Cause found = about(name_of(form) + how, form.pattern() + how);
        found.hypotheses = {
            {family_of(form) + how, form.pattern(), "The same goes for others of its level."}};
        return found;
    }

    Cause of_triple() const {
        Cause found = about("these three operators together, though not any two of them",
                            "three" + families_of(term_));
        for (const TermNode& node : term_) {
            if (node.is_operator()) {
                found.hypotheses.push_back({"three with " + family_of(*node.form), found.key,
                                            "The same goes for other triples with the level of " +
                                                name_of(*node.form) + "."});
            }
        }
        return found;
    }

    Cause of_pair() const {
        const std::optional<Contest> contest = contest_of(term_);
        if (contest && verdict_->kind == Kind::grouping && !is_printer()) {
            return of_contest(*contest);
        }
        const Form& outer = *term_.back().form;
        const std::vector<std::size_t> operands = operands_of(term_, term_.size() - 1);
        const auto holds_operator = [&](auto at) {
            return count_operators(subterm(term_, at)) == 1;
        };
        const auto top = std::ranges::find_if(operands, holds_operator);
        if (outer.op->is_group || top == operands.end()) {
            return about("these two operators together", "two" + families_of(term_));
        }
        const Form& inner = *std::ranges::find_if(term_, &TermNode::is_operator)->form;
        const std::string hole = std::to_string(
            outer.hole_of(static_cast<std::size_t>(top - operands.begin()), operands.size()) + 1);
        const bool grouped = term_[*top].is_group();
        const std::string where = name_of(inner) + (grouped ? " in brackets" : "") +
                                  " as operand " + hole + " of " + name_of(outer);
        const bool drops = grouped && verdict_->kind == Kind::grouping;
        if (drops && verdict_->seen && !is_printer()) {
            return {"brackets", subject_ + " does not keep " + where + "."};
        }
        Cause found = about(where, "pair " + family_of(inner) + " in " + family_of(outer));
        if (drops && is_printer()) {
            found.sentence = subject_ + " does not keep " + where + ".";
        }
        const std::string same = "The same goes for ";
        found.hypotheses = {
            {"with " + inner.pattern(), family_of(outer),
             same + name_of(inner) + " beside other levels.", 2, family_of(inner)},
            {"with " + outer.pattern(), family_of(inner),
             same + name_of(outer) + " beside other levels.", 2, family_of(outer)},
            {"operand " + hole + " of " + family_of(outer), family_of(inner),
             same + "other levels in that place."},
            {"inner " + family_of(inner), family_of(outer), same + "its level in other places."}};
        if (inner.op->level == outer.op->level) {
            found.hypotheses.push_back(
                {"tie at " + hole, family_of(outer), same + "other levels.", 3});
        }
        return found;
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
        Cause found{wanted.key + " " + got.key + families_of(term_), opening + got.sentence + "."};
        const Form& winner = actual == Outcome::left ? *contest.first : *contest.second;
        const Form& loser = actual == Outcome::left ? *contest.second : *contest.first;
        const auto suspect = [&](const Form& form, const Form& other, const std::string& fault) {
            const std::string how = " binds too " + fault + " for other levels as well.";
            found.hypotheses.push_back(
                {fault + " " + form.pattern(), family_of(other), "Its " + name_of(form) + how});
            found.hypotheses.push_back({fault + " " + family_of(form), family_of(other),
                                        "Its level of " + name_of(form) + how});
        };
        if (got.key.starts_with("tighter") || winner.op->level != loser.op->level) {
            suspect(winner, loser, "tightly");
            suspect(loser, winner, "loosely");
        } else {
            found.hypotheses.push_back(
                {"assoc " + got.key, family_of(winner), "The same goes for other levels.", 3});
        }
        return found;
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
    Spelled spelled_;
    Term term_;  ///< with plain atoms; empty if the text is malformed
    std::string grammar_;
    std::string subject_;
    bool subject_answers_;
};

}  // namespace

Explained explain(const std::string& text, const Judge& judge, const Sides& sides) {
    return Explainer{text, judge, sides}.run();
}

}  // namespace siding::oracle
