#include "subjects.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

using namespace oracle_test;

namespace {

Grammar inferred(const Grammar& operators, const Subject& subject, const Options& options) {
    const Inference inference = infer(operators, subject, options);
    INFO(inference);
    REQUIRE(inference.ok());
    return *inference.grammar;
}

void check_recovered(const Grammar& grammar) {
    const Grammar found = inferred(grammar, printer(grammar), {.count = 200, .triples = 2000});
    const Difference difference = diff(grammar, found, {.seed = 99, .count = 300});
    INFO(found.to_json(), difference);
    CHECK(difference.none());
}

/// Parses with `odd` the texts that `is_odd` picks, and the others with `usual`.
Subject patched(const Grammar& usual, const Grammar& odd, bool (*is_odd)(const std::string&)) {
    return [is_odd, usual = printer(usual), odd = printer(odd)](const std::string& text) {
        return is_odd(text) ? odd(text) : usual(text);
    };
}

}  // namespace

TEST_CASE("infer gives back math's own table, whatever levels it starts from") {
    GrammarSpec reversed = math().spec();
    std::ranges::reverse(reversed.levels);
    const Grammar start = Grammar::build(reversed).value();
    CHECK(inferred(start, printer(math()), few()).to_json() == math().to_json());
    CHECK(inferred(start, printer(math(), to_sexpr), few(Answer::sexpr)) == math());
}

TEST_CASE("infer recovers every kind of rule") {
    // No pair shows how loose `++` is here, since it may stand before no operator.
    const Grammar hidden = grammar_of(R"j(
        "levels": [{"operators": ["_ * _"]}, {"operators": ["_ + _"]}, {"operators": ["++ _"]}],
        "forbid": [{"in": ["++ _"], "bare": ["_ * _", "_ + _"], "even_grouped": true}])j");
    CHECK(diff(hidden, inferred(hidden, printer(hidden), {.count = 0, .triples = 0})).none());

    const Grammar tied = grammar_of(R"j(
        "levels": [{"operators": ["_ * _"]}, {"assoc": "none", "operators": ["- _", "_ !"]}],
        "forbid": [{"in": ["- _"], "bare": ["_ !"], "even_grouped": true}])j");
    const std::vector<Grammar> grammars{
        tied, table({{Assoc::left, {"_ ( _,* )", "_ * _"}}, {Assoc::right, {"_ _"}}}), zoo(),
        table({{Assoc::left, {"_ _"}}, {Assoc::none, {"- _", "_ < _"}}}),
        table({{Assoc::left, {"_ * _"}}, {Assoc::none, {"- _", "_ < _", "_ !"}}})};
    std::ranges::for_each(grammars, check_recovered);
}

TEST_CASE("infer recovers each built-in grammar") {
    for (const std::string_view name : builtin_names()) {
        check_recovered(Grammar::builtin(name).value());
    }
}

TEST_CASE("infer works by value") {
    GrammarSpec spec = math().spec();
    std::swap(spec.levels[1], spec.levels[2]);
    Options options = math_by_value();
    options.except.insert(options.except.end(), {"call", "index"});
    const Grammar found = inferred(math(), evaluator(Grammar::build(spec).value()), options);
    CHECK(to_parens(parse(found, "-a ^ b ^ c * d + e - f < g < h")) ==
          "((((((-a) ^ (b ^ c)) * d) + e) - f) < g < h)");
}

TEST_CASE("infer by value finds a chain that few operands show, however it is spelled") {
    const Grammar words = grammar_of(R"j("levels": [{"assoc": "chain", "operators": [
        {"pattern": "_ above _", "eval": "greater"}, {"pattern": "_ is _", "eval": "equal"}]}])j");
    for (std::uint64_t seed = 0; seed < (sanitized ? 2 : 20); ++seed) {
        const Options options{.answer = Answer::value, .seed = seed, .count = 0, .triples = 0};
        CHECK(inferred(words, evaluator(words), options) == words);
    }
}

TEST_CASE("infer by value finds a forbidden pair that is seldom defined anyway") {
    const Grammar strict = grammar_of(R"j("levels": [
        {"operators": [{"pattern": "_ / _", "eval": "divide"}]},
        {"operators": [{"pattern": "- _", "eval": "negate", "strict": true}]}])j");
    // The only negative number that it divides by is -7.
    const Subject seldom = [&](const std::string& text) -> std::string {
        const Tree tree = parse(strict, text);
        const double value = fold(
            tree, [](Node atom) { return std::stod(std::string{atom.text()}); },
            [](Node, std::span<double> x) {
                if (x.size() == 1) {
                    return -x[0];
                }
                return x[1] > 0 || x[1] == -7 ? x[0] / x[1] : std::nan("");
            });
        return tree.ok() && !std::isnan(value) ? std::to_string(value) : "error";
    };
    for (std::uint64_t seed = 0; seed < (sanitized ? 2 : 10); ++seed) {
        CHECK_FALSE(
            parse(inferred(strict, seldom, {.answer = Answer::value, .seed = seed, .count = 50}),
                  "a / -b")
                .ok());
    }
}

