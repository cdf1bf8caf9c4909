// The primitive changes to a state, of which the rules are made. Nothing else may change one.
#pragma once

#include <siding/machine.hpp>

#include <cassert>
#include <utility>
#include <vector>

namespace siding::machine {

struct Moves {
    static void enter(State& state, Mode mode) { state.mode_ = mode; }

    static void next_to_output(State& state) { state.output_.push_back(take_next(state)); }

    static void next_to_stack(State& state) { state.stack_.push_back(take_next(state)); }

    static void top_to_output(State& state) {
        state.output_.push_back(state.stack_.back());
        state.stack_.pop_back();
    }

    static void insert_missing(State& state) { insert(state, Origin::missing, {}, {}); }

    static void insert_juxtapose(State& state) {
        insert(state, Origin::juxtapose, state.juxtapose_.left, state.juxtapose_.right);
    }

    /// The top takes the next token as a further part, and with it that token's right edge.
    static void merge_next_into_top(State& state) {
        const Token& next = take_next(state);
        Token& top = state.stack_.back();
        state.joins_.push_back({next.id_, top.last_join_});
        top.last_join_ = static_cast<std::uint32_t>(state.joins_.size() - 1);
        top.right_ = next.right_;
        ++top.inner_;
    }

    /// `state.parts(token).back()` in O(1), for a token that came from the input.
    static TokenId last_part(const State& state, const Token& token) {
        return token.inner_ == 0 ? token.id_ : state.joins_[token.last_join_].part;
    }

private:
    static const Token& take_next(State& state) {
        assert(state.remaining() > 0);
        return state.input_[state.next_++];
    }

    // An inserted token takes the slot of a spent one. Only before the first token is there none,
    // so the input shifts at most once in a run.
    static void insert(State& state, Origin origin, Edge left, Edge right) {
        Token token{TokenId{}, left, right};
        token.origin_ = origin;
        if (state.next_ == 0 || state.input_.empty()) {
            state.input_.insert(state.input_.begin(), token);
            state.next_ = 0;
        } else {
            state.input_[--state.next_] = token;
        }
    }
};

}  // namespace siding::machine
