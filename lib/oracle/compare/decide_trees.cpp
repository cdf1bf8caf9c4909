// Verdicts on subjects that show their trees: in an answer, or as another grammar.
#include "oracle/compare/judge.hpp"
#include "oracle/subject/answers.hpp"
#include "oracle/subject/words.hpp"
#include "text/number.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <algorithm>
#include <iterator>
#include <utility>

namespace siding::oracle {
namespace {

using Kind = Finding::Kind;
using Status = Verdict::Status;

Verdict on_rejection(const Tree& truth, std::string_view answer) {
    return truth.ok() ? disagreement(Kind::rejects, truth, shown(answer))
                      : Verdict{.status = Status::rejected};
}

/// For each node but the groups, whether one is around it.
std::vector<bool> grouped_nodes(const Term& term) {
    std::vector<bool> grouped;
    for (Term::Index node = 0; node < term.size(); ++node) {
        if (term.is_group(node)) {
            grouped.back() = true;
        } else {
            grouped.push_back(false);
        }
    }
    return grouped;
}

/// Whether an answer of the right shape shows the groups that carry meaning. In `parens` any
/// further pair is harmless, and an atom needs none. An S-expression shows all of them or none.
bool shows_significant_groups(const Tree& truth, const Term& right, const Term& seen, Answer form) {
    std::vector<bool> significant;  // for each group
    for (std::size_t index = 0; index < truth.size(); ++index) {
        if (truth[index].kind() == Node::Kind::group) {
            significant.push_back(truth[index].is_significant() &&
                                  (form == Answer::sexpr || truth[index - 1].op() != nullptr));
        }
    }
    std::size_t nth = 0;
    const std::vector<bool> wanted = grouped_nodes(right.without(
        [&](Term::Index node) { return right.is_group(node) && !significant[nth++]; }));
    const std::vector<bool> shown = grouped_nodes(seen);
    if (form == Answer::sexpr) {
        return shown == wanted || seen.count(Node::Kind::group) == 0;
    }
    return std::ranges::equal(wanted, shown,
                              [](bool needed, bool there) { return there || !needed; });
}

/// A printer may write `2.` for `2`, so that a dot can follow.
bool have_same_atoms(const Tree& a, const Tree& b) {
    return std::ranges::equal(atoms_of(a), atoms_of(b),
                              [](const std::string& x, const std::string& y) {
                                  return x == y || (x + '.' == y && detail::read_double(y));
                              });
}

/// Those of all its wildcards, sorted.
std::vector<std::string_view> words_of(const Tree& tree) {
    std::vector<std::string_view> words;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        std::ranges::copy(tree[index].words(), std::back_inserter(words));
    }
    std::ranges::sort(words);
    return words;
}

std::size_t significant_groups(const Tree& tree) {
    std::size_t count = 0;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        count += tree[index].is_significant() ? 1U : 0U;
    }
    return count;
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
    const Term seen{other, vocabulary};
    if (seen.empty() || !have_same_atoms(truth, other)) {
        return verdict;
    }
    verdict.seen = seen.without_groups();
    // Terms that are equal as they stand differ in a group that carries meaning.
    const Term right = Term{truth, vocabulary}.without_groups();
    const bool is_excused = truth.ok() && *verdict.seen != right &&
                            words_of(truth) == words_of(other) &&
                            significant_groups(truth) == significant_groups(other) &&
                            seen.unspelled().regrouped() == right.unspelled().regrouped();
    return is_excused ? Verdict{.status = Status::accepted} : verdict;
}

/// Only in a string with no code inside is white space part of an atom's meaning.
bool is_plain_string(Node atom, const GrammarSpec& spec) {
    return std::ranges::any_of(spec.strings, [&](const StringSpec& kind) {
        return kind.name == atom.atom_class() &&
               (kind.interpolation.empty() ||
                atom.text().find(kind.interpolation) == std::string_view::npos);
    });
}

/// A printer may lay out the code inside an atom afresh, as in `${ a }`. This undoes that.
Tree parse_printed(std::string_view printed, const Tree& truth, const Vocabulary& vocabulary) {
    Tree tree = parse(vocabulary.grammar(), printed);
    const std::vector<std::string> given = atoms_of(truth);
    std::string restored;
    std::size_t copied = 0;
    for (std::size_t index = 0, nth = 0; index < tree.size() && nth < given.size(); ++index) {
        const Node node = tree[index];
        if (node.kind() != Node::Kind::atom) {
            continue;
        }
        const std::string& atom = given[nth++];
        if (node.text() != atom && without_space(node.text()) == without_space(atom) &&
            !is_plain_string(node, vocabulary.tables().spec)) {
            restored.append(printed.substr(copied, node.span().begin - copied)).append(atom);
            copied = node.span().end;
        }
    }
    if (copied == 0) {
        return tree;
    }
    return parse(vocabulary.grammar(), restored.append(printed.substr(copied)));
}

Verdict decide_printed(const Tree& truth, const std::string& answer, const Vocabulary& vocabulary,
                       const Wrap& wrap) {
    const std::optional<std::string_view> printed = wrap.inside(answer);
    if (!printed || printed->empty()) {
        Verdict verdict = disagreement(Kind::bad_answer, truth, shown(answer));
        verdict.detail = printed ? "is blank" : "lacks the text of the wrap";
        return verdict;
    }
    const Tree other = parse_printed(*printed, truth, vocabulary);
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
        const Term right{truth, *vocabulary_};
        if (!reading || reading.value().atoms != atoms_of(truth)) {
            // No tree is right for malformed input, so any answer to it is an acceptance.
            Verdict verdict = disagreement(right.empty() ? Kind::accepts : Kind::bad_answer, truth,
                                           shown(reply.text));
            verdict.detail =
                reading ? "does not have the input's operands in their order" : reading.error().why;
            return verdict;
        }
        const Term& seen = reading.value().term;
        if (truth.ok() && (seen.without_groups() == right.without_groups()
                               ? shows_significant_groups(truth, right, seen, form())
                               : seen.regrouped() == right.regrouped())) {
            return {.status = Status::accepted};
        }
        Verdict verdict = disagreement(truth.ok() ? Kind::grouping : Kind::accepts, truth,
                                       write_parens(seen, reading.value().atoms));
        verdict.seen = seen.without_groups();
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
