// How disagreements become findings, and which of them count.
#include "subjects.hpp"

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include <algorithm>

using namespace oracle_test;
using Kind = Finding::Kind;
using Texts = std::vector<std::string>;

namespace {

constexpr std::string_view lua_like = R"j("levels": [
    {"operators": ["_ . <identifier>"]}, {"operators": ["- _"]},
    {"operators": ["_ * _", "_ // _"]}, {"operators": ["_ + _"]}, {"operators": ["_ < _"]},
    {"operators": ["_ = _"]}, {"operators": ["not _"]}, {"operators": ["_ or _"]}])j";

Grammar changed(const std::string& from, const std::string& to) {
    return grammar_of(replace_all(std::string{lua_like}, from, to));
}

/// It ranks `=` with `<`, and refuses `not` under any tighter operator.
Grammar with_two_faults() {
    GrammarSpec spec = changed(R"("_ < _"]},
    {"operators": [)",
                               R"("_ < _", )")
                           .spec();
    spec.levels[spec.levels.size() - 2].operators[0].strict = true;
    return Grammar::build(spec).value();
}

Texts inputs_of(const std::vector<Finding>& findings) {
    Texts inputs(findings.size());
    std::ranges::transform(findings, inputs.begin(), &Finding::input);
    return inputs;
}

Options small(Answer answer = Answer::parens) {
    return {.answer = answer, .count = 50, .triples = 50, .plain = true};
}

}  // namespace

TEST_CASE("one refusal in many places is one finding, and comes after a misgrouping") {
    const Report report = check(grammar_of(lua_like), printer(with_two_faults()), small());
    CHECK(inputs_of(report.findings) == Texts{"a = b < c", "- not a"});
    CHECK(report.findings.at(1).similar.size() == 5);
}

TEST_CASE("an operator on the wrong level is one finding, however far it is moved") {
    GrammarSpec spec = grammar_of(lua_like).spec();
    spec.levels.back().operators.push_back(spec.levels[2].operators.back());
    spec.levels[2].operators.pop_back();
    const Finding finding =
        only_finding(check(grammar_of(lua_like), printer(Grammar::build(spec).value()), small()));
    CHECK(finding.input == "a // b * c");
    CHECK(
        finding.explanation.ends_with("Its `_ // _` binds too loosely for other levels as well."));
}

TEST_CASE("two faults of a printer are two findings, though some inputs have both") {
    const Subject careless = [grammar = grammar_of(lua_like)](const std::string& text) {
        const std::string right = to_infix(parse(grammar, text));
        const bool drops =
            right.find("//") != std::string::npos || right.find(").") != std::string::npos;
        return drops ? replace_all(replace_all(right, "(", " "), ")", " ") : right;
    };
    Options options = small(Answer::printed);
    options.count = options.triples = 0;
    CHECK(inputs_of(check(grammar_of(lua_like), careless, options).findings) ==
          Texts{"((-a).x)", "(a * (b // c))"});
}

TEST_CASE("acceptances and rejections can be ignored") {
    Options options = small();
    options.ignore = {Kind::rejects};
    const Report report = check(grammar_of(lua_like), printer(with_two_faults()), options);
    CHECK(only_finding(report).kind == Kind::grouping);
    CHECK(report.ignored > 0);
    CHECK(check(with_two_faults(), printer(grammar_of(lua_like)), options).findings.size() == 2);

    const Subject atoms_only = [](const std::string& text) {
        return text.size() == 1 ? text : "error";
    };
    CHECK(only_finding(check(arithmetic(), atoms_only, options)).kind == Kind::bad_answer);
}

TEST_CASE("a baseline excuses its own findings, and no others") {
    const Grammar grammar = grammar_of(lua_like);
    const Subject faulty = printer(with_two_faults());
    Options options = small();
    options.baseline = to_json(check(grammar, faulty, options));
    options.seed = 2;
    const Report again = check(grammar, faulty, options);
    CHECK(again);
    CHECK(again.known.size() == 2);

    options.baseline = to_json(again);
    const Subject worse = [&](const std::string& text) {
        return text == "a or not b" ? "error" : faulty(text);
    };
    CHECK(inputs_of(check(grammar, worse, options).findings) == Texts{"a or not b"});

    const Subject mute = [](const std::string&) { return "a"; };
    options.baseline = to_json(check(grammar, mute, small()));
    CHECK_FALSE(check(grammar, mute, options));

    for (const char* bad : {"{", "[]", R"({"version":1})", R"({"findings":[{"kind":"odd"}]})"}) {
        options.baseline = bad;
        CHECK(check(grammar, faulty, options).error.has_value());
    }
}

TEST_CASE("an exception of any type names its input, and a baseline gets past it") {
    const Subject throwing = [right = printer(arithmetic())](const std::string& text) {
        if (std::ranges::count(text, '/') > 1) {
            throw 7;  // NOLINT(*-exception-baseclass, misc-throw-by-value-catch-by-reference)
        }
        return right(text);
    };
    Options options = small();
    const Report report = check(arithmetic(), throwing, options);
    CHECK(only_finding(report).kind == Kind::crash);
    CHECK(report.findings[0].input == "a / b / c");
    options.baseline = to_json(report);
    const Report again = check(arithmetic(), throwing, options);
    CHECK(again);
    CHECK(inputs_of(again.known) == Texts{"a / b / c"});
}

TEST_CASE("an operand that is rejected or respelled even alone is left out") {
    const Subject subject = [right = printer(arithmetic())](const std::string& text) {
        return replace_all(right(replace_all(text, "0x", "?")), "1e1", "10");
    };
    const Report report = check(arithmetic(), subject, few());
    CHECK(report);
    CHECK(report.unsupported_operands == Texts{"1e1", "0xA", "0x1f"});
    CHECK(nlohmann::json::parse(to_json(report)).at("unsupported_operands").size() == 3);
}

TEST_CASE("by value, an operator that the evaluator lacks is named at the top") {
    const Subject subject = [right = evaluator(math())](const std::string& text) {
        return right(replace_all(text, "%", "?"));
    };
    const Report report =
        check(math(), subject, {.answer = Answer::value, .count = 20, .only = {"% * -"}});
    CHECK(report.undecided_operators == Texts{"_ % _"});
}

TEST_CASE("by value, a fault of spelling is found too") {
    const Subject subject = [right = evaluator(math())](const std::string& text) {
        return right(replace_all(text, "--", "-"));
    };
    const Finding finding = only_finding(check(
        math(), subject, {.answer = Answer::value, .count = 0, .triples = 0, .only = {"- *"}}));
    CHECK(finding.cause == Finding::Cause::spelling);
    CHECK(finding.input == "--2");
}

TEST_CASE("a line of a corpus is shrunk like any other case") {
    const Subject subject = [right = printer(arithmetic())](const std::string& text) {
        return right(replace_all(text, "/ height", "?"));
    };
    Options options = small();
    options.corpus = {"(width+ 1) *2 / height + 3"};
    const Finding finding = only_finding(check(arithmetic(), subject, options));
    CHECK(finding.cause == Finding::Cause::spelling);
    CHECK(finding.input == "a / height");
}

TEST_CASE("a report on a grammar with no name or file suggests no command") {
    const Report report = check(arithmetic(), printer(sign_first()), small());
    CHECK(text_of(report).find("trace") == std::string::npos);
    CHECK(nlohmann::json::parse(to_json(report)).at("findings").at(0).at("trace") == "");
}
