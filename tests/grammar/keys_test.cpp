// The keys of docs/operands.md, and the schema of all keys.

#include "spec/file_format.hpp"
#include "support/grammars.hpp"

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include <fstream>

using namespace siding;
using namespace test;

namespace {

struct Valid {
    std::string text, infix, parens;
};

void check_valid(const Grammar& grammar, std::initializer_list<Valid> rows) {
    for (const Valid& row : rows) {
        CAPTURE(row.text);
        const Tree tree = parse(grammar, row.text);
        CHECK(summary(tree.diagnostics()) == "");
        CHECK(to_infix(tree) == row.infix);
        CHECK(to_parens(tree) == row.parens);
        CHECK(same_shape(parse(grammar, row.infix), tree));
        CHECK(same_shape(parse(grammar, row.parens), tree));
        CHECK(parse_rpn(grammar, to_rpn(tree)).value().source() == row.infix);
    }
}

/// Each text, with the start of its one message.
void check_forbidden(const Grammar& grammar,
                     std::initializer_list<std::pair<std::string, std::string>> rows) {
    for (const auto& row : rows) {
        CAPTURE(row.first);
        const Tree tree = parse(grammar, row.first);
        CHECK(tree == parse_by_steps(grammar, row.first));
        REQUIRE(tree.diagnostics().size() == 1);
        CHECK(tree.diagnostics()[0].code == Diagnostic::Code::forbidden_mix);
        CHECK(tree.diagnostics()[0].message.substr(0, row.second.size()) == row.second);
    }
}

using Json = nlohmann::json;

const Json& schema() {
    static const Json json =
        Json::parse(std::ifstream{TESTS_FOLDER "/../docs/schemas/grammar.schema.json"});
    return json;
}

/// Past a reference, and past the short way of writing an object.
const Json& resolved(const Json& node) {
    if (node.contains("$ref")) {
        return resolved(schema().at(Json::json_pointer{node["$ref"].get<std::string>().substr(1)}));
    }
    return node.contains("oneOf") ? resolved(node["oneOf"].back()) : node;
}

template <class Value>
void check_schema(const Json& given, const Value& value) {
    const Json& node = resolved(given);
    if constexpr (std::is_enum_v<Value>) {
        CHECK(node.at("enum") == Json(detail::names_of(value)));
    } else if constexpr (std::is_same_v<Value, std::string>) {
        CHECK((node.contains("enum") || node.at("type") == "string"));
    } else if constexpr (std::is_arithmetic_v<Value>) {
        CHECK(node.at("type") == (std::is_same_v<Value, bool> ? "boolean" : "integer"));
    } else if constexpr (requires { typename Value::mapped_type; }) {
        check_schema(node.at("additionalProperties"), typename Value::mapped_type{});
    } else if constexpr (requires { value.has_value(); }) {
        check_schema(node, typename Value::value_type{});
    } else if constexpr (requires { value.size(); }) {
        check_schema(node.at("items"), typename Value::value_type{});
    } else {
        Json unread = node.at("properties");
        detail::each_key(value, [&](const std::string& key, const auto& member) {
            CAPTURE(key);
            check_schema(node.at("properties").at(key), member);
            unread.erase(key);
        });
        // These are gone by the time that there is a spec.
        for (const char* key : {"version", "$schema", "extends", "remove", "regexes",
                                "tighter_than", "looser_than"}) {
            unread.erase(key);
        }
        CHECK(unread.empty());
        CHECK(node.at("additionalProperties") == false);
    }
}

}  // namespace

TEST_CASE("the schema has just the keys that the reader has, with their types") {
    check_schema(schema(), GrammarSpec{});
}

TEST_CASE("inside") {
    const Grammar grammar = grammar_of(R"json("closed": ["[ _,* ]"], "levels": [
        {"operators": ["_ ( _,* )"]}, {"operators": ["_ + _"]},
        {"operators": [{"pattern": "<identifier> = _", "inside": ["_ ( _,* )"],
                        "layout": "<identifier>=_"}]}])json");
    check_valid(grammar, {{"f((a), k = (1 + 2))", "f(a, k=1 + 2)", "(f(a, k=(1 + 2)))"}});
    const std::string message = "`k = 1` may stand only directly inside `( … )`";
    check_forbidden(grammar, {{"k = 1", message},
                              {"[k = 1]", message},
                              {"f((k = 1))", message},
                              {"f(a + k = 1)", message},
                              {"f(j = k = 1)", message}});
}

