#include "subjects.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <set>

using namespace oracle_test;
using Texts = std::vector<std::string>;

TEST_CASE("the small cases are every pair in every position, bare and in brackets") {
    const Grammar grammar = table({{Assoc::left, {"- _"}}, {Assoc::left, {"_ + _"}}});
    Texts small = cases(grammar, {.count = 0, .triples = 0, .plain = true}).value();
    std::erase_if(small, [](const std::string& text) {
        return std::ranges::count(text, '-') + std::ranges::count(text, '+') > 2;
    });
    CHECK(small == Texts{"a", "(a)", "-a", "a + b", "- -a", "-a + b", "a + -b", "a + b + c",
                         "-(-a)", "-(a + b)", "(-a) + b", "a + (-b)", "(a + b) + c",
                         "a + (b + c)"});
}

TEST_CASE("triples are all there when they fit, and sampled when they do not") {
    const Grammar grammar = table({{Assoc::left, {"_ * _", "_ + _", "_ - _"}}});
    const std::size_t small = cases(grammar, {.count = 0, .triples = 0}).value().size();
    CHECK(cases(grammar, {.count = 0, .triples = 1000}).value().size() == small + 27);
    CHECK(cases(grammar, {.count = 0, .triples = 10}).value().size() == small + 10);
}

TEST_CASE("each kind of operator is written as a person would") {
    const Texts all = cases(zoo(), {.count = 0, .triples = 0}).value();
    for (const std::string text : {"a()", "a(b, c)", "a(b, -c)", "[]", "a.x.x", "++a++", "- ++a",
                                   "case a of b; c end", "a not in not b", "a ? b, c : d"}) {
        CAPTURE(text);
        CHECK(std::ranges::count(all, text) == 1);
    }
}

TEST_CASE("lexemes that would fuse stay apart") {
    const Grammar grammar = grammar_of(R"j("comments": [{"open": "(*", "close": "*)"}],
        "levels": [{"operators": ["* _", "_ . <identifier>"]}])j");
    const Texts all = cases(grammar, {.operands = {"1"}}).value();
    CHECK(std::ranges::count(all, "*( *1)") == 1);
    CHECK(std::ranges::count(all, "1 .x") == 1);
    CHECK(std::ranges::all_of(all, [&](const auto& text) { return parse(grammar, text).ok(); }));
}

TEST_CASE("a seed gives these cases on any platform, and another seed gives others") {
    const auto last = [](std::uint64_t seed) {
        const Texts all =
            cases(math(), {.seed = seed, .count = 2, .triples = 1, .plain = true}).value();
        return Texts(all.end() - 3, all.end());
    };
    CHECK(last(7) == Texts{"a(b!) > c", "a(+(b ? c : d) * e ^ f, g, h)",
                           "+(a ** b ^ (c % (d == +e ? f : g[h] >= i > j!)))"});
    CHECK(last(7) != last(8));
}

TEST_CASE("random cases are as many as asked, all different, and mostly valid") {
    for (const std::string_view name : builtin_names()) {
        CAPTURE(name);
        const Grammar grammar = Grammar::builtin(name).value();
        const std::size_t small =
            cases(grammar, {.count = 0, .triples = 0, .plain = true}).value().size();
        const Texts all = cases(grammar, {.count = 300, .triples = 0, .plain = true}).value();
        REQUIRE(all.size() == small + 300);
        CHECK(std::set(all.begin(), all.end()).size() == all.size());
        CHECK(std::count_if(all.end() - 300, all.end(), [&](const std::string& text) {
                  return parse(grammar, text).ok();
              }) >= 240);
    }
}

TEST_CASE("malformed cases come on request") {
    const Grammar grammar = table({{Assoc::left, {"_ + _"}}});
    Texts rejected = cases(grammar, {.malformed = true}).value();
    std::erase_if(rejected, [&](const std::string& text) { return parse(grammar, text).ok(); });
    CHECK(rejected == Texts{"+ b", "a a + b", "a b", "a + + b", "a +", "a + b b", "a )", "( ( a )",
                            "( )", "( a a )", "( a", "( a ) )"});
}

TEST_CASE("operators are chosen by token, name or pattern") {
    const auto singles = [](Texts only, Texts except) {
        Texts all =
            cases(math(), {.only = std::move(only), .except = std::move(except), .plain = true})
                .value();
        std::erase_if(all, [](const std::string& text) { return parse(math(), text).size() > 3; });
        return all;
    };
    CHECK(singles({"-"}, {"neg", "( _ )"}) == Texts{"a", "a - b"});
    CHECK(singles({"index", "_ * _"}, {"( _ )"}) == Texts{"a", "a[b]", "a * b"});
}

