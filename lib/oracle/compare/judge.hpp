// Decides, case by case, whether a subject agrees with the grammar. The truth is always what the
// grammar makes of the case's text.
#pragma once

#include "oracle/cases/contest.hpp"
#include "oracle/cases/term.hpp"
#include "oracle/cases/vocabulary.hpp"
#include "oracle/subject/session.hpp"

#include <siding/oracle.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

namespace siding::oracle {

struct Verdict {
    enum class Status : std::uint8_t { unasked, accepted, rejected, undecided, ignored, disagreed };

    Status status = Status::unasked;
    /// For a contest: more than one grouping fits the answers.
    bool ambiguous = false;
    /// The subject's tree without groups, if it is known and no agreement implies it.
    std::optional<Term> seen{};
    /// For one operator alone: equal for those whose nodes look the same.
    std::optional<std::uint64_t> look{};

    // The rest describes a disagreement.
    Finding::Kind kind = Finding::Kind::grouping;
    bool stopped = false;          ///< the subject gave no answer at all
    bool printed_invalid = false;  ///< a printer wrote what the grammar rejects
    bool misread = false;          ///< a printer is right if the input is fully parenthesised
    std::string input{};           ///< as it was asked: by value, with the operands that showed it
    std::string expected{};
    std::string actual{};
    std::string detail{};  ///< what was wrong with an answer or a tree, or how it stopped

    [[nodiscard]] bool failed() const { return status == Status::disagreed; }
};

/// Gives a verdict for each case, in order.
using Decide = std::function<std::vector<Verdict>(std::span<const std::string> cases)>;

/// As the vocabulary's options say. The vocabulary and the session must outlive it.
Result<Decide> decide_by_answers(const Vocabulary& vocabulary, Session& session);
Result<Decide> decide_by_values(const Vocabulary& vocabulary, Session& session);
[[nodiscard]] Decide decide_by_syntax_trees(const Vocabulary& vocabulary, Session& session);
[[nodiscard]] Decide decide_by_printing(const Vocabulary& vocabulary, Session& session);

/// On an answer that is neither a fault nor a rejection.
using OnAnswer = std::function<Verdict(const Tree& truth, const std::string& answer)>;
/// The verdicts on inputs that have been asked, as far as the deadline allows.
[[nodiscard]] std::vector<Verdict> on_replies(std::span<const std::string> inputs,
                                              const Vocabulary& vocabulary, const Session& session,
                                              const OnAnswer& on_answer);
[[nodiscard]] Verdict on_rejection(const Tree& truth, std::string_view answer);
/// Whether the answer is a name's or a number's own characters, made into several lexemes: `(not
/// x)` for `notx`.
[[nodiscard]] bool splits(const Tree& lone_atom, std::string answer);

/// `(a + (b * c))`, or `error: ` and the first diagnostic.
[[nodiscard]] std::string answer_of(const Tree& tree);
[[nodiscard]] Verdict disagreement(Finding::Kind kind, const Tree& truth, std::string actual);
/// The verdict on an input that got no answer.
[[nodiscard]] Verdict stopped_by(const Reply& reply, const Tree& truth);

/// Remembers verdicts.
class Judge {
public:
    Judge(const Vocabulary& vocabulary, Decide decide, Deadline deadline = Deadline{})
        : vocabulary_(&vocabulary), decide_(std::move(decide)), deadline_(deadline) {}

    [[nodiscard]] const Vocabulary& vocabulary() const { return *vocabulary_; }
    [[nodiscard]] const Deadline& deadline() const { return deadline_; }

    /// Decides the cases that have no verdict yet.
    void decide(std::span<const std::string> cases);
    /// `unasked` if it has none. Valid while the judge lives.
    [[nodiscard]] const Verdict& verdict(const std::string& text) const;

    [[nodiscard]] Outcome grammar_outcome(const Contest& contest) const;
    [[nodiscard]] Outcome subject_outcome(const Contest& contest) const;

private:
    [[nodiscard]] bool is_ignored(const Verdict& verdict) const;

    const Vocabulary* vocabulary_;
    Decide decide_;
    Deadline deadline_;
    std::unordered_map<std::string, Verdict> verdicts_;
    Verdict unasked_;
};

}  // namespace siding::oracle
