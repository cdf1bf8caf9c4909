// Verdicts on subjects that show their trees: in an answer, or as another grammar.
#include "oracle/compare/judge.hpp"
#include "oracle/subject/answers.hpp"
#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <algorithm>
#include <utility>

namespace siding::oracle {
namespace {

using Kind = Finding::Kind;
using Status = Verdict::Status;

Verdict on_rejection(const Tree& truth, std::string_view answer) {
    return truth.ok() ? disagreement(Kind::rejects, truth, shown(answer))
                      : Verdict{.status = Status::rejected};
}

/// Why the reading cannot be of this input, if so.
std::optional<Unreadable> wrong_operands(const Reading& reading, const Tree& truth) {
    const std::string input = without_space(truth.source());
    const auto is_in_input = [&](const std::string& name) {
        return input.find(without_space(name)) != std::string::npos;
    };
    if (reading.atoms != atoms_of(truth) || !std::ranges::all_of(reading.names, is_in_input)) {
        return Unreadable{"does not have the input's operands in their order"};
    }
    return std::nullopt;
}

/// For a valid tree, and another with the same atoms. Requires no groups in `seen`.
bool has_shape(const Tree& truth, const Term& seen, const Vocabulary& vocabulary) {
    return regrouped(without_groups(*term_of(truth, vocabulary)), vocabulary) ==
           regrouped(seen, vocabulary);
}

Verdict compare_trees(const Tree& truth, const Tree& other, const Vocabulary& vocabulary) {
    if (!other.ok()) {
        return on_rejection(truth, answer_of(other));
    }
    if (truth.ok() && same_shape(truth, other)) {
        return {.status = Status::accepted};
    }
    Verdict verdict =
        disagreement(truth.ok() ? Kind::grouping : Kind::accepts, truth, answer_of(other));
    const std::optional<Term> seen = term_of(other, vocabulary);
    if (!seen || atoms_of(other) != atoms_of(truth)) {
        return verdict;
    }
    verdict.seen = without_groups(*seen);
    // Equal terms here mean that the trees differ in a name, which no regrouping excuses.
    const bool is_regrouped = truth.ok() &&
                              verdict.seen != without_groups(*term_of(truth, vocabulary)) &&
                              has_shape(truth, *verdict.seen, vocabulary);
    return is_regrouped ? Verdict{.status = Status::accepted} : verdict;
}

Verdict decide_printed(const Tree& truth, const std::string& answer, const Vocabulary& vocabulary,
                       const Wrap& wrap) {
    const std::optional<std::string_view> printed = wrap.inside(answer);
    if (!printed || printed->empty()) {
        Verdict verdict = disagreement(Kind::bad_answer, truth, shown(answer));
        verdict.detail = printed ? "is blank" : "lacks the text of the wrap";
        return verdict;
    }
    const Tree other = parse(vocabulary.grammar(), *printed);
    Verdict verdict = compare_trees(truth, other, vocabulary);
    if (verdict.failed()) {
        verdict.kind = Kind::grouping;
        verdict.printed_invalid = !other.ok();
        verdict.expected = to_infix(truth);
        verdict.actual = shown(*printed) + (other.ok() ? ", which is " + shown(to_parens(other))
                                                       : ", which is not valid");
    }
    return verdict;
}

class AnswerJudge {
public:
    /// Only answers in `parens` form need the grammar that reads them.
    AnswerJudge(const Vocabulary& vocabulary, Session& session, std::optional<Grammar> parens)
        : vocabulary_(&vocabulary), session_(&session), parens_(std::move(parens)) {}

