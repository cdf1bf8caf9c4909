// Gives each lexeme its role and balances the parts of operators: from text to the machine's input.
//
// Whether `else` still finds its `if` depends on what the machine has popped. So the resolver does
// the machine's moves as well, on Stacks, and the tree comes out with no second pass. A property
// test holds that tree to the one that the machine makes of the tokens.
#pragma once

#include "grammar/roles.hpp"
#include "lex/lexer.hpp"
#include "parse/faults.hpp"
#include "parse/stacks.hpp"
#include "parse/waiters.hpp"

#include <siding/machine.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace siding::detail {

/// Where a token, or an M, came from.
struct TokenSource {
    Span span;  ///< empty if the resolver supplied it
    Label label;
};

/// The machine's input.
struct TokenLog {
    /// The id of each is its index, here and in `sources`.
    std::vector<machine::Token> tokens;
    std::vector<TokenSource> sources;
    /// Each M that the machine will insert, in order.
    std::vector<TokenSource> missing_operands;
};

class Resolver {
public:
    enum class Status : std::uint8_t {
        goes_on,
        ended,
        needs_lexemes,  ///< the given ones do not settle the next role yet
        too_deep,
        unclosed,  ///< a prefix has a fault in brackets that do not close soon: see cut_at()
    };

    struct Mode {
        bool is_prefix = false;        ///< stop at a lexeme that cannot continue the expression
        bool is_fed = false;           ///< more lexemes may be given
        std::size_t limit = SIZE_MAX;  ///< a prefix that has passed this offset ends at once
        FarScans* far_scans = nullptr;
        TokenLog* log = nullptr;  ///< gets the tokens, and the nodes are then not to be used
    };

    /// What the fused loop can add to the stacks in one window of text.
    static constexpr std::size_t room = 72;

    /// It writes to the tree's own records and to its `set_aside`.
    Resolver(TreeData& tree, std::size_t max_depth);

    /// For the tree's extent.
    void start(Mode mode);
    /// Takes over from the fused loop, before the lexeme at `at`.
    void resume(const Stacks& stacks, std::uint32_t at, Position position);
    /// Reads up to and including one token.
    Status step();
    /// Deals with just that lexeme, which is the next and has that reading, or repairs before it.
    void step_over(const Lexeme& lexeme, const Reading& reading);
    /// Steps for as long as it goes on.
    Status run();
    /// Supplies what is still missing. False if the tree is too deep.
    bool finish();
    void stop_feeding() { mode_.is_fed = false; }

    [[nodiscard]] const Stacks& stacks() const { return stacks_; }
    [[nodiscard]] StackStorage& storage() { return storage_; }
    [[nodiscard]] Faults& faults() { return faults_; }
    [[nodiscard]] const Lexer& lexer() const { return lexer_; }
    [[nodiscard]] Position position() const { return position_; }
    /// The end of the last lexeme that was dealt with.
    [[nodiscard]] std::uint32_t cursor() const { return cursor_; }
    [[nodiscard]] std::uint32_t previous_end() const { return previous_end_; }
    [[nodiscard]] std::uint32_t cut_at() const { return cut_at_; }
    [[nodiscard]] bool has_missing() const { return has_missing_; }
    [[nodiscard]] bool has_repairs() const {
        return has_missing() || !faults_.empty() || !tree_.set_aside.empty();
    }
    [[nodiscard]] bool needs_check() const { return needs_check_; }
    /// Whether a late part could find a short form.
    [[nodiscard]] bool has_short_forms() const { return short_count_ > 0; }
    /// It keeps a count that the fused loop would leave stale.
    [[nodiscard]] bool must_go_on_itself() const { return lexemes_left_ > 0; }
    [[nodiscard]] std::span<const Hole> open_holes() const { return storage_.open_holes(stacks_); }

    // What grammar/roles.hpp asks.
    [[nodiscard]] const State* hole() const { return &tables_.states[stacks_.hole->state]; }
    [[nodiscard]] const State* current() const;
    [[nodiscard]] OpenShortForm short_form(std::uint32_t index) const;

private:
    struct ShortForm {
        std::uint32_t depth = 0;
        std::uint32_t holes = 0;  ///< how many were open below it
        Span opener;
    };

