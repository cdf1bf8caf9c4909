// Verdicts on a printer. It gets each case fully parenthesised, which tests how it writes, and as
// the case is written, which tests how it reads. What it prints must be the same tree both times.
#include "oracle/compare/judge.hpp"
#include "oracle/subject/json_outline.hpp"
#include "oracle/subject/literals.hpp"
#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <algorithm>
#include <iterator>
#include <utility>

namespace siding::oracle {
namespace {

using Kind = Finding::Kind;
using Status = Verdict::Status;
using Texts = std::vector<std::string>;

/// Its atoms and the words of its wildcards, in postfix order.
std::vector<std::string_view> texts_of(const Tree& tree) {
    std::vector<std::string_view> texts;
    for (const Node node : tree) {
        if (node.kind() == Node::Kind::atom) {
            texts.push_back(node.text());
        } else if (node.op() != nullptr) {
            std::ranges::copy(node.words(), std::back_inserter(texts));
        }
    }
    return texts;
}

/// Those of the lists in which it matters which one stands where.
std::vector<std::string_view> separators_of(const Tree& tree, const Vocabulary& vocabulary) {
    std::vector<std::string_view> separators;
    for (const Node node : tree) {
        const Operator* op = node.op();
        const std::vector<Part> parts = op != nullptr && vocabulary.spec(*op).significant_separators
                                            ? node.parts()
                                            : std::vector<Part>{};
        for (std::size_t nth = 1; nth + 1 < parts.size(); ++nth) {
            separators.push_back(parts[nth].span.in(tree.source()));
        }
    }
    return separators;
}

/// Without a pair around the name that a fragment ends with, as in `async (x) => x`.
std::string without_pairs_around_names(std::string printed, const Tree& truth,
                                       const Vocabulary& vocabulary) {
    for (const Node node : truth) {
        if (node.op() != nullptr && !vocabulary.is_expression(*node.op()) && !node.word().empty() &&
            node.text().ends_with(node.word())) {
            const std::size_t size = node.word().size();
            if (const std::size_t at = printed.find('(' + std::string{node.word()} + ')');
                at != std::string::npos) {
                printed[at] = printed[at + size + 1] = ' ';
            }
        }
    }
    return printed;
}

/// Equal for two trees that differ only in where their named items stand among the others, as
/// `f(x=a, *b)` and `f(*b, x=a)` do. Whether that matters, only the language knows.
Hash without_order_of_named_items(const Tree& tree, const Vocabulary& vocabulary) {
    const auto is_named = [&](Node item) {
        return item.op() != nullptr && !vocabulary.is_expression(*item.op()) &&
               !item.word().empty();
    };
    std::vector<Hash> hashes(tree.size());
    for (std::size_t index = 0; index < tree.size(); ++index) {
        const Node node = tree[index];
        Hash unnamed = node.op() == nullptr
                           ? hash_of(node.text())
                           : mixed(hash_of(node.op()->pattern), hash_of(node.word()));
        Hash named = 0;
        for (const Node child : node.children()) {
            Hash& hash = is_named(child) ? named : unnamed;
            hash = mixed(hash, hashes[child.index()]);
        }
        const bool is_idle = node.kind() == Node::Kind::group && !node.is_significant();
        hashes[index] = is_idle ? hashes[index - 1] : mixed(unnamed, named);
    }
    return hashes.back();
}

class PrintJudge {
public:
    PrintJudge(const Vocabulary& vocabulary, Session& session)
        : vocabulary_(&vocabulary), session_(&session) {}

    std::vector<Verdict> operator()(std::span<const std::string> cases) const {
        Parser parser{vocabulary_->grammar()};
        Texts questions{vocabulary_->options().operands.front()};
        std::vector<std::size_t> valid;
        for (std::size_t index = 0; index < cases.size(); ++index) {
            if (const Tree& tree = parser.parse(cases[index]); tree.ok()) {
                valid.push_back(index);
                questions.push_back(to_parens(tree));
                questions.push_back(cases[index]);
            }
        }
        std::vector<Verdict> answers = ask(questions);
        std::vector<Verdict> verdicts(cases.size());
        std::vector<std::size_t> in_doubt;
        for (std::size_t nth = 0; nth < valid.size(); ++nth) {
            Verdict& written = answers[2 * nth + 1];
            Verdict& read = answers[2 * nth + 2];
            read.misread = !written.failed();
            if (read.misread && may_be_the_wraps_fault(read)) {
                in_doubt.push_back(valid[nth]);
            }
            const bool counts = written.failed() || written.status == Status::unasked ||
                                read.status == Status::accepted;
            verdicts[valid[nth]] = std::move(counts && !read.stopped ? written : read);
        }
        ask_in_a_group(in_doubt, verdicts);
        return verdicts;
    }

private:
    std::vector<Verdict> ask(const Texts& questions) const {
        session_->ask(questions);
        const std::size_t semicolons = semicolons_of_wrap();
        return on_replies(questions, *vocabulary_, *session_,
                          [&](const Tree& truth, const std::string& answer) {
                              return decide(truth, answer, semicolons);
                          });
    }

    /// As many as follow a lone operand, where the grammar has a semicolon of its own.
    std::size_t semicolons_of_wrap() const {
        const Reply* lone = session_->reply(vocabulary_->options().operands.front());
        const auto texts = lone == nullptr ? std::vector<std::string_view>{}
                                           : session_->wrap().inside(lone->text, 0);
        const auto ends_with_one = [](const Operator& op) {
            return op.pattern.ends_with(";") || op.pattern.ends_with("; _?");
        };
        return texts.empty() ||
                       std::ranges::none_of(vocabulary_->grammar().operators(), ends_with_one)
                   ? SIZE_MAX
                   : static_cast<std::size_t>(std::ranges::count(texts.front(), ';'));
    }

