// Roles, parts and repairs.

#include "support/rows.hpp"

using namespace siding;
using test::check_rows;
using test::grammar_of;

TEST_CASE("the math grammar") {
    check_rows(test::math(), {
                                 {"1 + 2 * 3 - 4", "((1 + (2 * 3)) - 4)"},
                                 {"-2 ^ -3 ** 4", "(-(2 ^ (-(3 ** 4))))"},
                                 {"-a + f(b, c!)", "((-a) + (f(b, (c!))))"},
                                 {"-a * b % c", "(((-a) * b) % c)"},
                                 {"f()(x)[i]!", "((((f())(x))[i])!)"},
                                 {"a < b <= c + d != e", "(a < b <= (c + d) != e)"},
                                 {"(a < b) < (c < d)", "((a < b) < (c < d))"},
                                 {"a ? b ? c : d : e ? f : g", "(a ? (b ? c : d) : (e ? f : g))"},
                                 {"((a))", "a"},
                             });
}

TEST_CASE("a level's assoc settles every kind of operator on it") {
    const auto with = [](const std::string& assoc) {
        return grammar_of(R"("levels": [{"assoc": ")" + assoc +
                          R"(", "operators": ["- _", "_ * _", "_ !"]}])");
    };
    check_rows(with("left"),
               {{"-a * b", "((-a) * b)"}, {"a * b!", "((a * b)!)"}, {"-a!", "((-a)!)"}});
    check_rows(with("right"),
               {{"-a * b", "(-(a * b))"}, {"a * b!", "(a * (b!))"}, {"-a!", "(-(a!))"}});
    check_rows(with("none"), {{"-a * b", "((-a) * b)", "non-associative@3-4"}, {"--a", "(-(-a))"}});
    check_rows(with("chain"), {{"-a * -b * c * d!", "(((-a) * (-b) * c * d)!)"}});
}

TEST_CASE("a part that a split operator waits for beats a longer part") {
    check_rows(grammar_of(R"json("closed": [{"pattern": "at ( _ in _ )", "split": true}],
        "levels": [{"operators": ["_ + _"]}, {"operators": ["_ in ( _,* )"]}])json"),
               {
                   {"at(a in (b) + c)", "(at(a in (b + c)))"},
                   {"at((a in (b)) in c)", "(at((a in (b)) in c))"},
               });
}

TEST_CASE("the awaited part comes before a role, and a longer part before a shorter") {
    check_rows(grammar_of(R"json("closed": ["| _ |", "[ _,* ]"], "levels": [
        {"operators": ["_ ( _,* )", "_ not in ( _,* )"]}, {"operators": ["_ between _ and _"]},
        {"operators": ["_ and _", "_ and then _", "_ | _"]}, {"operators": ["_ , _"]}])json"),
               {
                   {"a between b and c and d", "((a between b and c) and d)"},
                   {"a between b and then c and d", "(a between (b and then c) and d)"},
                   {"f(a, (b, c)), d", "((f(a, (b, c))), d)"},
                   {"||a|| | |(b | c)|", "((|(|a|)|) | (|(b | c)|))"},
                   {"a not  in(b, [])", "(a not in (b, ([])))"},
               });
}

TEST_CASE("lists") {
    check_rows(grammar_of(R"("closed": [{"pattern": "[ _;* ]", "trailing": true}, "{ _,* }"],
                             "levels": [{"operators": ["fn _,* => _"]}])"),
               {
                   {"[a; b;]", "([a; b;])"},
                   {"[ ]", "([])"},
                   {"fn => fn a, b => c", "(fn => (fn a, b => c))"},
                   {"{a,}", "({a, <M>})", "missing-operand@3-3"},
                   {"[;]", "([<M>;])", "missing-operand@1-1"},
                   {"{ ? }", "({<M>})", "unknown-character@2-3"},
               });
}

TEST_CASE("no trailing separator may follow an item with `!`") {
    check_rows(grammar_of(R"("closed": [{"pattern": "[ _,* ]", "trailing": true}],
                             "levels": [{"operators": ["* _"]}], "fragments": ["* _"],
                             "sorts": {"expression": ["[ _,* <rest>?! ]"], "rest": ["* _"]})"),
               {
                   {"[a, b,]", "([a, b,])"},
                   {"[a, *b]", "([a, *b])"},
                   {"[a, *b,]", "([a, *b,])", "forbidden-mix@4-6"},
               });
}

TEST_CASE("an operator's right edge may be on another level") {
    check_rows(grammar_of(R"("levels": [
        {"operators": [{"pattern": "_ := _", "right_level": "sum"}]}, {"operators": ["_ * _"]},
        {"name": "sum", "assoc": "right", "operators": ["_ + _"]}])"),
               {{"a * b := c * d + e", "(a * (b := ((c * d) + e)))"}});
}

