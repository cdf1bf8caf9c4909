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
    std::vector<Hypothesis> hypotheses{};
    Finding::Cause kind = Finding::Cause::operators;
};

std::string name_of(const Operator& op) {
    return backquoted(op.pattern);
}

/// Operators of one level go wrong together. A closed one stands for itself.
std::string family_of(const Operator& op) {
    return op.level ? std::to_string(*op.level) : op.pattern;
}

std::string families_of(const Term& term) {
    std::set<std::string> families;
    for (Term::Index node = 0; node < term.size(); ++node) {
        if (const Operator* op = term.op(node)) {
            families.insert(family_of(*op));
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
    for (const Operator* op : term.operators()) {
        if (std::ranges::count(patterns, op->pattern) == 0) {
            patterns.push_back(op->pattern);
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
    for (Term::Index node = 0; node < term.size(); ++node) {
        depth = term.is_group(node) ? depth + 1 : 0;
        deepest = std::max(deepest, depth);
        if (term.is_operator(node) && term.vocabulary().form(*term.op(node)).list) {
            items = std::max(items, term.operands(node).size() + 1 -
                                        term.vocabulary().form(*term.op(node)).operands());
        }
    }
    if (const std::size_t operators = term.operators().size(); operators > 3) {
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
          term_(spelled_.term.unspelled()), grammar_("the " + std::string{sides.grammar}),
          subject_("the " + std::string{sides.subject}), subject_answers_(sides.subject_answers) {}

    Explained run() const {
        Cause found = cause();
        found.sentence.front() = 'T';
        if (verdict_->misread && !verdict_->stopped && found.kind == Finding::Cause::operators) {
            found.sentence += " Its own parser is at fault, since the parenthesised form passes.";
        }
        // Each kind has its own findings, so that a misgrouping of valid input never hides behind
        // an input that the language may well refuse.
        const std::string symptom = std::to_string(static_cast<int>(verdict_->kind)) +
                                    (verdict_->printed_invalid ? "! " : " ") +
                                    (verdict_->misread ? "read " : "");
        for (Hypothesis& hypothesis : found.hypotheses) {
            hypothesis.key.insert(0, symptom);
            hypothesis.family.insert(0, hypothesis.family.empty() ? "" : symptom);
        }
        const Operators operators = term_.operators();
        return {{.kind = verdict_->kind,
                 .input = verdict_->input,
                 .expected = verdict_->expected,
                 .actual = verdict_->actual,
                 .explanation = found.sentence,
                 .operators = patterns_of(term_),
                 .cause = found.kind},
                symptom + found.key,
                std::move(found.hypotheses),
                operators.size() == 2 && operators[0]->level == operators[1]->level};
    }

private:
    /// A printer that misreads its input is at fault as a parser.
    bool is_printer() const {
        return judge_->vocabulary().options().answer == Answer::printed && !verdict_->misread;
    }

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
        switch (term_.operators().size()) {
        case 0:
            return about(term_.size() == 1 ? "a lone operand"
                                           : "the group " + name_of(*term_.op(term_.root())),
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
        std::string key = term_.operators().size() < 2 ? "spelling" : "spelling of several";
        std::string what;
        const auto add = [&](const std::string& words) {
            what += (what.empty() ? "" : " and ") + words;
        };
        const Vocabulary& vocabulary = judge_->vocabulary();
        for (Term::Index node = 0; node < term_.size(); ++node) {
            if (spelled_.term.is_spelled(node)) {
                const bool is_atom = term_.is_atom(node);
                const std::string text = is_atom ? std::string{spelled_.term.text(node)}
                                                 : spelled_.term.words(node).front();
                const std::string noun = is_atom ? vocabulary.class_name(text) : "word";
                key.append(" ").append(noun);
                add("the " + noun + " " + backquoted(text));
            }
        }
        if (!spelled_.has_plain_layout()) {
            const std::string spacing =
                spelled_.layout == nullptr ? "this layout" : spelled_.layout->name;
            key += " " + spacing;
            add(spacing);
        }
        const std::string plain = write(term_);
        return {
            key,
            "the spelling is the cause: " + symptom("this input") + ". It has " + what +
                (judge_->verdict(plain).failed() ? "." : ", and " + backquoted(plain) + " passes."),
            {},
            Finding::Cause::spelling};
    }

    Cause of_single() const {
        const Operator& op = *term_.operators().front();
        const std::string how =
            term_.count(Node::Kind::group) > 0 ? " with brackets" : " on its own";
        Cause found = about(name_of(op) + how, op.pattern + how);
        found.hypotheses = {
            {family_of(op) + how, op.pattern, "The same goes for others of its level."}};
        return found;
    }

    Cause of_triple() const {
        Cause found = about("these three operators together, though not any two of them",
                            "three" + families_of(term_));
        for (const Operator* op : term_.operators()) {
            found.hypotheses.push_back(
                {"three with " + family_of(*op), found.key,
                 "The same goes for other triples with the level of " + name_of(*op) + "."});
        }
        return found;
    }

    Cause of_pair() const {
        const std::optional<Contest> contest = contest_of(term_);
        const bool lacks_node = !verdict_->seen && !verdict_->detail.empty();
        if (contest && verdict_->kind == Kind::grouping && !is_printer() && !lacks_node) {
            return of_contest(*contest);
        }
        const Operator& outer = *term_.op(term_.root());
        const std::vector<Term::Index> operands = term_.operands(term_.root());
        const auto holds_operator = [&](auto at) {
            return term_.subterm(at).operators().size() == 1;
        };
        const auto top = std::ranges::find_if(operands, holds_operator);
        if (outer.is_group || top == operands.end()) {
            return about("these two operators together", "two" + families_of(term_));
        }
        const Operator& inner = *term_.operators().front();
        const std::string hole = std::to_string(
            term_.operand_at(term_.root(), static_cast<std::size_t>(top - operands.begin())));
        const bool grouped = term_.is_group(*top);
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
            {"with " + inner.pattern, family_of(outer),
             same + name_of(inner) + " beside other levels.", 2, family_of(inner)},
            {"with " + outer.pattern, family_of(inner),
             same + name_of(outer) + " beside other levels.", 2, family_of(outer)},
            {"operand " + hole + " of " + family_of(outer), family_of(inner),
             same + "other levels in that place."},
            {"inner " + family_of(inner), family_of(outer), same + "its level in other places."}};
        if (inner.level == outer.level) {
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
        const Operator& winner = actual == Outcome::left ? *contest.first : *contest.second;
        const Operator& loser = actual == Outcome::left ? *contest.second : *contest.first;
        const auto suspect = [&](const Operator& op, const Operator& other,
                                 const std::string& fault) {
            const std::string how = " binds too " + fault + " for other levels as well.";
            found.hypotheses.push_back(
                {fault + " " + op.pattern, family_of(other), "Its " + name_of(op) + how});
            found.hypotheses.push_back({fault + " " + family_of(op), family_of(other),
                                        "Its level of " + name_of(op) + how});
        };
        if (got.key.starts_with("tighter") || winner.level != loser.level) {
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
