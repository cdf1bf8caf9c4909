// What holds for any tokens, nonsense and ties included.

#include "machine/all_rules.hpp"
#include "support/property.hpp"

#include <algorithm>
#include <vector>

namespace {

using namespace siding::machine;
using Ids = std::vector<TokenId>;

std::vector<Token> any_tokens() {
    const auto edge = rc::gen::element(Edge::none(), Edge::none(), Edge::hole(), Edge{0}, Edge{1},
                                       Edge{2}, Edge{65535});
    std::vector<Token> tokens;
    for (const auto& [left, right] :
         *rc::gen::container<std::vector<std::pair<Edge, Edge>>>(rc::gen::pair(edge, edge))) {
        tokens.emplace_back(static_cast<TokenId>(tokens.size()), left, right);
    }
    return tokens;
}

Juxtapose any_juxtapose() {
    const auto level = rc::gen::element<Precedence>(0, 1, 2, 65535);
    return {*level, *level};
}

/// Builds the tree that the RPN stands for, as its reading in order.
Ids read_in_order(const State& state) {
    std::vector<Ids> operands;
    for (const Token& token : state.output()) {
        RC_ASSERT(operands.size() >= token.arity());
        auto operand = operands.end() - token.arity();
        Ids whole;
        const auto take_operand = [&] {
            whole.insert(whole.end(), operand->begin(), operand->end());
            ++operand;
        };
        if (token.left().exists()) {
            take_operand();
        }
        for (const TokenId part : state.parts(token)) {
            whole.push_back(part);
            if (operand != operands.end()) {
                take_operand();
            }
        }
        if (operand != operands.end()) {  // J has no part
            take_operand();
        }
        operands.resize(operands.size() - token.arity());
        operands.push_back(whole);
    }
    RC_ASSERT(operands.size() == 1U);
    return operands[0];
}

auto guards_that_hold(const State& state) {
    return std::ranges::count_if(test::all_rules, [&](auto rule) { return rule.first(state); });
}

}  // namespace

TEST_CASE("exactly one guard holds until the end, which comes within 4n + 2 steps") {
    test::check_property([] {
        const std::vector<Token> tokens = any_tokens();
        State state{tokens, any_juxtapose()};
        for (std::size_t steps = 0; !state.is_final(); ++steps) {
            RC_ASSERT(steps < 4 * tokens.size() + 2);
            RC_ASSERT(guards_that_hold(state) == 1);
            state = step(std::move(state)).value().state;
        }
        RC_ASSERT(guards_that_hold(state) == 0);
    });
}

TEST_CASE("the output is well-formed RPN, and reads back as the input") {
    test::check_property([] {
        const std::vector<Token> tokens = any_tokens();
        Ids input(tokens.size());
        std::ranges::transform(tokens, input.begin(), &Token::id);
        RC_ASSERT(read_in_order(run(State{tokens, any_juxtapose()})) == input);
    });
}

TEST_CASE("infix operators alone reach the bound") {
    std::size_t steps = 0;
    const State start{std::vector(10, Token::infix({}, 1, 0))};
    CHECK(run(start, [&](Rule, const State&) { ++steps; }).is_final());
    CHECK(steps == 42);
}