    std::vector<Verdict> operator()(std::span<const std::string> cases) const {
        Parser parser{vocabulary_->grammar()};
        std::vector<std::string> inputs{cases.begin(), cases.end()};
        if (form() == Answer::printed) {
            for (std::string& input : inputs) {
                const Tree& tree = parser.parse(input);
                input = tree.ok() ? to_parens(tree) : "";
            }
        }
        std::vector<std::string> questions = inputs;
        if (form() == Answer::printed) {
            std::erase(questions, "");
        }
        session_->ask(questions);
        std::vector<Verdict> verdicts;
        verdicts.reserve(cases.size());
        for (const std::string& text : inputs) {
            const Reply* reply = session_->reply(text);
            verdicts.push_back(reply == nullptr ? Verdict{} : decide(parser.parse(text), *reply));
        }
        return verdicts;
    }

private:
    Answer form() const { return vocabulary_->options().answer; }

    Verdict decide(const Tree& truth, const Reply& reply) const {
        if (reply.fault) {
            return stopped_by(reply, truth);
        }
        if (reply.is_error()) {
            return on_rejection(truth, reply.text);
        }
        if (form() == Answer::json) {
            return decide_json(truth, reply.text, *vocabulary_, session_->wrap());
        }
        if (form() == Answer::printed) {
            return decide_printed(truth, reply.text, *vocabulary_, session_->wrap());
        }
        if (truth.ok() && is_right_as_text(truth, reply.text)) {
            return {.status = Status::accepted};
        }
        Result<Reading, Unreadable> reading = read(reply.text, truth);
        const std::optional<Unreadable> fault =
            reading ? wrong_operands(reading.value(), truth) : reading.error();
        const std::optional<Term> right = term_of(truth, *vocabulary_);
        if (fault) {
            // No tree is right for malformed input, so any answer to it is an acceptance.
            Verdict verdict =
                disagreement(right ? Kind::bad_answer : Kind::accepts, truth, shown(reply.text));
            verdict.detail = fault->why;
            return verdict;
        }
        Term& seen = reading.value().term;
        if (truth.ok() && has_shape(truth, seen, *vocabulary_)) {
            return {.status = Status::accepted};
        }
        Verdict verdict = disagreement(
            truth.ok() ? Kind::grouping : Kind::accepts, truth,
            write(parenthesised(seen, *vocabulary_), *vocabulary_, {reading.value().atoms}));
        verdict.seen = std::move(seen);
        return verdict;
    }

    /// The usual case, which saves reading the answer. In an S-expression, spaces part the atoms.
    bool is_right_as_text(const Tree& truth, const std::string& answer) const {
        return parens_ ? without_space(answer) == without_space(to_parens(truth))
                       : answer == to_sexpr(truth);
    }

    Result<Reading, Unreadable> read(const std::string& answer, const Tree& truth) const {
        if (answer.empty()) {
            return Unreadable{"is blank"};
        }
        return parens_ ? read_parens(parse(*parens_, answer), *vocabulary_)
                       : read_sexpr(answer, *vocabulary_, atoms_of(truth));
    }

    const Vocabulary* vocabulary_;
    Session* session_;
    std::optional<Grammar> parens_;
};

}  // namespace

Result<Decide> decide_by_answers(const Vocabulary& vocabulary, Session& session) {
    if (vocabulary.options().answer == Answer::value) {
        return decide_by_values(vocabulary, session);
    }
    if (vocabulary.options().answer != Answer::parens) {
        return Decide{AnswerJudge{vocabulary, session, std::nullopt}};
    }
    Result<Grammar> parens = parens_grammar(vocabulary);
    if (!parens) {
        return parens.error();
    }
    return Decide{AnswerJudge{vocabulary, session, parens.value()}};
}

Decide decide_by_grammar(const Vocabulary& vocabulary, const Grammar& other) {
    return [&vocabulary, other](std::span<const std::string> cases) {
        Parser first{vocabulary.grammar()};
        Parser second{other};
        std::vector<Verdict> verdicts;
        for (const std::string& text : cases) {
            verdicts.push_back(compare_trees(first.parse(text), second.parse(text), vocabulary));
        }
        return verdicts;
    };
}

}  // namespace siding::oracle