    bool may_be_the_wraps_fault(const Verdict& verdict) const {
        return verdict.failed() && !verdict.stopped && !vocabulary_->groups().empty() &&
               (verdict.kind != Kind::grouping || verdict.printed_invalid);
    }

    /// What surrounds a bare case may read it otherwise: `x = a, b`, or a `{` that starts a block.
    /// One pair around the whole keeps that off, and still leaves the grouping to the printer.
    void ask_in_a_group(const std::vector<std::size_t>& in_doubt,
                        std::vector<Verdict>& verdicts) const {
        Texts questions;
        for (const std::size_t index : in_doubt) {
            const Term group = around(*vocabulary_->groups().front(), 0, atom(*vocabulary_));
            std::string text = write(group, Spaces::wide);
            const std::size_t begin = text.find(' ');
            questions.push_back(text.replace(begin, text.rfind(' ') + 1 - begin,
                                             " " + verdicts[index].input + " "));
        }
        const std::vector<Verdict> answers = ask(questions);
        for (std::size_t nth = 0; nth < answers.size(); ++nth) {
            const Status status = answers[nth].status;
            if (status != Status::disagreed && status != Status::rejected) {
                verdicts[in_doubt[nth]] = answers[nth];
            }
        }
    }

    Verdict decide(const Tree& truth, const std::string& answer, std::size_t semicolons) const {
        std::optional<Verdict> worst;
        for (const std::string_view printed : session_->wrap().inside(answer, semicolons)) {
            Verdict verdict =
                printed.empty() ? bad_answer(truth, answer, "is blank") : compare(truth, printed);
            if (!verdict.failed()) {
                return verdict;
            }
            worst =
                !worst || (worst->printed_invalid && !verdict.printed_invalid) ? verdict : worst;
        }
        // A printer may move a comment out of the case.
        const auto has_comment = [&] {
            const Layout* layout = Spelled{truth, *vocabulary_}.layout;
            return layout != nullptr && layout->is_optional();
        };
        if (!worst && has_comment()) {
            return {.status = Status::undecided};
        }
        return worst ? *worst : bad_answer(truth, answer, "lacks the text of the wrap");
    }

    static Verdict bad_answer(const Tree& truth, const std::string& answer, std::string why) {
        Verdict verdict = disagreement(Kind::bad_answer, truth, shown(answer));
        verdict.detail = std::move(why);
        return verdict;
    }

    Verdict compare(const Tree& truth, std::string_view printed) const {
        const Tree other = parse(vocabulary_->grammar(), printed);
        Sameness sameness = sameness_of(truth, other);
        if (sameness == Sameness::different && other.ok()) {
            const std::string bare =
                without_pairs_around_names(std::string{printed}, truth, *vocabulary_);
            sameness =
                std::max(Sameness::unknown, sameness_of(truth, parse(truth.grammar(), bare)));
        }
        if (sameness != Sameness::different) {
            return {.status = sameness == Sameness::same ? Status::accepted : Status::undecided,
                    .ambiguous = sameness == Sameness::unknown};
        }
        Verdict verdict = disagreement(Kind::grouping, truth,
                                       shown(printed) + ", which is " +
                                           (other.ok() ? shown(to_parens(other)) : "not valid"));
        verdict.printed_invalid = !other.ok();
        verdict.expected = to_infix(truth);
        if (other.ok() && atoms_of(truth) == atoms_of(other)) {
            verdict.seen = Term{other, *vocabulary_}.without_groups();
        }
        return verdict;
    }

    Sameness sameness_of(const Tree& truth, const Tree& other) const {
        if (other.ok() && same_shape(truth, other)) {
            return Sameness::same;
        }
        const auto shape_of = [&](const Tree& tree) {
            Term term{tree, *vocabulary_};
            std::ranges::for_each(term.records, [](detail::Record& record) { record.span = {}; });
            return std::pair{term.normalised(significant_groups(tree)),
                             separators_of(tree, *vocabulary_)};
        };
        const std::vector<std::string_view> given = texts_of(truth);
        const std::vector<std::string_view> printed = texts_of(other);
        if (other.ok() && shape_of(truth) == shape_of(other)) {
            // An operator that adds nothing may have taken words with it, as in `'a' 'b'`.
            Sameness sameness = given.size() == printed.size() ? Sameness::same : Sameness::unknown;
            for (std::size_t nth = 0; nth < given.size() && given.size() == printed.size(); ++nth) {
                sameness = std::max(
                    sameness, compare_atoms(vocabulary_->grammar(), given[nth], printed[nth]));
            }
            return sameness;
        }
        if (other.ok() &&
            separators_of(truth, *vocabulary_) == separators_of(other, *vocabulary_) &&
            without_order_of_named_items(truth, *vocabulary_) ==
                without_order_of_named_items(other, *vocabulary_)) {
            return Sameness::unknown;
        }
        // As a minifier writes `!0` for `true`.
        const bool is_sample = std::ranges::count(vocabulary_->samples(), truth.source()) != 0;
        return is_sample && !splits(truth, std::string{other.source()}) ? Sameness::unknown
                                                                        : Sameness::different;
    }

    const Vocabulary* vocabulary_;
    Session* session_;
};

}  // namespace

Decide decide_by_printing(const Vocabulary& vocabulary, Session& session) {
    return PrintJudge{vocabulary, session};
}

}  // namespace siding::oracle