    [[nodiscard]] bool is_on_stack(const ShortForm& form, std::uint32_t index) const;
    [[nodiscard]] bool is_missing_operator(const Reading& reading) const;
    Status end_prefix(const Reading& reading);
    void take(const Lexeme& first, const Reading& reading);
    void begin_operator(StateId id, Span span);
    void continue_operator(const Reading& reading, Span span);
    void reopen(std::uint32_t short_form);
    void join(StateId id, Span span);
    void note_short_form(StateId id, Span opener);
    void before_token(Span span, machine::Edge left);
    void after_token(Span span, Label label, machine::Edge left, machine::Edge right);
    void insert_missing(std::uint32_t at, bool is_reported);
    bool make_room();

    // In repairs.cpp.
    void insert_juxtapose(Span next);
    void repair(const Lexeme& lexeme);
    bool supply_name(const Lexeme& lexeme);
    bool close_up_to(const Lexeme& lexeme);
    void close_holes(std::size_t holes);
    void supply_missing_parts();
    void set_aside(const Lexeme& lexeme);
    void end_gap();

    TreeData& tree_;
    const Tables& tables_;
    Lexer lexer_;
    StackStorage storage_;
    Stacks stacks_;
    Faults faults_;
    Mode mode_;

    Position position_ = Position::before_operand;
    std::uint32_t cursor_ = 0;
    std::uint32_t previous_end_ = Lexer::no_previous;  // of the last token
    bool has_missing_ = false;
    bool needs_check_ = false;
    bool is_too_deep_ = false;

    // By State::short_form, the topmost last. Those that were popped are dropped when next met.
    mutable std::vector<Growable<ShortForm>> short_forms_;
    mutable std::size_t short_count_ = 0;
    // By depth, the last one there. A frame's label does not say which of its states it ended in.
    Growable<StateId> short_states_;
    std::vector<std::size_t> short_tokens_;  // likewise, if there is a log

    // The gap since the last token. One mistake gives one message.
    std::optional<Span> first_set_aside_;
    std::optional<Finding> set_aside_fault_;  // held back, since the next lexeme may extend it
    bool after_supplied_part_ = false;
    std::uint32_t juxtaposed_end_ = Lexer::no_previous;  // of the last token that had a J before it

    Waiters waiters_;

    std::uint32_t cut_at_ = 0;
    std::uint32_t lexemes_left_ =
        0;  // how many more lexemes may come before the brackets must close
};

// These run for each token and each repair, so both source files inline them.

inline bool Resolver::make_room() {
    // For all the parts of a pattern with an M before each, and then the rest of a window.
    constexpr std::size_t most_added = room + 72;
    if (!storage_.has_room(stacks_, most_added)) [[unlikely]] {
        is_too_deep_ = storage_.is_too_deep(stacks_);
        stacks_ = is_too_deep_ ? stacks_ : storage_.with_room(stacks_, most_added);
    }
    return !is_too_deep_;
}

inline void Resolver::after_token(Span span, Label label, machine::Edge left, machine::Edge right) {
    position_ = right.exists() ? Position::before_operand : Position::after_operand;
    if (TokenLog* log = mode_.log) {
        log->tokens.emplace_back(static_cast<machine::TokenId>(log->tokens.size()), left, right);
        log->sources.push_back({span, label});
    }
}

/// Whether it is a fault is for the check of the tree to say, since it may be an optional operand.
inline void Resolver::insert_missing(std::uint32_t at, bool is_reported) {
    const Label label = is_reported ? reported_missing : Label{Node::Kind::missing};
    stacks_.emit_leaf({at, at}, label);
    has_missing_ = true;
    position_ = Position::after_operand;
    if (mode_.log != nullptr) {
        mode_.log->missing_operands.push_back({{at, at}, label});
    }
}

inline void Resolver::join(StateId id, Span span) {
    const State& state = tables_.states[id];
    const Span opener = stacks_.hole->opener;
    // The risk was judged at the first part, by the operator expected then.
    needs_check_ |= state.risk != Risk::never && state.op != hole()->op;
    stacks_.pop_up_to(loosest_precedence);
    stacks_.join(state.rank, state.label, span.end);
    if (state.short_form != State::not_short) {
        note_short_form(id, opener);
    }
}

}  // namespace siding::detail
