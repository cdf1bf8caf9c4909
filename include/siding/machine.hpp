// The machine: fourteen rewrite rules from bare tokens to RPN. It knows no text and no grammar.
//
// Rules 1-12 are those of Justin Pombrio's notes "Pratt Parsing". See docs/machine.md.
#pragma once

#include <siding/result.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::machine {

/// Smaller binds tighter.
using Precedence = std::uint16_t;

/// One side of a token: absent, a precedence, or a hole between two parts of one operator.
class Edge {
public:
    constexpr Edge() = default;
    constexpr Edge(Precedence precedence) : rank_(precedence) {}

    static constexpr Edge none() { return {}; }
    /// Looser than every precedence.
    static constexpr Edge hole() {
        Edge edge;
        edge.rank_ = hole_rank;
        return edge;
    }

    [[nodiscard]] constexpr bool exists() const { return rank_ != none_rank; }
    [[nodiscard]] constexpr bool is_hole() const { return rank_ == hole_rank; }
    /// Meaningful when the edge exists and is no hole.
    [[nodiscard]] constexpr Precedence precedence() const { return static_cast<Precedence>(rank_); }

    friend constexpr auto operator<=>(Edge, Edge) = default;

private:
    static constexpr std::int32_t none_rank = -1;
    static constexpr std::int32_t hole_rank = 0x10000;
    std::int32_t rank_ = none_rank;
};

/// The caller's name for a token, such as its index in the caller's own vector.
enum class TokenId : std::uint32_t {};

enum class Origin : std::uint8_t {
    input,      ///< the caller's
    missing,    ///< M, the atom that rules 9 and 10 insert
    juxtapose,  ///< J, the infix operator that rules 11 and 12 insert
};

/// With no edge an atom, with a right one a prefix, with a left one a suffix, with both an infix.
class Token {
public:
    constexpr Token(TokenId id, Edge left, Edge right) : id_(id), left_(left), right_(right) {}

    static constexpr Token atom(TokenId id) { return {id, {}, {}}; }
    static constexpr Token prefix(TokenId id, Edge right) { return {id, {}, right}; }
    static constexpr Token suffix(TokenId id, Edge left) { return {id, left, {}}; }
    static constexpr Token infix(TokenId id, Edge left, Edge right) { return {id, left, right}; }

    /// Of a joined token, the id of its first part. M and J have none: see origin().
    [[nodiscard]] constexpr TokenId id() const { return id_; }
    [[nodiscard]] constexpr Origin origin() const { return origin_; }
    [[nodiscard]] constexpr Edge left() const { return left_; }
    [[nodiscard]] constexpr Edge right() const { return right_; }
    /// The operands between its parts: one for each join.
    [[nodiscard]] constexpr std::uint32_t inner() const { return inner_; }
    /// How many operands it takes in RPN.
    [[nodiscard]] constexpr std::uint32_t arity() const {
        return (left_.exists() ? 1U : 0U) + inner_ + (right_.exists() ? 1U : 0U);
    }

    friend constexpr bool operator==(const Token&, const Token&) = default;

private:
    friend class State;
    friend struct Moves;

    TokenId id_;
    Edge left_;
    Edge right_;
    std::uint32_t inner_ = 0;
    std::uint32_t last_join_ = 0;  // when inner_ > 0, an index into State::joins_
    Origin origin_ = Origin::input;
};

/// The precedences of J. By default it binds tightest and groups to the left.
struct Juxtapose {
    Precedence left = 1;
    Precedence right = 0;

    friend constexpr bool operator==(Juxtapose, Juxtapose) = default;
};

enum class Mode : std::uint8_t {
    expression,  ///< before an operand
    suffix,      ///< after an operand
};

/// (mode, output queue, operator stack, remaining input), as a regular value.
class State {
public:
    State() = default;
    /// The start state. Each token counts as one part of the caller's, whatever it was before.
    explicit State(std::vector<Token> input, Juxtapose juxtapose = {});

