// Each key of a grammar file, in the oracle's cases, answers, shrinking, diff and infer.
#include "subjects.hpp"

#include <doctest/doctest.h>

#include <algorithm>

using namespace oracle_test;
using Kind = Finding::Kind;
using Texts = std::vector<std::string>;

namespace {

constexpr std::string_view alike = R"j("levels": [
    {"operators": ["_ [ _ ]", "_ [ _? : _? ]", "_ %"]},
    {"operators": ["- _"]},
    {"operators": ["_ * _", "_ % _"]},
    {"assoc": "none", "operators": ["_? .. _?"]},
    {"operators": ["_ like _", "_ like _ escape _"]},
    {"operators": ["if _ then _", "if _ then _ else _", "return _?"]}])j";

constexpr std::string_view hosted = R"j(
    "keywords": ["?"],
    "closed": [{"pattern": "( _,* )", "name": "tuple", "trailing": true},
               {"pattern": "{ _,* }", "separators": [";"]}, "case _ end", "count ( _ )"],
    "levels": [
        {"operators": ["_ ( _,* )"]},
        {"operators": ["_ + _"]},
        {"operators": [{"pattern": "<identifier> = _", "inside": ["_ ( _,* )"]},
                       {"pattern": "_ : _", "inside": ["{ _,* }"]}, "when _ then _"]}],
    "fragments": ["when _ then _", "?"],
    "sorts": {"arm": ["when _ then _"], "counted": ["<expression>", "?"],
              "expression": ["case <arm> end", "count ( <counted> )"]})j";

constexpr std::string_view lexical = R"j(
    "strings": [{"open": "`", "interpolation": "${"}, {"open": "[{}[", "close": "]{}]", "tag": "=", "escape": ""}],
    "atoms": [{"name": "duration", "regex": "([0-9]+(ms|s))+"},
              {"name": "query", "regex": "\\(select", "balanced": true},
              {"name": "pattern", "regex": "/[a-z]+/", "where": "operand"},
              {"name": "field", "regex": "[0-9]+", "where": "pattern"}],
    "contextual": ["of"],
    "levels": [
        {"operators": ["_ . <field>", "_ . <identifier>", {"pattern": "_ :: < _,* >", "split": true},
                       {"pattern": "_ ( _,* )", "spacing": "tight"}]},
        {"operators": ["_ / _", {"pattern": "_ - _", "spacing": "balanced"}]},
        {"operators": ["_ >> _", "_ of _"]}])j";

constexpr std::string_view optional_chains = R"j(
    "strings": [{"open": "'"}],
    "levels": [{"operators": ["_ . <identifier>", "_ ?. <identifier>"]}, {"operators": ["- _"]}],
    "forbid": [{"in": ["_ . <identifier>"], "bare": ["<string>"]}])j";

Grammar with_significant_groups() {
    return grammar_of(std::string{optional_chains} + R"j(, "significant": [
        {"in": ["_ . <identifier>"], "bare": ["_ ?. <identifier>"], "through": ["_ . <identifier>"]}])j");
}

std::vector<Grammar> grammars() {
    return {grammar_of(alike), grammar_of(hosted), grammar_of(lexical), with_significant_groups()};
}

Options quick(Answer answer = Answer::parens) {
    return {.answer = answer, .count = 50, .triples = 100};
}

}  // namespace

TEST_CASE("with each key, a right subject passes in each form of answer") {
    const std::vector<std::pair<Answer, std::string (*)(const Tree&)>> forms{
        {Answer::parens, to_parens},
        {Answer::sexpr, to_sexpr},
        {Answer::json, to_json},
        {Answer::printed, to_infix}};
    for (const Grammar& grammar : grammars()) {
        for (const auto& form : forms) {
            // An answer that is not siding's own text must be read, not just compared.
            const Subject subject = [&, right = printer(grammar, form.second)](
                                        const std::string& text) {
                std::string answer = right(text);
                if (answer == text || !answer.starts_with('(') || form.first == Answer::printed) {
                    return answer;
                }
                return form.first == Answer::parens ? "(" + answer + ")" : "( " + answer.substr(1);
            };
            Options options = quick(form.first);
            options.malformed = true;
            const Report report = check(grammar, subject, options);
            CHECK(report);
            CHECK(report.unsupported_operands.empty());
        }
    }
}

TEST_CASE("the cases show each key") {
    const std::vector<Texts> wanted{
        {"a[:]", "a[b:]", "return", "a like b escape c * d", "if a then if b then c else d"},
        {"a(x = b + c)", "(a,)", "{a ; b}", "count(?)", "case when a + b then c end"},
        {"1s", "(select 1)", "/a/", "`a${b}`", "[=[ab]=]", "a.1", "of", "a::<b::<c>>"},
        {"(a?.x).x", "a?.x.x", "('ab').x"}};
    const std::vector<Grammar> all = grammars();
    for (std::size_t index = 0; index < all.size(); ++index) {
        const Texts texts = cases(all[index], {.count = 0, .triples = 0}).value();
        for (const std::string& text : wanted[index]) {
            const Tree tree = parse(all[index], text);
            CAPTURE(text);
            CHECK(tree.ok());
            CHECK(std::ranges::any_of(texts, [&](const std::string& other) {
                return replace_all(other, " ", "") == replace_all(text, " ", "");
            }));
        }
    }
}

TEST_CASE("with each key, infer gives a table that diff cannot tell from the parser's") {
    for (const Grammar& grammar : grammars()) {
        const Inference inference = infer(grammar, printer(grammar), quick());
        INFO(grammar.to_json(), inference);
        REQUIRE(inference);
        CHECK(inference.left_out.empty());
        const Difference difference = diff(grammar, *inference.grammar, few());
        INFO(difference);
        CHECK(difference.none());

        Options some = quick();
        some.only = {grammar.spec().levels[1].operators[0].pattern};
        CHECK(infer(grammar, printer(grammar), some));
    }
}

TEST_CASE("a fragment on the wrong level is found in its host") {
    GrammarSpec spec = grammar_of(hosted).spec();
    std::swap(spec.levels[1], spec.levels[2]);
    const Report report = check(grammar_of(hosted), printer(Grammar::build(spec).value()),
                                {.count = 0, .triples = 0, .only = {"_ ( _,* )", "= +"}});
    REQUIRE_FALSE(report.findings.empty());
    CHECK(replace_all(report.findings[0].input, " ", "") == "a(x=b+c)");
}

TEST_CASE("a group that carries meaning is told from none") {
    const Grammar grammar = with_significant_groups();
    const Grammar released = grammar_of(optional_chains);
    const Finding dropped =
        only_finding(check(grammar, printer(released, to_infix), quick(Answer::printed)));
    CHECK(dropped.input == "((a?.x).x)");
    CHECK(dropped.actual.starts_with("a?.x.x"));
    CHECK(only_finding(diff(grammar, released, quick()).report).input == "(a?.x).x");

    const Subject forgetful = [right = printer(grammar)](const std::string& text) {
        return right(text == "(a?.x).x" ? "a?.x.x" : text);
    };
    CHECK(only_finding(check(grammar, forgetful, quick())).input == "(a?.x).x");

    // What was right before the grammar had the key is still right.
    CHECK(check(grammar, printer(released), quick()));
    CHECK(check(grammar, printer(released, to_sexpr), quick(Answer::sexpr)));
}
