// Each printed form, and reading RPN back.

#include "support/grammars.hpp"

#include <siding/nlohmann.hpp>

#include <doctest/doctest.h>

using namespace siding;
using test::math;

namespace {

const Grammar& wordy() {
    static const Grammar grammar = test::grammar_of(R"json(
        "strings": [{"open": "\""}], "keywords": ["null"], "closed": ["| _ |"], "levels": [
        {"operators": ["_ . <identifier>", "_ ++", "_ is null", "_ { _,* }"]}, {"operators": ["++ _"]},
        {"operators": ["_ _"]}, {"operators": ["_ + _", "_ - _"]}, {"operators": ["- _", "not _"]},
        {"assoc": "chain", "operators": ["_ not in _", "_ is _", "_ is not _"]},
        {"operators": ["_ , _"]}])json");
    return grammar;
}

}  // namespace

TEST_CASE("rpn, sexpr and infix") {
    struct Row {
        const Grammar* grammar;
        std::string infix;
        std::string rpn;
        std::string sexpr;
    };
    // clang-format off
    const std::vector<Row> rows{
        {&math(), "(1 + 2) * 3", "1 2 + 3 *", "(* (+ 1 2) 3)"},
        {&math(), "a - (b - -c!)", "a b c ! <neg> - -", "(- a (- b (- (! c))))"},
        {&math(), "f(a, g())[i]", "f a g <call/1> <call/3> i <index>", "(index (call f a (call g)) i)"},
        {&math(), "a < b <= c ? d : e", "a b c <_<_<=_> d e <if>", "(if (_<_<=_ a b c) d e)"},
        {&math(), "(a < b) < c", "a b < c <", "(< (< a b) c)"},
        {&wordy(), "++a.b++", "a <_.id:b> <_++> <++_>", "(++_ (_++ (_.id:b a)))"},
        {&wordy(), "f \"a b\" (-x)", "f \"a b\" <__> x <-_> <__>", "(__ (__ f \"a b\") (- x))"},
        {&wordy(), "a not in b is c", "a b c <_not-in_is_>", "(_not-in_is_ a b c)"},
        {&wordy(), "a is (not b)", "a b not is", "(is a (not b))"},
        {&wordy(), "a is (null)", "a null is", "(is a null)"},
        {&wordy(), "(a + -b) + c", "a b <-_> + c +", "(+ (+ a (- b)) c)"},
        {&wordy(), "f{(a, b), c}", "f a b , c <_{_,*}/3>", "(_{_,*} f (, a b) c)"},
        {&wordy(), "|(a |b|)|", "a b <|_|> <__> <|_|>", "(|_| (__ a (|_| b)))"},
    };
    // clang-format on
    for (const Row& row : rows) {
        const Tree tree = parse(*row.grammar, "((" + row.infix + "))");
        CHECK(to_infix(tree) == row.infix);
        CHECK(to_rpn(tree) == row.rpn);
        CHECK(to_sexpr(tree) == row.sexpr);
        CHECK(parse_rpn(*row.grammar, row.rpn).value().source() == row.infix);
    }
    CHECK(to_rpn(parse(math(), "1 2 +")) == "1 2 <J> <M> +");
}

TEST_CASE("printers use the grammar's own group") {
    const Grammar grammar =
        Grammar::build(GrammarSpec{}.group("begin _ end").level(Assoc::left, {"_ ; _"})).value();
    CHECK(to_parens(parse(grammar, "a;b;c")) == "begin begin a; b end; c end");
}

TEST_CASE("infix puts a pair lower down where one higher up would make a call") {
    const Grammar grammar = test::grammar_of(R"json("levels": [{"operators": ["_ ( _,* )"]},
        {"operators": ["_ ^ _"]}, {"operators": ["_ * _"]}, {"operators": ["- _"]},
        {"operators": ["_ _"]}])json");
    CHECK(to_infix(parse(grammar, "((a) x ^ ((-y)) * (z))")) == "a x ^ (-y) * z");
}