TEST_CASE("a sort says what may stand in a place") {
    const Grammar grammar = grammar_of(R"json("keywords": ["nil"], "levels": [
        {"operators": ["_ . <identifier>"]}, {"operators": ["_ + _"]},
        {"assoc": "right", "operators": ["_ = _", "_ := _"]}],
        "sorts": {"target": ["<identifier>", "_ . <identifier>", "( <target> )"],
                  "name": ["<identifier>"], "expression": ["<target> = _", "<name> := _"]})json");
    check_valid(grammar, {{"((a)) = (1 + 2).b = 3", "a = (1 + 2).b = 3", "(a = (((1 + 2).b) = 3))"},
                          {"a := (b)", "a := b", "(a := b)"}});
    check_forbidden(grammar, {{"1 = a", "`1` cannot stand before `=`"},
                              {"nil = a", "`nil` cannot stand before `=`"},
                              {"a + b = c", "`a + b` cannot stand before `=`"},
                              {"(a + b) = c", "`a + b` cannot stand before `=`"},
                              {"(a) := c", "`(a)` cannot stand before `:=`"}});
}

TEST_CASE("a sort orders a list, and a fragment stands only where a sort has it") {
    const Grammar grammar = grammar_of(R"json("closed": ["case when _when* end"], "levels": [
        {"operators": ["_ ( _,* )"]}, {"operators": ["_ + _"]},
        {"operators": ["_ then _", "<identifier> : _"]}],
        "fragments": ["_ then _", "<identifier> : _"],
        "sorts": {"arm": ["_ then _"], "named": ["<identifier> : _"],
                  "expression": ["case when <arm> <arm>when* end", "_ ( _,* <named>,* )"]})json");
    check_valid(grammar, {{"case when (a + b) then c when d then (e) end",
                           "case when a + b then c when d then e end",
                           "(case when (a + b) then c when d then e end)"},
                          {"f()", "f()", "(f())"}});
    CHECK(parse(grammar, "f(a, b, j: 1, k: 2)").ok());
    check_forbidden(grammar, {{"a then b", "`a then b` cannot stand alone"},
                              {"f(a then b)", "`a then b` cannot stand between `(` and `)`"},
                              {"f(k: 1, a)", "`a` cannot come after `k: 1`"},
                              {"case when a end", "`a` cannot stand between `case when` and `end`"},
                              {"case when end", "`case when end` needs more in its list"}});
}

TEST_CASE("a wrong item of a list is blamed, and not the operand after the list") {
    const Grammar grammar = grammar_of(R"json("levels": [{"operators": ["fn _,* : _"]}],
        "sorts": {"name": ["<identifier>"], "expression": ["fn <name>,* : _"]})json");
    check_forbidden(grammar, {{"fn 1: x", "`1` cannot stand between `fn` and `:`"},
                              {"fn a, 1, b: x", "`1` cannot stand between `fn` and `:`"}});
    CHECK(summary(parse(grammar, "fn 1:").diagnostics()) ==
          "forbidden-mix@3-4 missing-operand@5-5");
}

TEST_CASE("a missing item that is also one too many is reported once") {
    const Grammar grammar = grammar_of(R"json("closed": ["[ _,* ]"], "levels": [],
        "sorts": {"expression": ["[ _ ]"]})json");
    CHECK(summary(parse(grammar, "[a,]").diagnostics()) == "missing-operand@3-3");
}

TEST_CASE("`start` is what the whole text must be, and printers keep a group that it needs") {
    const Grammar grammar = grammar_of(R"json("levels": [{"operators": ["_ + _", "_ := _"]}],
        "sorts": {"start": ["<identifier>", "_ + _", "( _ )"]})json");
    check_valid(grammar, {{"((a := 1))", "(a := 1)", "(a := 1)"}, {"(a + 1)", "a + 1", "(a + 1)"}});
    check_forbidden(grammar,
                    {{"a := 1", "`a := 1` needs parentheses to stand alone; write `(a := 1)`"}});
}

