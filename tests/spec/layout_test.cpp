#include "support/rows.hpp"

namespace {

using namespace siding;

TEST_CASE("the spaces in a pattern that has no layout") {
    const Grammar grammar = test::grammar_of(R"json(
        "atoms": [{"name": "side", "where": "pattern", "regex": "both|any"}],
        "closed": ["cast ( _ as <identifier> )", "array [ _,* ]", "trim ( <side> _ )", "new . target", "pi ( <identifier> , _ )", "at ( <identifier> , <number> )",
                   "fn <identifier> ( _,* ) { }", {"pattern": "not ( _ )", "layout": "not (_)"}],
        "levels": [{"operators": ["_ . <identifier> ( _,* )", "_ ^ <number>"]},
                   {"operators": ["_ = <side> ( _ )", "- _", "if ( _ ) _"]}])json");
    for (const std::string text :
         {"cast(a as t)", "array[1, 2]", "trim(both -a)", "new.target", "pi(a, b)", "at(a, 1)",
          "fn f(a) {}", "not (a)", "a.f(b)", "a^2", "a = any (b)", "if (a) b"}) {
        const Tree tree = parse(grammar, text);
        CHECK(tree.ok());
        CHECK(to_infix(tree) == text);
    }
}

TEST_CASE("`cut` and `eager` are the two halves of `split`") {
    const auto grammar = [](const std::string& key) {
        return test::grammar_of(R"json("levels": [
            {"operators": [{"pattern": "_ @ _ in _ >", ")json" +
                                key + R"json(": true}]},
            {"operators": ["_ >> _", "_ in ( _,* )"]}])json");
    };
    for (const std::string key : {"cut", "eager", "split"}) {
        CAPTURE(key);
        CHECK(parse(grammar(key), "a @ b in c @ d in e >>").ok() == (key != "eager"));
        CHECK(parse(grammar(key), "a @ b in (c) >").ok() == (key != "cut"));
    }
    CHECK(Grammar::from_json(
              R"({"version": 1, "levels": [{"operators": [{"pattern": "_ + _", "eager": true}]}]})")
              .error()
              .message.ends_with("`eager` needs a later part to wait for"));
}

}  // namespace