TEST_CASE("infix finds each pair from the grammar alone") {
    struct Row {
        Grammar grammar;
        std::string input;
        std::string infix;
    };
    const std::vector<Row> rows{
        {Grammar::builtin("javascript").value(), "new (f())() + ((c))", "new (f())() + c"},
        {test::grammar_of(R"("keywords": ["null"], "levels": [{"operators": ["not _"]},
             {"operators": ["_ is _", "_ is not null"]}])"),
         "((a)) is (not null)", "a is (not null)"},
        {test::grammar_of(
             R"("levels": [{"assoc": "right", "operators": ["_ _", "_ .. _", "return _?"]}])"),
         "((return) (return a) .. b)", "(return) (return a) .. b"},
        {test::grammar_of(R"("atoms": [{"name": "field", "regex": "[0-9]+", "where": "pattern"}],
             "levels": [{"operators": ["_ ^", "_ ^ _", "_ . <field>"]}])"),
         "(a^).0", "a^. 0"},
    };
    for (const Row& row : rows) {
        CHECK(to_infix(parse(row.grammar, row.input)) == row.infix);
    }
}

TEST_CASE("faults in RPN") {
    const std::vector<std::pair<std::string, std::string>> rows{
        {"", "too-few-operands@0-0"},
        {"1 +", "too-few-operands@2-3"},
        {"1 2 3 +", "too-many-operands@2-7"},
        {"f <call/3>", "too-few-operands@2-10"},
        {"f <call/0>", "unknown-item@2-10"},
        {"f <call/99999999999999999999>", "unknown-item@2-29"},
        {"1 <ngate>", "unknown-item@2-9"},
        {"( 1 )", "unknown-item@0-1 unknown-item@4-5"},
        {"1 <M> +", "missing-operand@2-5"},
        {"1 2 <J>", "missing-operator@4-7"},
        {"1 2 −", "unknown-character@4-7"},
        {"1 \xFF", "invalid-utf8@2-3"},
    };
    for (const auto& [rpn, expected] : rows) {
        CHECK(test::summary(parse_rpn(math(), rpn).error()) == expected);
    }
    CHECK(parse_rpn(math(), "1 +").error()[0].message ==
          "`+` needs 2 operands, but has 1 before it");
    const Grammar no_groups = Grammar::build(GrammarSpec{}.level(Assoc::left, {"_ - _"})).value();
    CHECK(test::summary(parse_rpn(no_groups, "a b c - -").error()) == "inexpressible@0-9");
}

TEST_CASE("json is a flat list of nodes") {
    CHECK(tree_as_json(parse(math(), "-(x")) == nlohmann::json::parse(R"json({
        "version": 1, "ok": false, "source": "-(x", "root": 2, "set_aside": [],
        "nodes": [{"kind": "atom", "span": [2, 3], "class": "identifier", "text": "x"},
                  {"kind": "group", "span": [1, 3], "pattern": "( _ )", "name": "(_)",
                   "parts": [[1, 2], [3, 3]], "children": [0]},
                  {"kind": "operation", "span": [0, 3], "pattern": "- _", "name": "neg",
                   "parts": [[0, 1]], "children": [1]}],
        "diagnostics": [{"code": "missing-part", "span": [1, 2],
                         "message": "`(` has no matching `)`"}]})json"));
}

TEST_CASE("users' text stays text") {
    const std::string text = R"("\"]; \\N &lt; </script>")";
    const Tree tree = parse(wordy(), text);
    CHECK(tree_as_json(tree)["nodes"][0]["text"] == text);
    CHECK(to_json(tree).find("</") == std::string::npos);
    CHECK(to_dot(tree) == R"(digraph expression {
  ordering=out;
  n0 [label="\"\\\"]; \\\\N &amp;lt; </script>\"", shape=box];
})");
}

TEST_CASE("a drawing indents, and says when it stops") {
    CHECK(to_tree(parse(math(), "(1 + 2) * -3")) == "*\n"
                                                    "├─ ( _ )\n"
                                                    "│  └─ +\n"
                                                    "│     ├─ 1\n"
                                                    "│     └─ 2\n"
                                                    "└─ -\n"
                                                    "   └─ 3");
    CHECK(to_tree(parse(math(), std::string(40, '-') + 'x'))
              .ends_with("[depth 40] └─ x\n(abbreviated: below depth 32, a number stands for the "
                         "indentation)"));
}
