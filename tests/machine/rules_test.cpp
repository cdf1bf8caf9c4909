// Each rule alone, and the state as a value.

#include "machine/all_rules.hpp"

#include <doctest/doctest.h>

#include <sstream>

namespace {

using namespace siding::machine;

std::string text(const State& state) {
    std::ostringstream out;
    out << state;
    return out.str();
}

/// The tokens get their places as ids.
State start(std::initializer_list<std::pair<Edge, Edge>> edges) {
    std::vector<Token> tokens;
    for (const auto& [left, right] : edges) {
        tokens.emplace_back(static_cast<TokenId>(tokens.size()), left, right);
    }
    return State{tokens, {.left = 8, .right = 7}};
}

State after(std::size_t steps, State state) {
    for (; steps > 0; --steps) {
        state = step(std::move(state)).value().state;
    }
    return state;
}

constexpr Edge none = Edge::none();
constexpr Edge hole = Edge::hole();
constexpr std::pair atom{none, none};

}  // namespace

TEST_CASE("each rule, before and after; the others refuse") {
    struct Row {
        int rule;
        State state;
        std::string before;
        std::string after;
    };
    // clang-format off
    const std::vector<Row> rows{
        {1, start({atom}), "<expression | | | #0>", "<suffix | #0 | |>"},
        {2, start({{none, 3}, atom}), "<expression | | | #0:3 #1>", "<expression | | #0:3 | #1>"},
        {3, after(2, start({{none, 3}, atom, {4, none}})),
            "<suffix | #1 | #0:3 | 4:#2>", "<suffix | #1 #0:3 | | 4:#2>"},
        {4, after(2, start({{none, 3}, atom, {2, 5}})),
            "<suffix | #1 | #0:3 | 2:#2:5>", "<expression | #1 | #0:3 2:#2:5 |>"},
        {5, after(2, start({{none, 3}, atom, {2, none}})),
            "<suffix | #1 | #0:3 | 2:#2>", "<suffix | #1 2:#2 | #0:3 |>"},
        {6, after(1, start({atom, {2, 5}})), "<suffix | #0 | | 2:#1:5>", "<expression | #0 | 2:#1:5 |>"},
        {7, after(1, start({atom, {2, none}})), "<suffix | #0 | | 2:#1>", "<suffix | #0 2:#1 | |>"},
        {8, after(2, start({{none, 3}, atom})), "<suffix | #1 | #0:3 |>", "<suffix | #1 #0:3 | |>"},
        {9, start({{2, none}}), "<expression | | | 2:#0>", "<expression | | | M 2:#0>"},
        {10, start({}), "<expression | | |>", "<expression | | | M>"},
        {11, after(1, start({atom, atom})), "<suffix | #0 | | #1>", "<suffix | #0 | | 8:J:7 #1>"},
        {12, after(1, start({atom, {none, 3}})), "<suffix | #0 | | #1:3>", "<suffix | #0 | | 8:J:7 #1:3>"},
        {13, after(2, start({{none, 3}, atom, {3, 3}})),
             "<suffix | #1 | #0:3 | 3:#2:3>", "<suffix | #1 #0:3 | | 3:#2:3>"},
        {14, after(2, start({{none, hole}, atom, {hole, none}})),
             "<suffix | #1 | #0:hole | hole:#2>", "<suffix | #1 #0#2 | |>"},
        {14, after(3, start({atom, {4, hole}, atom, {hole, 5}})),
             "<suffix | #0 #2 | 4:#1:hole | hole:#3:5>", "<expression | #0 #2 | 4:#1#3:5 |>"},
    };
    // clang-format on
    for (const Row& row : rows) {
        CAPTURE(row.rule);
        REQUIRE(text(row.state) == row.before);
        int rule = 0;
        for (const auto& [guard, transition] : test::all_rules) {
            const bool applies = ++rule == row.rule;
            const Transition result = transition(row.state);
            CHECK(guard(row.state) == applies);
            REQUIRE(result.ok() == applies);
            if (applies) {
                CHECK(text(result.value()) == row.after);
            } else {
                CHECK(result.error().state == row.state);
                CHECK(result.error().message.starts_with("rule " + std::to_string(rule) + ", "));
            }
        }
        const Step fired = step(row.state).value();
        CHECK(number(fired.rule) == row.rule);
        CHECK(text(fired.state) == row.after);
    }
}

TEST_CASE("a final state has no step") {
    const State final = run(start({atom}));
    CHECK(final.is_final());
    CHECK(step(final).error().state == final);
}

TEST_CASE("an old state can be kept, compared and resumed") {
    const State first = start({{none, hole}, atom, {5, 4}, atom, {hole, none}, atom});
    std::vector<State> history{first};
    const State last = run(first, [&](Rule, const State& state) { history.push_back(state); });
    REQUIRE(history.size() == 11);
    for (std::size_t steps = 0; steps < history.size(); ++steps) {
        CHECK(history[steps] == after(steps, first));
        CHECK((history[steps] == last) == (steps + 1 == history.size()));
        CHECK(run(history[steps]) == last);
    }
}

TEST_CASE("a step on a moved state copies no tokens") {
    State state = start({atom, {5, 4}, atom, {5, 4}, atom});
    const Token* const end_of_input = std::to_address(state.input().end());
    state = after(3, std::move(state));
    CHECK(std::to_address(state.input().end()) == end_of_input);
}

TEST_CASE("the caller finds its own tokens again") {
    const State last = run(State{{Token::prefix(TokenId{70}, hole), Token::atom(TokenId{9}),
                                  Token::suffix(TokenId{4'000'000'000}, hole)}});
    REQUIRE(last.output().size() == 2);
    CHECK(last.output()[0].id() == TokenId{9});
    CHECK(last.parts(last.output()[1]) == std::vector{TokenId{70}, TokenId{4'000'000'000}});
}
