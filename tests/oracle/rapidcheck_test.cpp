#include "subjects.hpp"

#include <siding/rapidcheck.hpp>

#include <doctest/doctest.h>

#include <algorithm>

using namespace oracle_test;

TEST_CASE("generated expressions and all their shrinks are valid") {
    const Grammar grammar = zoo();
    const rc::Gen<Tree> trees = gen::tree(grammar);
    std::size_t largest = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const rc::Shrinkable<Tree> drawn = trees(rc::Random{seed}, 100);
        CHECK(drawn.value().ok());
        largest = std::max(largest, drawn.value().size());
        rc::Seq<rc::Shrinkable<Tree>> shrinks = drawn.shrinks();
        while (const auto smaller = shrinks.next()) {
            CHECK(smaller->value().ok());
            CHECK(smaller->value().source().size() < drawn.value().source().size());
        }
    }
    CHECK(largest > 30);
}

TEST_CASE("RapidCheck shrinks a failure to a smallest expression") {
    const rc::Gen<std::string> texts = gen::expression(math(), {.only = {"^", "*", "neg"}});
    const auto fails = [](const std::string& text) { return std::ranges::count(text, '^') >= 2; };
    std::size_t failures = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const rc::Shrinkable<std::string> drawn = texts(rc::Random{seed}, 100);
        if (fails(drawn.value())) {
            ++failures;
            CHECK(rc::shrinkable::findLocalMin(drawn, fails).first == "a ^ b ^ c");
        }
    }
    CHECK(failures > 0);
}

TEST_CASE("a counterexample shows as its text, and a bad option is refused") {
    CHECK(rc::toString(parse(math(), "a + b")) == "a + b");
    CHECK_THROWS_AS(gen::expression(math(), {.only = {"@"}}), std::logic_error);
    CHECK(Generator::build(math()).value().shrink("a +").empty());
}
