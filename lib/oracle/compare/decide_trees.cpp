// Verdicts on subjects that write their trees in one of siding's own forms.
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

class AnswerJudge {
public:
    /// Only answers in `parens` form need the grammar that reads them.
    AnswerJudge(const Vocabulary& vocabulary, Session& session, std::optional<Grammar> parens)
        : vocabulary_(&vocabulary), session_(&session), parens_(std::move(parens)) {}

    std::vector<Verdict> operator()(std::span<const std::string> cases) const {
        session_->ask(cases);
        return on_replies(
            cases, *vocabulary_, *session_, [&](const Tree& truth, const std::string& answer) {
                Verdict verdict = decide(truth, answer);
                return verdict.failed() && (is_respelled(truth, answer) || is_swallowed(verdict))
                           ? Verdict{.status = Status::undecided}
                           : verdict;
            });
    }

private:
    Answer form() const { return vocabulary_->options().answer; }

    /// A sample alone that comes back in another spelling, as `31` does for `0x1f`, shows nothing.
    bool is_respelled(const Tree& truth, const std::string& answer) const {
        return std::ranges::count(vocabulary_->samples(), truth.source()) != 0 &&
               !splits(truth, answer);
    }

    /// An answer that repeats the case's last comment has its closing brackets in that comment.
    bool is_swallowed(const Verdict& verdict) const {
        return verdict.kind == Kind::bad_answer &&
               std::ranges::any_of(vocabulary_->layouts(), [&](const Layout& layout) {
                   return !layout.end.empty() && verdict.input.ends_with(layout.end);
               });
    }

    Verdict decide(const Tree& truth, const std::string& answer) const {
        if (truth.ok() && is_right_as_text(truth, answer)) {
            return {.status = Status::accepted};
        }
        Result<Reading, Unreadable> reading = read(answer, truth);
        const Term right{truth, *vocabulary_};
        if (!reading || reading.value().atoms != atoms_of(truth)) {
            // No tree is right for malformed input, so any answer to it is an acceptance.
            Verdict verdict = disagreement(right.empty() ? Kind::accepts : Kind::bad_answer, truth,
                                           shown(answer));
            verdict.detail =
                reading ? "does not have the input's operands in their order" : reading.error().why;
            return verdict;
        }
        const Term& seen = reading.value().term;
        if (truth.ok() && (seen.without_groups() == right.without_groups()
                               ? shows_significant_groups(truth, right, seen, form())
                               : seen.normalised() == right.normalised())) {
            return {.status = Status::accepted};
        }
        Verdict verdict = disagreement(truth.ok() ? Kind::grouping : Kind::accepts, truth,
                                       write_parens(seen, reading.value().atoms));
        verdict.seen = seen.without_groups();
        return verdict;
    }

    /// The usual case, which saves reading the answer. In an S-expression, spaces part the atoms.
    bool is_right_as_text(const Tree& truth, const std::string& answer) const {
        const std::string right = parens_ ? to_parens(truth) : to_sexpr(truth);
        return answer == right || (parens_ && without_space(answer) == without_space(right));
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
    if (vocabulary.options().answer == Answer::json) {
        return decide_by_syntax_trees(vocabulary, session);
    }
    if (vocabulary.options().answer == Answer::printed) {
        return decide_by_printing(vocabulary, session);
    }
    if (vocabulary.options().answer == Answer::sexpr) {
        return Decide{AnswerJudge{vocabulary, session, std::nullopt}};
    }
    Result<Grammar> parens = parens_grammar(vocabulary);
    if (!parens) {
        return parens.error();
    }
    return Decide{AnswerJudge{vocabulary, session, parens.value()}};
}

}  // namespace siding::oracle
