#include "subjects.hpp"

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <stdexcept>

using namespace oracle_test;
using Kind = Finding::Kind;

namespace {

/// Right on everything but `input`.
Subject answering(const Grammar& grammar, const std::string& input, const std::string& answer,
                  Answer form) {
    return [=, right = printer(grammar, form == Answer::sexpr ? to_sexpr : to_parens)](
               const std::string& text) { return text == input ? answer : right(text); };
}

Grammar math_with(void (*change)(std::vector<LevelSpec>&)) {
    GrammarSpec spec = math().spec();
    change(spec.levels);
    return Grammar::build(spec).value();
}

}  // namespace

TEST_CASE("a right parser passes, in either form") {
    std::vector<Grammar> grammars{
        zoo(), table({{Assoc::left, {"_ _"}}, {Assoc::left, {"- _", "_ - _"}}}),
        table({{Assoc::left, {"_ ( _,* )"}}, {Assoc::left, {"_ _"}}}),
        table({{Assoc::left, {"_ * _"}}, {Assoc::right, {"_ <identifier> _"}}}),
        Grammar::build(GrammarSpec{}.level(Assoc::left, {"_ + _", "- _"})).value()};
    for (const std::string_view name : builtin_names()) {
        grammars.push_back(Grammar::builtin(name).value());
    }
    for (const Grammar& grammar : grammars) {
        INFO(grammar.to_json());
        Options options = few();
        options.malformed = true;
        CHECK(check(grammar, printer(grammar), options));
        options.answer = Answer::sexpr;
        CHECK(check(grammar, printer(grammar, to_sexpr), options));
    }
}

TEST_CASE("answers that differ from siding's only in spelling are read, and pass") {
    const Grammar grammar = zoo();
    const auto respelled = [](const Subject& subject, const std::string& before,
                              const std::string& after) {
        return [=](const std::string& text) {
            const std::string answer = subject(text);
            return answer == "error"
                       ? " error: no\r"
                       : before + replace_all(replace_all(answer, "(* ", "(× "), " is ", " IS ") +
                             after;
        };
    };
    const Subject sexpr = printer(grammar, to_sexpr);
    const Subject spaced = [&](const std::string& text) {
        return replace_all(sexpr(text), " ", " \t");
    };
    Options options = few();
    options.operands = {"a", "'b) c'", "1.5"};
    CHECK(check(grammar, respelled(printer(grammar), "( ", " )"), options));
    CHECK(check(grammar, respelled(spaced, " ", " "), few(Answer::sexpr)));
    options.answer = Answer::sexpr;
    CHECK(check(grammar, respelled(sexpr, "", ""), options));
}

TEST_CASE("one fault makes one finding, with a smallest input and its cause") {
    using enum Assoc;
    struct Row {
        Grammar subject;
        Kind kind;
        std::string input, actual, explanation;
    };
    const std::vector<Row> rows{
        {table(
             {{left, {"- _"}}, {right, {"_ ^ _"}}, {left, {"_ * _", "_ / _"}}, {left, {"_ + _"}}}),
         Kind::grouping, "-a ^ b", "((-a) ^ b)",
         "The grammar binds `_ ^ _` tighter than `- _`, but the parser binds `- _` tighter than `_ "
         "^ _`."},
        {table({{left, {"_ ^ _"}}, {left, {"- _"}}, {left, {"_ * _", "_ / _"}}, {left, {"_ + _"}}}),
         Kind::grouping, "a ^ b ^ c", "((a ^ b) ^ c)",
         "The grammar associates `_ ^ _` to the right, but the parser associates `_ ^ _` to the "
         "left."},
        {table({{right, {"_ ^ _"}}, {left, {"- _"}}, {left, {"_ * _", "_ / _", "_ + _"}}}),
         Kind::grouping, "a + b * c", "((a + b) * c)",
         "The grammar binds `_ * _` tighter than `_ + _`, but the parser ranks `_ + _` with `_ * "
         "_` and associates them to the left."},
        {table({{right, {"_ ^ _"}},
                {left, {"- _"}},
                {left, {"_ * _"}},
                {left, {"_ / _"}},
                {left, {"_ + _"}}}),
         Kind::grouping, "a / b * c", "(a / (b * c))",
         "The grammar ranks `_ / _` with `_ * _` and associates them to the left, but the parser "
         "binds `_ * _` tighter than `_ / _`."},
        {table(
             {{right, {"_ ^ _"}}, {left, {"- _"}}, {left, {"_ * _", "_ / _"}}, {none, {"_ + _"}}}),
         Kind::rejects, "a + b + c", "error",
         "The parser rejects `_ + _` as operand 1 of `_ + _`, but the grammar does not."},
        {table({{right, {"_ ^ _"}}, {left, {"- _"}}, {left, {"_ * _"}}, {left, {"_ + _"}}}),
         Kind::rejects, "a / b", "error",
         "The parser rejects `_ / _` on its own, but the grammar does not."},
    };
    for (const Row& row : rows) {
        for (const Answer form : {Answer::parens, Answer::sexpr}) {
            const Finding finding = only_finding(check(
                arithmetic(), printer(row.subject, form == Answer::sexpr ? to_sexpr : to_parens),
                few(form)));
            CHECK(finding.kind == row.kind);
            CHECK(finding.input == row.input);
            CHECK(finding.expected == to_parens(parse(arithmetic(), row.input)));
            CHECK(finding.actual == row.actual);
            CHECK(finding.explanation == row.explanation);
        }
    }
}

