// Finds the precedence bugs in another parser by comparing it with a grammar. See docs/oracle.md.
#pragma once

#include <siding/grammar.hpp>
#include <siding/result.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace siding::oracle {

/// The parser under test. For one expression it returns its tree or value, as Options::answer
/// says, or text that starts with `error`. Throwing a std::exception also rejects the expression;
/// throwing anything else is a crash.
using Subject = std::function<std::string(const std::string& expression)>;

enum class Answer : std::uint8_t {
    parens,   ///< `(a + (b * c))`
    sexpr,    ///< `(+ a (* b c))`
    value,    ///< what it evaluates to
    json,     ///< its own syntax tree, in any shape
    printed,  ///< the expression again, as a printer or a minifier writes it
};

/// The disagreements that have one cause.
struct Finding {
    /// Later releases may add kinds at the end.
    enum class Kind : std::uint8_t {
        grouping,    ///< another tree, or another value
        rejects,     ///< an error for what the grammar accepts
        accepts,     ///< no error for what the grammar rejects
        bad_answer,  ///< an answer that shows no tree, or the wrong number of lines
        crash,
        hang,
        // What was not shown. Only Options::strict makes findings of these.
        undecided,  ///< a pair of operators whose groupings no answer told apart
        left_out,   ///< an operand, a spelling, a size or a context that could not be tried
        alike,      ///< operators whose nodes look the same
    };

    /// What the smallest input needs in order to fail.
    enum class Cause : std::uint8_t {
        operators,  ///< its operators, in their places
        spelling,   ///< its spacing or its operands: it passes when it is written plainly
        size,       ///< its length or depth: every smaller part passes
    };

    Kind kind = Kind::grouping;
    std::string input{};        ///< a smallest expression that shows it
    std::string expected{};     ///< what the grammar makes of the input
    std::string actual{};       ///< what the subject made of it
    std::string explanation{};  ///< the cause, in words
    /// The patterns of the operators in the input.
    std::vector<std::string> operators{};
    /// Other smallest inputs with this cause.
    std::vector<std::string> similar{};
    /// How many of the cases it accounts for.
    std::size_t cases = 0;
    Cause cause = Cause::operators;
};

/// The most operators that one run takes, since their pairs grow with the square.
inline constexpr std::size_t max_operators = 400;
/// The largest Options::count and Options::triples.
inline constexpr std::size_t max_count = 1'000'000;

struct Options {
    Answer answer = Answer::parens;
    /// The same seed gives the same cases on any platform.
    std::uint64_t seed = 1;
    /// How many random expressions to try.
    std::size_t count = 1000;
    /// The most expressions of three operators to try. If there are more, they are sampled, and
    /// each triple of levels that has a prefix or a suffix is tried besides.
    std::size_t triples = 5000;
    /// Also try malformed input, such as `a +`.
    bool malformed = false;
    /// The operators to use, by name, pattern, token, level or any word of a pattern. One entry may
    /// name several, with spaces or commas between them. Empty: all.
    std::vector<std::string> only{};
    /// The operators to leave out, named in the same way.
    std::vector<std::string> except{};
    /// Atoms of the grammar. Empty: letters, or small numbers for Answer::value.
    std::vector<std::string> operands{};
    /// Two values that are not both integers are equal within this relative difference.
    double tolerance = 1e-9;
    /// The text around each case, with `{}` for the case, such as `SELECT {}`.
    std::string wrap{};
    /// Further cases.
    std::vector<std::string> corpus{};
    /// The to_json() of an earlier report, whose findings do not fail the check.
    std::string baseline{};
    /// Operators that may be regrouped, as from `a && (b && c)` to `a && b && c`. Named as in
    /// `only`.
    std::vector<std::string> regroup{};
    /// The kinds that do not count: `accepts`, `rejects`, and those of `strict`.
    std::vector<Finding::Kind> ignore{};
    /// Do not vary the spacing, the operands and the size of the cases.
    bool plain = false;
    /// Also fail on what was not shown.
    bool strict = false;
    /// Cases may hold line breaks. It is always so for a Subject, so only cases() needs it.
    bool null = false;
    /// The seconds within which the whole run ends. 0: no limit.
    double deadline = 0;
    /// Each entry names operators that are one operator's spellings, as `<> !=` does. They add to
    /// the grammar's own `alike`.
    std::vector<std::string> alike{};
};

/// Two operators whose groupings no answer told apart.
struct UntoldPair {
    std::string first{};   ///< a pattern
    std::string second{};  ///< a pattern
    std::string input{};   ///< the two, competing for an operand
};

/// A spelling or a size that could not be tried.
struct LeftOut {
    std::string what{};   ///< such as "line breaks" or "deep nesting"
    std::string input{};  ///< the smallest case that has it
};

struct Report {
    /// Why the check could not be made, such as an unknown operator in Options::only.
    std::optional<Error> error{};
    /// The GRAMMAR of the `siding trace` commands that the report suggests. Empty: it has none.
    std::string grammar{};
    /// The options that were used, with the operands filled in.
    Options options{};