TEST_CASE("operators are chosen by level, by any word, and several at once") {
    const Grammar grammar = grammar_of(R"j("levels": [
        {"operators": ["_ ?. <identifier>", "_ ?. [ _ ]"]},
        {"name": "sums", "operators": ["_ + _", "_ - _", "_ not in _"]},
        {"operators": ["not _", "_ , _"]}])j");
    const std::vector<std::pair<std::string, Texts>> rows{
        {"?.", {"_ ?. <identifier>", "_ ?. [ _ ]"}},
        {"sums", {"_ + _", "_ - _", "_ not in _"}},
        {"in", {"_ not in _"}},
        {"not", {"not _"}},
        {"+ - ,", {"_ + _", "_ - _", "_ , _"}},
        {"+,],not", {"_ ?. [ _ ]", "_ + _", "not _"}},
        {",", {"_ , _"}},
    };
    const Grammar other = table({{Assoc::left, {"_ @ _"}}});
    for (const auto& row : rows) {
        CHECK(diff(grammar, other, {.only = {row.first}}).only_in_first == row.second);
    }
    CHECK_FALSE(cases(grammar, {.only = {"+ @"}}));
}

TEST_CASE("cases vary in spacing, operands and size") {
    const Texts all = cases(zoo(), {.count = 0, .triples = 0}).value();
    for (const std::string text : {"a--b", "a   not   in   b", "a*b", "-2 ^ 2", "notx", "xis",
                                   "0x1f", "2.5E-1", "'a + (b,'", "a*'ab'", "((a))"}) {
        CAPTURE(text);
        CHECK(std::ranges::count(all, text) == 1);
    }
    const auto most = [&](char c) {
        const auto count = [c](const std::string& text) { return std::ranges::count(text, c); };
        return count(std::ranges::max(all, {}, count));
    };
    CHECK(most('*') == 130);
    CHECK(most('^') == 70);
    CHECK(most(';') == 69);
    CHECK(most('(') == 60);
    // The grammar restricts this place, and its language may well refuse a literal there.
    CHECK(std::ranges::count(all, "2 = b") == 0);
    CHECK(std::ranges::count(all, "a = 2") == 1);
}

TEST_CASE("a printer's cases are valid, each asked once, and come parenthesised too") {
    const Texts all = cases(zoo(), few(Answer::printed)).value();
    const std::set<std::string> distinct{all.begin(), all.end()};
    CHECK(distinct.size() == all.size());
    CHECK(distinct.contains("a - b * c"));
    CHECK(std::ranges::all_of(all, [&, grammar = zoo()](const std::string& text) {
        const Tree tree = parse(grammar, text);
        return tree.ok() && distinct.contains(to_parens(tree));
    }));
}

TEST_CASE("bad options are errors that say why") {
    const std::vector<std::pair<Options, std::string>> rows{
        {{.only = {"@"}}, "no operator '@'"},
        {{.except = {""}}, "no operator ''"},
        {{.only = {"*"}, .except = {"*"}}, "no operator to make cases of"},
        {{.operands = {"a+b"}}, "not an atom"},
        {{.operands = {""}}, "not an atom"},
        {{.operands = {"a\n"}}, "one line"},
        {{.operands = {"errors"}}, "rejection"},
        {{.count = max_count + 1}, "at most"},
        {{.tolerance = 1}, "tolerance"},
        {{.wrap = "x = "}, "exactly once"},
        {{.wrap = "if ({}) {}"}, "exactly once"},
        {{.deadline = -1}, "deadline"},
        {{.alike = {"*"}}, "names one operator"},
        {{.regroup = {"@"}}, "no operator '@'"},
        {{.ignore = {Finding::Kind::grouping}}, "can be ignored"},
    };
    for (const auto& row : rows) {
        CAPTURE(row.second);
        CHECK(cases(math(), row.first).error().message.find(row.second) != std::string::npos);
        CHECK_FALSE(check(math(), printer(math()), row.first));
    }
    CHECK(cases(math(), {.corpus = {"a\nb"}}).error().message.find("one line") !=
          std::string::npos);
    Texts many;
    while (many.size() <= max_operators) {
        many.push_back("_ op" + std::to_string(many.size()) + " _");
    }
    CHECK(cases(table({{Assoc::left, many}})).error().kind == Error::Kind::limit);
}