TEST_CASE("the items of `_?,*` may be left out") {
    const Grammar grammar = grammar_of(R"json("closed": ["[ _,* ]", "{ _?* }"],
        "levels": [{"operators": ["_ ( _?,* )"]}])json");
    check_valid(grammar, {{"f(a,,b)", "f(a, , b)", "(f(a, , b))"},
                          {"f(,)", "f(, )", "(f(, ))"},
                          {"{a?b}", "{a ? b}", "({a ? b})"}});
    CHECK(to_rpn(parse(grammar, "f(a,)")) == "f a <M> <_(_?,*)/3>");
    CHECK(to_rpn(parse(grammar, "f()")) == "f <_(_?,*)/1>");
    CHECK(summary(parse(grammar, "[a,,b]").diagnostics()) == "missing-operand@3-3");

    const Grammar sorted = grammar_of(R"json("closed": ["[ _?,* ]", "{ _,* }"],
        "sorts": {"name": ["<identifier>"], "expression": ["{ <name>?,* }"]})json");
    CHECK(parse(sorted, "[1,,{a,,b}]").ok());
    CHECK(!parse(sorted, "{a,,1}").ok());
}

TEST_CASE("`spacing` on a closed call is measured after its name") {
    const Grammar grammar = grammar_of(R"json(
        "closed": [{"pattern": "<identifier> ( _,* )", "name": "call", "spacing": "tight"}],
        "levels": [{"operators": ["_ _"]}, {"operators": ["_ + _"]}])json");
    CHECK(to_rpn(parse(grammar, "1 + f(x)")) == "1 x <call:f/1> +");
    CHECK(to_rpn(parse(grammar, "f (x)")) == "f x <__>");
    check_valid(grammar,
                {{"1+f(x)", "1 + f(x)", "(1 + (f(x)))"}, {"f (x+y)", "f (x + y)", "(f (x + y))"}});
}

TEST_CASE("a sort alone can make an operand optional") {
    const Grammar grammar = grammar_of(R"json("levels": [{"operators": ["_ : _"]}],
        "sorts": {"expression": ["_ : _?"]})json");
    check_valid(grammar, {{"a :", "a :", "(a :)"}});
}

TEST_CASE("each of thousands of rules holds for its own operator alone") {
    constexpr int count = 4000;
    const auto name = [](const char* stem, int nth) { return stem + std::to_string(nth); };
    GrammarSpec spec;
    spec.group("( _ )");
    for (int nth = 0; nth < count; ++nth) {
        const std::string infix = "_ " + name("op", nth) + " _";
        spec.keywords.push_back(name("key", nth));
        spec.levels.push_back(
            {.operators = {{infix}, {.pattern = name("pre", nth) + " _", .strict = nth < 200}}});
        spec.forbid.push_back({.in = {infix}, .operand = 1, .bare = {spec.keywords.back()}});
    }
    const Grammar grammar = Grammar::build(spec).value();
    for (const int outer : {0, 1, 63, 64, 127, 128, 199, count - 1}) {
        for (const int inner : {0, 1, 63, 64, 65, 128, 199, 200, count - 1}) {
            const std::string op = name(" op", outer) + ' ';
            CAPTURE(op);
            CAPTURE(inner);
            CHECK(parse(grammar, name("key", inner) + op + 'a').ok() == (inner != outer));
            CHECK(parse(grammar, 'a' + op + name("pre", inner) + " b").ok() ==
                  (inner <= outer || inner >= 200));
        }
    }
}

TEST_CASE("printers keep a significant group, and add none in its place") {
    const Grammar grammar = grammar_of(R"json("levels": [
        {"operators": ["_ ( _,* )", "_ . <identifier>", "_ ?. <identifier>"]}],
        "significant": [
          {"in": ["_ ( _,* )"], "operand": 2, "last": true, "bare": ["_ ( _,* )"]},
          {"in": ["_ . <identifier>"], "bare": ["_ ?. <identifier>"],
           "through": ["_ . <identifier>"]}])json");
    check_valid(grammar, {{"g(f())", "g(f())", "(g(f()))"},
                          {"g(((f())))", "g((f()))", "(g((f())))"},
                          {"g((f()), (a))", "g(f(), a)", "(g((f()), a))"},
                          {"a?.b.c.d", "a?.b.c.d", "(a?.b.c.d)"},
                          {"(a?.b.c).d", "(a?.b.c).d", "((a?.b.c).d)"},
                          {"(a.b).c", "a.b.c", "((a.b).c)"}});
    const Tree tree = parse(grammar, "(a?.b).c");
    CHECK(tree[2].is_significant());
    CHECK(Json::parse(to_json(tree))["nodes"][2]["significant"] == true);
    CHECK(!same_shape(tree, parse(grammar, "a?.b.c")));
    CHECK(!parse(grammar, "(a.b).c")[2].is_significant());
}