TEST_CASE("chains, and what the grammar rejects, are checked both ways") {
    const auto with = [](Assoc assoc) { return table({{assoc, {"_ < _", "_ > _"}}}); };
    const auto found = [&](Assoc truth, Assoc subject) {
        return only_finding(
            check(with(truth), printer(with(subject), to_sexpr), few(Answer::sexpr)));
    };
    CHECK(found(Assoc::chain, Assoc::left).actual == "((a < b) < c)");
    CHECK(found(Assoc::left, Assoc::chain).actual == "(a < b < c)");
    CHECK(found(Assoc::none, Assoc::left).kind == Kind::accepts);
    CHECK(found(Assoc::none, Assoc::left).similar.size() == 3);

    const Subject lenient = [right = printer(arithmetic())](const std::string& text) {
        return right(text.ends_with(") )") ? text.substr(0, text.size() - 1) : text);
    };
    CHECK(check(arithmetic(), lenient, few()));
    CHECK(only_finding(check(arithmetic(), lenient, {.malformed = true})).input == "( a ) )");
}

TEST_CASE("a fault that needs a deep input is shrunk to the least that shows it") {
    const Subject shallow = [right = printer(arithmetic())](const std::string& text) {
        if (std::ranges::count(text, '^') >= 4) {
            throw std::runtime_error{"too deep"};
        }
        return right(text);
    };
    const Finding finding = only_finding(check(arithmetic(), shallow));
    CHECK(finding.input == "a ^ b ^ c ^ d ^ e");
    CHECK(finding.actual == "error: too deep");
}

TEST_CASE("a printer that drops brackets is found") {
    const Subject careless = [right = printer(arithmetic())](const std::string& text) {
        return right(replace_all(replace_all(text, "(", ""), ")", ""));
    };
    CHECK(only_finding(check(arithmetic(), careless, few())).explanation ==
          "The parser does not keep `- _` in brackets as operand 1 of `_ ^ _`.");
}

TEST_CASE("a parser cannot pass by saying nothing") {
    const std::vector<std::pair<Subject, std::string>> rows{
        {[](const std::string& text) { return text; }, "echoes"},
        {[](const std::string&) { return "(a + b)"; }, "constant"},
        {[](const std::string&) { return ""; }, "constant"},
        {[](const std::string& text) { return "error: " + text; }, "every input with an error"},
    };
    for (const Answer form : {Answer::parens, Answer::sexpr, Answer::value}) {
        for (const auto& row : rows) {
            const Finding finding = only_finding(check(arithmetic(), row.first, few(form)));
            CHECK(finding.kind == Kind::bad_answer);
            CHECK(finding.explanation.find(row.second) != std::string::npos);
        }
    }
    const Subject wraps = [](const std::string& text) { return "(" + text + ")"; };
    for (const Subject& subject : {wraps, printer(arithmetic(), to_infix)}) {
        const Report report = check(arithmetic(), subject, few());
        REQUIRE_FALSE(report.findings.empty());
        for (const Finding& finding : report.findings) {
            CHECK(finding.explanation.find("not fully parenthesised") != std::string::npos);
        }
    }
    CHECK(check(arithmetic(), Subject{}).error.has_value());
    CHECK_FALSE(Report{}.ok());
}

