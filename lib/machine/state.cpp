#include "machine/moves.hpp"

#include <siding/machine.hpp>

#include <algorithm>
#include <utility>

namespace siding::machine {

void Moves::start(State& state, std::vector<Token> input, Juxtapose juxtapose) {
    // A token out of another run would point into that run's joins.
    for (Token& token : input) {
        token = Token{token.id(), token.left(), token.right()};
    }
    state.output_.clear();
    state.stack_.clear();
    state.joins_.clear();
    state.output_.reserve(input.size());
    // Enough for most short inputs.
    state.stack_.reserve(std::min<std::size_t>(input.size(), 16));
    state.joins_.reserve(std::min<std::size_t>(input.size() / 2, 16));
    state.mode_ = Mode::expression;
    state.juxtapose_ = juxtapose;
    state.input_ = std::move(input);
    state.next_ = 0;
}

State::State(std::vector<Token> input, Juxtapose juxtapose) {
    Moves::start(*this, std::move(input), juxtapose);
}

std::vector<TokenId> State::parts(const Token& token) const {
    if (token.origin() != Origin::input) {
        return {};
    }
    std::vector<TokenId> ids;
    std::uint32_t join = token.last_join_;
    while (ids.size() < token.inner() && join < joins_.size()) {
        ids.push_back(joins_[join].part);
        join = joins_[join].previous;
    }
    ids.push_back(token.id());
    std::ranges::reverse(ids);
    return ids;
}

bool operator==(const State& a, const State& b) {
    return a.mode_ == b.mode_ && a.juxtapose_ == b.juxtapose_ && a.output_ == b.output_ &&
           a.stack_ == b.stack_ && a.joins_ == b.joins_ && std::ranges::equal(a.input(), b.input());
}

}  // namespace siding::machine