TEST_CASE("every fault is repaired and reported, in source order") {
    check_rows(test::math(), {
                                 {"", "<M>", "missing-operand@0-0"},
                                 {"1 +", "(1 + <M>)", "missing-operand@3-3"},
                                 {"* 2", "(<M> * 2)", "missing-operand@0-0"},
                                 {"1 + 2 3", "(1 + (2 <J> 3))", "missing-operator@6-7"},
                                 {"()", "<M>", "missing-operand@1-1"},
                                 {"(1 + 2", "(1 + 2)", "missing-part@0-1"},
                                 {"1 + 2) * 3", "(1 + (2 * 3))", "stray-part@5-6"},
                                 {"f(a[1) + 2", "((f((a[1]))) + 2)", "missing-part@3-4"},
                                 {"(a ? b) * c", "((a ? b : <M>) * c)", "missing-part@3-4"},
                                 {"a : b", "(a <J> b)", "stray-part@2-3"},
                                 {"1 + # * f(,", "(1 + (<M> * (f(<M>, <M>))))",
                                  "unknown-character@4-5 missing-part@9-10 missing-operand@10-10"},
                                 {"1 +\xE9\xE9 2", "(1 + 2)", "invalid-utf8@3-5"},
                             });
}

TEST_CASE("a part finds an outer operator that has changed since the last stray part") {
    check_rows(grammar_of(R"json("closed": ["[ _ : _ ]"], "levels": [
        {"operators": ["if _ then _", "if _ then _ else _ so _"]}])json"),
               {
                   {"[a ] : (b ]", "([a : b])", "stray-part@3-4 missing-part@7-8"},
                   {"(if a then b ] else (c so d)", "(if a then b else c so d)",
                    "stray-part@13-14 missing-part@20-21"},
                   {"[a ] : if a then b so else (c ]", "([a : (if a then b else c so <M>)])",
                    "stray-part@3-4 missing-part@7-9 stray-part@19-21 missing-part@27-28"},
               });
}

TEST_CASE("none, strict and forbid add diagnostics, and leave the tree") {
    const Grammar grammar = grammar_of(R"json("levels": [
        {"operators": ["_ . <identifier>", "_ ?. <identifier>", "_ ( _,* )", "_ !"]},
        {"assoc": "right", "operators": ["_ ^ _"]}, {"operators": ["- _"]},
        {"assoc": "chain", "operators": ["_ < _", "_ in _"]},
        {"operators": [{"pattern": "not _", "strict": true}]},
        {"assoc": "none", "operators": ["_ = _", "_ .. _"]}],
      "forbid": [{"in": ["_ ^ _"], "operand": 1, "bare": ["_ !"]},
                 {"in": ["_ ( _,* )"], "operand": 2, "bare": ["_ in _"]},
                 {"in": ["_ in _"], "operand": 2, "bare": ["- _"]},
                 {"in": ["_ = _"], "operand": 1, "bare": ["_ ^ _"], "even_grouped": true},
                 {"in": ["_ = _"], "operand": 1, "bare": ["_ ?. <identifier>"],
                  "through": ["_ . <identifier>"], "even_grouped": true}])json");
    check_rows(grammar, {
                            {"a = b .. c", "((a = b) .. c)", "non-associative@6-8"},
                            {"(a = b) = c", "((a = b) = c)"},
                            {"-not a", "(-(not a))", "forbidden-mix@1-6"},
                            {"a < b < not c", "(a < b < (not c))", "forbidden-mix@8-13"},
                            {"not not a = f(not b)", "((not (not a)) = (f((not b))))"},
                            {"a! ^ b!", "((a!) ^ (b!))", "forbidden-mix@0-2"},
                            {"f(a, b < c in d)", "(f(a, (b < c in d)))", "forbidden-mix@5-15"},
                            {"a < -b in -c", "(a < (-b) in (-c))", "forbidden-mix@10-12"},
                            {"((a ^ b)) = c", "((a ^ b) = c)", "forbidden-mix@0-9"},
                            {"a?.b.c.d = e", "((((a?.b).c).d) = e)", "forbidden-mix@0-8"},
                            {"(a?.b).c = e", "(((a?.b).c) = e)"},
                        });
    const auto message = [&](std::string_view text) {
        return parse(grammar, text).diagnostics()[0].message;
    };
    CHECK(message("a = -b = c") == "`=` does not associate with the `=` before it; "
                                   "write `(a = -b) = c` or `a = (-b = c)`");
    CHECK(message("a! ^ b") == "`a!` needs parentheses before `^`; write `(a!) ^ b`");
    CHECK(message("a?.b.c = d").ends_with("write `(a?.b).c = d`"));
    CHECK(to_infix(parse(grammar, "((a?.b).c) = (d)")) == "(a?.b).c = d");
    CHECK(message("a ^ b = c") == "`a ^ b` cannot stand before `=`, even in parentheses");
}

TEST_CASE("a short form with a list goes on only as its own parts allow") {
    const Grammar grammar = grammar_of(R"json("closed": ["[ _;* ]", "f _ : _|* end"], "levels": [
        {"operators": ["f _,* : _", "f _ : _ else _"]}])json");
    CHECK(parse(grammar, "f a : end").ok());
    CHECK(parse(grammar, "[f a, b : c; f a : b else c]").ok());
    // The first `f` could have gone on, but it has left the stack. The second cannot.
    const Tree tree = parse(grammar, "[f a : b; f a, b : c else d]");
    REQUIRE(tree.set_aside().size() == 1);
    CHECK(tree.set_aside()[0].in(tree.source()) == "else");
}