TEST_CASE("one bad answer fails the check, with its reason") {
    struct Row {
        Answer form;
        std::string input, answer, reason;
    };
    const std::vector<Row> rows{
        {Answer::parens, "a - b * c", "a - (b * c)", "not fully parenthesised"},
        {Answer::parens, "a - b * c", "(a - b * c)", "not fully parenthesised"},
        {Answer::parens, "-a * b", "(-a * b)", "not fully parenthesised"},
        {Answer::parens, "a - b", "(b - a)", "operands"},
        {Answer::parens, "a.x", "(a.y)", "differ on `_ . <identifier>`"},
        {Answer::parens, "a - b", "(a * b)", "differ on `_ - _`"},
        {Answer::parens, "a - b", "(a - b", "no expression"},
        {Answer::parens, "a - b", "(a - b) \x1b\xff", "no expression"},
        {Answer::parens, "a - b", "", "blank"},
        {Answer::sexpr, "a - b", "(- a b", "not one whole"},
        {Answer::sexpr, "a - b", "(- a b))", "not one whole"},
        {Answer::sexpr, "a - b", "(- a b) c", "not one whole"},
        {Answer::sexpr, "a - b", std::string(100'000, '('), "not one whole"},
        {Answer::sexpr, "a - b", "()", "no operator"},
        {Answer::sexpr, "a - b", "(- ab)", "operands"},
        {Answer::sexpr, "a - b - c", "(- a b c)", "takes 3 operands"},
        {Answer::sexpr, "a < b < c", "(_<_<_ a b)", "takes 2 operands"},
        {Answer::sexpr, "a++", "(++ a)", "use those names"},
    };
    for (const Row& row : rows) {
        CAPTURE(row.answer.substr(0, 40));
        const Report report = check(zoo(), answering(zoo(), row.input, row.answer, row.form),
                                    {.answer = row.form, .count = 0, .triples = 0, .plain = true});
        const Finding finding = only_finding(report);
        CHECK(finding.input == row.input);
        CHECK(finding.explanation.find(row.reason) != std::string::npos);
        CHECK(text_of(report).find('\x1b') == std::string::npos);
    }
}

TEST_CASE("by value, a right evaluator passes and the untold pairs are listed") {
    const Report report = check(math(), evaluator(math()), math_by_value());
    CHECK(report);
    const auto is_untold = [&](const std::string& input) {
        return std::ranges::count(report.untold, input, &UntoldPair::input) == 1;
    };
    CHECK(is_untold("2 + 3 - 5"));
    CHECK(is_untold("-2 * 3"));
    CHECK(is_untold("2 + 3[5]"));
    CHECK_FALSE(is_untold("2 - 3 + 5"));
    CHECK_FALSE(is_untold("-2 ^ 3"));
    CHECK_FALSE(is_untold("2 < 3 < 5"));
    CHECK(report.undecided > 0);
}

TEST_CASE("by value, a wrong evaluator is found with operands that show it") {
    const Grammar swapped = math_with([](auto& levels) { std::swap(levels[1], levels[2]); });
    const Finding finding = only_finding(check(math(), evaluator(swapped), math_by_value()));
    CHECK(finding.input == "-2 ^ 2");
    CHECK(finding.expected == "(-(2 ^ 2)), which gives -4");
    CHECK(finding.actual == "((-2) ^ 2), which gives 4");

    const Grammar unchained = math_with([](auto& levels) { levels[5].assoc = Assoc::left; });
    const Grammar strict = math_with([](auto& levels) { levels[5].assoc = Assoc::none; });
    const Options options{.answer = Answer::value, .count = 20, .only = {"<", "+"}};
    CHECK(only_finding(check(unchained, evaluator(math()), options)).kind == Kind::grouping);
    CHECK(only_finding(check(unchained, evaluator(strict), options)).kind == Kind::rejects);
    CHECK(only_finding(check(strict, evaluator(math()), options)).kind == Kind::accepts);
    CHECK(check(strict, evaluator(strict), options));
    CHECK(only_finding(check(math(), evaluator(unchained), options)).expected ==
          "(2 < 2 < 2), whose links both give 0");
}

TEST_CASE("by value, a check that tells no pair apart fails") {
    const Finding finding = only_finding(
        check(math(), evaluator(math()), {.answer = Answer::value, .only = {"_ + _"}}));
    CHECK(finding.explanation.starts_with("No value told"));
}

TEST_CASE("by value, numbers are equal within the tolerance") {
    const auto passes = [](const std::string& bare, const std::string& grouped, double tolerance) {
        const Subject subject = [&, right = evaluator(math())](const std::string& text) {
            if (text == "2 - 3" || text == "(2 - 3)") {
                return text == "2 - 3" ? bare : grouped;
            }
            return right(text);
        };
        return check(math(), subject,
                     {.answer = Answer::value,
                      .count = 0,
                      .only = {"_ - _"},
                      .tolerance = tolerance,
                      .plain = true})
            .ok();
    };
    CHECK(passes("1.0000000001", "1", 1e-9));
    CHECK_FALSE(passes("1.0000000001", "1", 1e-12));
    CHECK_FALSE(passes("9007199254740993", "9007199254740992", 1e-9));
    CHECK(passes("-0", "0", 0));
    CHECK(passes("nan", "-nan", 0));
    CHECK_FALSE(passes("inf", "1e308", 0.5));
    CHECK(passes("nil", "nil", 0));
    CHECK_FALSE(passes("true", "1", 0));
    CHECK(passes("error: overflow", "error: too big", 0));
    CHECK_FALSE(passes("error", "1", 0));
}

TEST_CASE("by value, no tower of powers is asked") {
    const Subject subject = [right = evaluator(math())](const std::string& text) {
        const std::string value = right(text);
        if (value == "inf") {
            FAIL("asked ", text);
        }
        return value;
    };
    CHECK(check(math(), subject, {.answer = Answer::value, .count = 200, .only = {"**", "!"}}));
}

TEST_CASE("a report reads well, as text and as JSON") {
    const Grammar swapped = math_with([](auto& levels) { std::swap(levels[1], levels[2]); });
    const Report report =
        check(math(), printer(swapped), {.count = 0, .triples = 0, .plain = true});
    CHECK(
        text_of(report) ==
        R"(1 finding in 1460 cases (seed 1): 1435 accepted and 0 rejected alike, 25 in disagreement. Shown: 272 of 272 pairs. Not shown: every triple (they were sampled).

1. The grammar binds `_ ^ _` tighter than `- _`, but the parser binds `- _` tighter than `_ ^ _`.
   input:    -a ^ b
   grammar:  (-(a ^ b))
   parser:   ((-a) ^ b)
   likewise: `+a ^ b`, `-a ** b`, `+a ** b`
   cases:    25
   trace:    siding trace -g math '-a ^ b')");
    CHECK(doctest::toString(report).c_str() == text_of(report));

    const auto json = nlohmann::json::parse(to_json(report));
    CHECK(json.at("ok") == false);
    CHECK(json.at("cases") == report.cases);
    CHECK(json.at("findings").at(0).at("kind") == "grouping");
    CHECK(json.at("findings").at(0).at("operators") == nlohmann::json::array({"_ ^ _", "- _"}));
}

TEST_CASE("diff compares how two grammars read a text, whatever their patterns") {
    const Grammar sqlite = Grammar::builtin("sqlite").value();
    const Grammar postgresql = Grammar::builtin("postgresql").value();
    const Options options{.count = 0, .triples = 0, .only = {"||", "_ * _"}, .plain = true};
    for (const Difference& difference :
         {diff(sqlite, postgresql, options), diff(postgresql, sqlite, options)}) {
        INFO(difference);
        CHECK(difference.only_in_first.empty());
        CHECK(difference.only_in_second.empty());
        const Finding finding = only_finding(difference.report);
        CHECK((finding.input == "a || b * c" ||
               finding.similar == std::vector<std::string>{"a || b * c"}));
    }
}

TEST_CASE("diff lists what two grammars group differently, and what only one has") {
    CHECK(diff(zoo(), zoo(), few()).none());
    const Grammar other =
        table({{Assoc::left, {"- _"}}, {Assoc::right, {"_ ^ _"}}, {Assoc::left, {"_ % _"}}});
    const Difference difference = diff(arithmetic(), other);
    CHECK(only_finding(difference.report).input == "-a ^ b");
    CHECK(difference.only_in_first == std::vector<std::string>{"_ * _", "_ / _", "_ + _"});
    CHECK(difference.only_in_second == std::vector<std::string>{"_ % _"});
    CHECK(diff(arithmetic(), other, {.only = {"^"}}).none());
    CHECK(text_of(diff(arithmetic(), other, {.only = {"%"}})) ==
          "The grammars have no operator in common.\n\nOnly in the second grammar: `_ % _`.");
    CHECK(diff(arithmetic(), other, {.only = {"@"}}).report.error.has_value());
}