    std::size_t cases = 0;     ///< the sum of the next five, and `ignored`
    std::size_t accepted = 0;  ///< both sides accept, and agree
    std::size_t rejected = 0;  ///< both sides reject
    std::size_t disagreed = 0;
    std::size_t undecided = 0;  ///< the answer settles nothing
    std::size_t unasked = 0;    ///< left over after a crash, a hang or the deadline
    /// Disagreements that are in no finding, because there were too many to shrink.
    std::size_t unshrunk = 0;

    std::vector<Finding> findings{};  ///< misgroupings first, then the smallest input first
    std::vector<UntoldPair> untold{};

    /// Disagreements of a kind in Options::ignore or in `apart`, those that the wrap causes, and
    /// cases that hold a crash of the baseline.
    std::size_t ignored = 0;
    /// The findings that the baseline has too.
    std::vector<Finding> known{};
    /// Operands that the subject rejects even alone, or gives back in a form that cannot be
    /// compared. No case with one is counted.
    std::vector<std::string> unsupported_operands{};
    /// The patterns of the operators about whose grouping no answer said anything.
    std::vector<std::string> undecided_operators{};

    std::size_t pairs = 0;        ///< of operators that compete for an operand
    std::size_t pairs_shown = 0;  ///< those that an answer settled
    bool triples_sampled = false;
    bool deadline_passed = false;  ///< before all cases were decided
    /// The spellings that the subject rejects wherever they stand. No case with one is counted.
    std::vector<LeftOut> unsupported_spellings{};
    /// The sizes on which the subject was too slow. No case of one is counted.
    std::vector<LeftOut> abandoned_sizes{};
    /// Sets of patterns whose nodes look the same in the subject's tree.
    std::vector<std::vector<std::string>> alike{};
    /// Findings on what the grammar has under `needs_context` or `tolerated`. They do not fail the
    /// check.
    std::vector<Finding> apart{};

    /// Cases were run, and nothing was found.
    [[nodiscard]] bool ok() const {
        return !error && cases > 0 && unasked == 0 && !deadline_passed && findings.empty();
    }
    explicit operator bool() const { return ok(); }
};

/// Compares `subject` with `grammar`. Write `CHECK(check(grammar, subject))`: a report prints
/// itself when the assertion fails.
[[nodiscard]] Report check(const Grammar& grammar, const Subject& subject,
                           const Options& options = {});

std::ostream& operator<<(std::ostream& out, const Report& report);
/// One line.
[[nodiscard]] std::string to_json(const Report& report);

/// An input and what the subject made of it.
struct Observation {
    std::string input{};
    std::string answer{};
};

struct Inference {
    /// The table that the subject implements. It passed `report`, on fresh cases.
    std::optional<Grammar> grammar{};
    /// If no table fits, or none without `left_out`: answers that cannot all come from one.
    std::vector<Observation> contradiction{};
    /// The patterns that the subject rejects even alone, which the table leaves out.
    std::vector<std::string> unsupported{};
    /// The last check that was made. It also holds any error, crash or bad answer.
    Report report{};
    /// The patterns that fit on no level, which the table leaves out too.
    std::vector<std::string> left_out{};

    [[nodiscard]] bool ok() const { return grammar.has_value(); }
    explicit operator bool() const { return ok(); }
};

/// Ranks the operators of `grammar` as `subject` does, whatever their levels were.
[[nodiscard]] Inference infer(const Grammar& grammar, const Subject& subject,
                              const Options& options = {});

std::ostream& operator<<(std::ostream& out, const Inference& inference);

struct Difference {
    /// Over the operators that both can read, with the second grammar as the subject.
    Report report{};
    std::vector<std::string> only_in_first{};   ///< patterns
    std::vector<std::string> only_in_second{};  ///< patterns

    /// Nothing differs.
    [[nodiscard]] bool none() const {
        return report.ok() && only_in_first.empty() && only_in_second.empty();
    }
};

/// The smallest expressions that two grammars treat differently. Options::answer is not used.
[[nodiscard]] Difference diff(const Grammar& first, const Grammar& second,
                              const Options& options = {});

std::ostream& operator<<(std::ostream& out, const Difference& difference);

/// The expressions that check() tries, smallest kinds first. parse() gives each one's right answer.
Result<std::vector<std::string>> cases(const Grammar& grammar, const Options& options = {});

class Vocabulary;

/// Random valid expressions and their shrinking, for a property-testing library. Cheap to copy,
/// and safe to share between threads.
class Generator {
public:
    /// Of the options, it uses `only`, `except`, `operands` and `answer`.
    static Result<Generator> build(const Grammar& grammar, const Options& options = {});

    /// An expression that the grammar accepts, with at most so many operators.
    [[nodiscard]] std::string expression(std::uint64_t seed, std::size_t operators) const;
    /// Smaller expressions that the grammar accepts, the smallest first.
    [[nodiscard]] std::vector<std::string> shrink(std::string_view expression) const;

private:
    explicit Generator(std::shared_ptr<const Vocabulary> vocabulary)
        : vocabulary_(std::move(vocabulary)) {}

    std::shared_ptr<const Vocabulary> vocabulary_;
};

}  // namespace siding::oracle
