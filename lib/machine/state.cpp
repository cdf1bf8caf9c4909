#include <siding/machine.hpp>

#include <algorithm>
#include <utility>

namespace siding::machine {

State::State(std::vector<Token> input, Juxtapose juxtapose)
    : juxtapose_(juxtapose), input_(std::move(input)) {
    // A token out of another run would point into that run's joins.
    for (Token& token : input_) {
        token = Token{token.id(), token.left(), token.right()};
    }
    output_.reserve(input_.size());
    // Enough for most short inputs.
    stack_.reserve(std::min<std::size_t>(input_.size(), 16));
    joins_.reserve(std::min<std::size_t>(input_.size() / 2, 16));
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