    [[nodiscard]] Mode mode() const { return mode_; }
    [[nodiscard]] std::span<const Token> output() const { return output_; }
    /// Bottom first.
    [[nodiscard]] std::span<const Token> stack() const { return stack_; }
    /// Next token first.
    [[nodiscard]] std::span<const Token> input() const {
        return {input_.data() + (input_.size() - remaining()), remaining()};
    }
    [[nodiscard]] Juxtapose juxtapose() const { return juxtapose_; }

    /// Suffix mode with only output, which is then the RPN.
    [[nodiscard]] bool is_final() const {
        return mode_ == Mode::suffix && stack_.empty() && remaining() == 0;
    }

    /// The ids of the input tokens that make up a token of this state, in order: several after
    /// rule 14, and none for M and J.
    [[nodiscard]] std::vector<TokenId> parts(const Token& token) const;

    friend bool operator==(const State& a, const State& b);

private:
    friend struct Moves;

    // The later parts of joined tokens, as lists that run backwards. Keeping them here leaves a
    // token trivially copyable and a join O(1).
    struct Join {
        TokenId part;
        std::uint32_t previous;
        friend bool operator==(Join, Join) = default;
    };

    // A moved-from state keeps its cursor but not its tokens.
    [[nodiscard]] std::size_t remaining() const {
        return next_ < input_.size() ? input_.size() - next_ : 0;
    }

    Mode mode_ = Mode::expression;
    Juxtapose juxtapose_;
    std::vector<Token> output_;
    std::vector<Token> stack_;
    std::vector<Token> input_;  // those before next_ are spent
    std::size_t next_ = 0;
    std::vector<Join> joins_;
};

enum class Rule : std::uint8_t {
    emit_atom = 1,
    push_prefix,
    pop_tighter,
    push_infix,
    emit_suffix,
    push_infix_on_empty,
    emit_suffix_on_empty,
    drain,
    missing_before_operator,
    missing_at_end,
    juxtapose_atom,
    juxtapose_prefix,
    pop_tie,
    join,
};

constexpr int number(Rule rule) {
    return static_cast<int>(rule);
}
std::string_view name(Rule rule);

/// A rule was called where it does not apply. The state comes back unchanged.
struct Refusal {
    std::string message;
    State state;
};

using Transition = Result<State, Refusal>;

// Each rule, after its guard. In every state but a final one exactly one guard holds. Move the
// state in, and a transition is amortised O(1).

bool can_emit_atom(const State& state);
Transition emit_atom(State state);

bool can_push_prefix(const State& state);
Transition push_prefix(State state);

bool can_pop_tighter(const State& state);
Transition pop_tighter(State state);

bool can_push_infix(const State& state);
Transition push_infix(State state);

bool can_emit_suffix(const State& state);
Transition emit_suffix(State state);

bool can_push_infix_on_empty(const State& state);
Transition push_infix_on_empty(State state);

bool can_emit_suffix_on_empty(const State& state);
Transition emit_suffix_on_empty(State state);

bool can_drain(const State& state);
Transition drain(State state);

bool can_missing_before_operator(const State& state);
Transition missing_before_operator(State state);

bool can_missing_at_end(const State& state);
Transition missing_at_end(State state);

bool can_juxtapose_atom(const State& state);
Transition juxtapose_atom(State state);

bool can_juxtapose_prefix(const State& state);
Transition juxtapose_prefix(State state);

bool can_pop_tie(const State& state);
Transition pop_tie(State state);

bool can_join(const State& state);
Transition join(State state);

struct Step {
    Rule rule = Rule::emit_atom;
    State state;
};

/// Fires the one rule that applies. Only a final state is refused.
Result<Step, Refusal> step(State state);

/// Hears of each rule that fired, with the state after it.
using Observer = std::function<void(Rule, const State&)>;

/// Steps to the final state: at most 4n + 2 steps for n tokens.
[[nodiscard]] State run(State state, const Observer& observer = {});

std::ostream& operator<<(std::ostream& out, Edge edge);
std::ostream& operator<<(std::ostream& out, const Token& token);
std::ostream& operator<<(std::ostream& out, Mode mode);
std::ostream& operator<<(std::ostream& out, Rule rule);
std::ostream& operator<<(std::ostream& out, const State& state);

}  // namespace siding::machine
