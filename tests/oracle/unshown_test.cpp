// What a run leaves out, sets apart or has no time for, and how a report says so.
#include "oracle/compare/check.hpp"
#include "subjects.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <tuple>

using namespace oracle_test;
using Kind = Finding::Kind;
using Texts = std::vector<std::string>;

namespace {

Grammar commented() {
    return grammar_of(R"j("comments": [{"open": "#"}, {"open": "/*", "close": "*/"}],
        "strings": [{"open": "'"}],
        "levels": [{"operators": ["_ ( _,* )"]}, {"operators": ["_ * _"]}, {"operators": ["_ + _"]}])j");
}

Subject refusing(const Grammar& grammar, const std::string& piece) {
    return [=, right = printer(grammar)](const std::string& text) {
        return text.find(piece) == std::string::npos ? right(text) : "error";
    };
}

Texts names_of(const std::vector<LeftOut>& all) {
    Texts names(all.size());
    std::ranges::transform(all, names.begin(), &LeftOut::what);
    return names;
}

std::string first_line(const Report& report) {
    return text_of(report).substr(0, text_of(report).find('\n'));
}

}  // namespace

TEST_CASE("cases have comments, tabs and characters past ASCII, and line breaks if they may") {
    const auto has = [](const Texts& all, const std::string& piece) {
        return std::ranges::any_of(
            all, [&](const std::string& text) { return text.find(piece) != std::string::npos; });
    };
    const Texts lines = cases(commented(), {.count = 0}).value();
    for (const std::string piece : {"a\t+\tb", "*/ +", "b #", "xé", "'é𝄞'", "e, f * g)"}) {
        CAPTURE(piece);
        CHECK(has(lines, piece));
    }
    CHECK_FALSE(has(lines, "\n"));
    const Texts free = cases(commented(), {.count = 0, .null = true}).value();
    CHECK(has(free, "a\n +\n b"));
    CHECK(has(free, "z \n +"));
}

TEST_CASE("a spelling that is rejected everywhere is left out, and one that is not is found") {
    const Report report = check(commented(), refusing(commented(), "\t"), few());
    CHECK(report);
    CHECK(names_of(report.unsupported_spellings) == Texts{"tabs"});
    CHECK(first_line(report).ends_with(
        "Shown: 6 of 6 pairs, and every triple. Not shown: 1 spelling."));

    const Finding finding = only_finding(check(commented(), refusing(commented(), "*\t"), few()));
    CHECK(finding.input == "a\t*\tb");
    CHECK(finding.cause == Finding::Cause::spelling);
}

TEST_CASE("a strict check fails on what was not shown, unless that is excused") {
    const std::vector<std::tuple<Subject, Answer, Kind, std::string>> rows{
        {refusing(math(), "\t"), Answer::parens, Kind::left_out, "-\ta"},
        {refusing(math(), "0x"), Answer::parens, Kind::left_out, "0xA"},
        {evaluator(math()), Answer::value, Kind::undecided, "-2 * 3"}};
    for (const auto& [subject, answer, kind, input] : rows) {
        Options options{.answer = answer, .count = 0, .only = {"- *"}};
        CHECK(check(math(), subject, options));
        options.strict = true;
        const Report report = check(math(), subject, options);
        INFO(report);
        REQUIRE_FALSE(report.findings.empty());
        CHECK(report.findings[0].kind == kind);
        CHECK(report.findings[0].input == input);
        options.baseline = to_json(report);
        CHECK(check(math(), subject, options));
        options.baseline.clear();
        options.ignore = {kind};
        CHECK(check(math(), subject, options));
    }
    CHECK(check(math(), printer(math()), {.count = 0, .only = {"neg *"}, .strict = true}));
}

TEST_CASE("the first line says that triples were sampled, but those of levels never are") {
    const Options options{.count = 0, .triples = 0, .plain = true};
    CHECK(first_line(check(arithmetic(), printer(arithmetic()), options))
              .ends_with("Not shown: every triple (they were sampled)."));
    const Texts all = cases(arithmetic(), options).value();
    for (const std::string text : {"a ^ -b * c", "a ^ -b / c", "-a ^ -b", "a + b ^ -c"}) {
        CAPTURE(text);
        CHECK(std::ranges::count(all, text) == 1);
    }
}