TEST_CASE("infer leaves out what the parser lacks, and what was not chosen") {
    const Grammar small = table({{Assoc::left, {"_ - _"}}, {Assoc::right, {"_ ^ _"}}});
    const Inference inference = infer(zoo(), printer(small), {.only = {"_ - _", "^", "*"}});
    REQUIRE(inference);
    CHECK(inference.unsupported == std::vector<std::string>{"_ * _"});
    CHECK(inference.grammar->spec().levels == small.spec().levels);
}

TEST_CASE("where pairs contradict each other, infer shows just those") {
    const Grammar usual =
        table({{Assoc::left, {"_ * _"}}, {Assoc::left, {"_ + _"}}, {Assoc::left, {"_ < _"}}});
    const Grammar odd = table({{Assoc::left, {"_ < _"}}, {Assoc::left, {"_ * _"}}});
    const Subject circular = patched(
        usual, odd, [](const std::string& text) { return text.find('+') == std::string::npos; });
    const Inference inference = infer(usual, circular, few());
    CHECK_FALSE(inference);
    CHECK(text_of(inference) == "No table gives all these answers:\n"
                                "   a * b * c   is   ((a * b) * c)\n"
                                "   a * b < c   is   (a * (b < c))\n"
                                "   a + b * c   is   (a + (b * c))\n"
                                "   a + b < c   is   ((a + b) < c)");
}

TEST_CASE("where only a longer input breaks the table, infer shows it with its pairs") {
    const Grammar usual = table({{Assoc::left, {"_ - _"}}});
    const Subject long_runs =
        patched(usual, table({{Assoc::right, {"_ - _"}}}),
                [](const std::string& text) { return std::ranges::count(text, '-') > 2; });
    CHECK(text_of(infer(usual, long_runs, few())) == "No table gives all these answers:\n"
                                                     "   a - b - c       is   ((a - b) - c)\n"
                                                     "   a - b - c - d   is   (a - (b - (c - d)))");
}

TEST_CASE("infer leaves out one operator that fits no level, and says why") {
    const auto with = [](std::size_t place) {
        std::vector<std::pair<Assoc, std::vector<std::string>>> levels{{Assoc::left, {"_ * _"}},
                                                                       {Assoc::left, {"_ + _"}},
                                                                       {Assoc::left, {"_ < _"}},
                                                                       {Assoc::left, {"_ & _"}}};
        levels[place].second.emplace_back("_ @ _");
        return table(levels);
    };
    const auto in_pairs = [](const std::string& text) {
        return text.find_first_of("*+") != std::string::npos;
    };
    const auto in_runs = [](const std::string& text) {
        return std::ranges::count(text, '@') > 1 && text.size() > 12;
    };
    for (const Subject& subject :
         {patched(with(0), with(3), in_pairs), patched(with(3), with(0), in_runs)}) {
        const Inference inference = infer(with(1), subject, few());
        INFO(inference);
        REQUIRE(inference);
        CHECK(inference.left_out == std::vector<std::string>{"_ @ _"});
        CHECK_FALSE(inference.contradiction.empty());
        CHECK(inference.grammar->spec().levels.size() == 4);
    }
}

TEST_CASE("infer reads syntax trees") {
    const Inference inference =
        infer(arithmetic(), printer(sign_first(), to_json), few(Answer::json));
    REQUIRE(inference);
    CHECK(diff(sign_first(), *inference.grammar, few()).none());
}

TEST_CASE("infer gives no table for a parser that says nothing") {
    const std::vector<Subject> subjects{[](const std::string& text) { return text; },
                                        [](const std::string&) { return "error"; },
                                        [](const std::string&) { return "1"; }};
    for (const Subject& subject : subjects) {
        for (const Answer form : {Answer::parens, Answer::value}) {
            const Inference inference =
                infer(math(), subject, {.answer = form, .only = {"-", "*"}});
            CHECK_FALSE(inference);
            REQUIRE(inference.report.findings.size() == 1);
            CHECK(inference.report.findings[0].kind == Finding::Kind::bad_answer);
        }
    }
}