TEST_CASE("what needs a context or is tolerated is set apart, but a misgrouping of it is not") {
    const std::string levels = R"j("levels": [{"operators": ["wait _"]}, {"operators": ["_ + _"]},
        {"operators": ["_ = _"]}])j";
    const Grammar lax = grammar_of(levels);
    const Grammar marked = grammar_of(levels + R"j(, "needs_context": ["wait _"],
        "forbid": [{"in": ["_ = _"], "operand": 1, "bare": ["_ + _"]}],
        "tolerated": [{"in": ["_ = _"], "operand": 1, "bare": ["_ + _"]}])j");
    const Report report = check(marked, refusing(lax, "wait "), {.count = 50, .plain = true});
    CHECK(report);
    REQUIRE(report.apart.size() == 2);
    CHECK(report.apart[0].input == "wait a");
    CHECK(report.apart[1].input == "a + b = c");

    GrammarSpec swapped = marked.spec();
    std::swap(swapped.levels[0], swapped.levels[1]);
    CHECK(check(marked, printer(Grammar::build(swapped).value()), few()).findings.at(0).input ==
          "wait a + b");
}

TEST_CASE("the oracle's keys must name something") {
    const std::vector<std::pair<std::string, std::string>> rows{
        {R"("alike": [["_ + _"]])", "alike[0]: list at least two"},
        {R"("alike": [["_ + _", "_ - _"]])", "alike[0][1]: no operator"},
        {R"("needs_context": ["yield _"])", "needs_context[0]: no operator"},
        {R"("tolerated": [{"in": ["_ + _"]}])", "tolerated[0]: give `in` and `bare`"}};
    for (const auto& [key, message] : rows) {
        const auto grammar = Grammar::from_json(
            R"({"version": 1, "levels": [{"operators": ["_ + _"]}], )" + key + "}");
        REQUIRE_FALSE(grammar);
        CHECK(grammar.error().message.starts_with(message));
    }
}

TEST_CASE("a case that the wrap's brackets make valid is not held against the subject") {
    const Grammar grammar = grammar_of(R"j("fragments": ["_ for _"],
        "sorts": {"loop": ["_ for _"], "expression": ["( <loop> )", "( _ )"]},
        "levels": [{"operators": ["_ + _"]}, {"operators": ["_ for _"]}])j");
    Options options = few(Answer::json);
    options.wrap = "({})";
    const Report report = check(grammar, printer(grammar, to_json), options);
    CHECK(report);
    CHECK(report.ignored > 0);
}

TEST_CASE("a size on which the subject is too slow is given up after one run") {
    std::size_t slow_runs = 0;
    const auto runner = [&, right = printer(arithmetic())](const Batch& batch) -> Result<Run> {
        Run run;
        for (const std::string& text : batch.inputs) {
            if (std::ranges::count(text, '(') > 20) {
                ++slow_runs;
                return Run{.ending = Run::Ending::hung};
            }
            run.answers.push_back(right(text));
        }
        return run;
    };
    Session session{runner};
    const Report report = check(arithmetic(), session, few());
    CHECK(report);
    CHECK(slow_runs == 1);
    CHECK(names_of(report.abandoned_sizes) == Texts{"deep nesting"});
    CHECK(first_line(report).ends_with("deep nesting."));
}

TEST_CASE("a run that is out of time fails, though it found nothing") {
    const Report report = check(math(), printer(math()), {.deadline = 1e-9});
    CHECK(report.deadline_passed);
    CHECK(report.findings.empty());
    CHECK_FALSE(report);
    CHECK_FALSE(infer(math(), printer(math()), {.deadline = 1e-9}));
    CHECK(check(math(), printer(math()), {.count = 0, .only = {"-"}, .deadline = 1e6}));
}
