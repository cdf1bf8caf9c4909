#include "support/grammars.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <numbers>

using namespace siding;
using test::math;

namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

double value_of(std::string_view text, const Grammar& grammar = math()) {
    return evaluate(parse(grammar, text), {{"x", 3}, {"é", 0.5}}).value();
}

using Rows = std::vector<std::pair<std::string, double>>;

}  // namespace

TEST_CASE("exact values") {
    // clang-format off
    for (const auto& row : Rows{
             {"1 + 2 * x - 4 / 8", 6.5}, {"-2^2 + +2**3^2", 508}, {"-7 % 4", -3}, {"é * 2", 1},
             {"0!", 1}, {"3!!", 720}, {"25!", 15511210043330985984000000.0},
             {"170!", 7.257415615307999e306}, {"171!", infinity},
             {"1 < 2 <= 2 != 3", 1}, {"3 > 2 > 1", 1}, {"(3 > 2) > 1", 0}, {"1 == 1 >= 2", 0},
             {"x > 2 ? 10 : 20", 10}, {"0 ? 1 : 0 ? 2 : 3", 3},
             {"0xFF + 1_000 + .5e1 + 2.", 1262}, {"1e400", infinity}, {"0.1e-400", 0},
             {"1e99999999999999999999", infinity}, {"1 / 0", infinity}, {"-1 / 0", -infinity},
             {"pi", std::numbers::pi}, {"e", std::numbers::e}, {"(abs)(-2)", 2},
             {"min(3, 1, 2) + max(4)", 5}, {"round(-2.5)", -3}, {"floor(-0.5) + ceil(1.5)", 1},
             {"trunc(-1.5) * sign(-4) + sign(0)", 1}, {"hypot(3, 4) + pow(2, 3) + sqrt(9)", 16},
         }) {
        CHECK_MESSAGE(value_of(row.first) == row.second, row.first);
    }
    // clang-format on
    CHECK(evaluate(parse(math(), "pi"), {{"pi", 3}}).value() == 3);
}

TEST_CASE("each function is the one that its name says") {
    // clang-format off
    for (const auto& row : Rows{
             {"sin(1)", 0.8414709848}, {"cos(1)", 0.5403023059}, {"tan(1)", 1.5574077247},
             {"asin(é)", 0.5235987756}, {"acos(é)", 1.0471975512}, {"atan(1)", 0.7853981634},
             {"sinh(1)", 1.1752011936}, {"cosh(1)", 1.5430806348}, {"tanh(1)", 0.7615941560},
             {"asinh(1)", 0.8813735870}, {"acosh(2)", 1.3169578969}, {"atanh(é)", 0.5493061443},
             {"exp(2)", 7.3890560989}, {"log(5)", 1.6094379124}, {"ln(5)", 1.6094379124},
             {"log2(8)", 3}, {"log10(100)", 2}, {"cbrt(-8)", -2}, {"atan2(1, 0)", 1.5707963268},
         }) {
        CHECK_MESSAGE(value_of(row.first) == doctest::Approx(row.second).epsilon(1e-9), row.first);
    }
    // clang-format on
}

TEST_CASE("what has no value is not a number, and stays so") {
    for (const char* text : {"0 / 0", "1 % 0", "sqrt(-1)", "(-1)!", "0.5!", "max(1, 0 / 0)",
                             "min(0 / 0, 1)", "0 / 0 ? 1 : 2"}) {
        CHECK_MESSAGE(std::isnan(value_of(text)), text);
    }
}

TEST_CASE("a grammar gives its own operators meanings") {
    const Grammar grammar = test::grammar_of(R"(
        "numbers": {"hex_floats": true, "binary": true,
                    "octal": true, "separator": "-", "suffixes": "f"},
        "closed": [{"pattern": "| _ |", "eval": "absolute"}], "levels": [
        {"operators": [{"pattern": "_ _", "eval": "multiply"}, {"pattern": "not _", "eval": "not"}]},
        {"operators": [{"pattern": "_ and _", "eval": "and"}, {"pattern": "_ or _", "eval": "or"}]},
        {"operators": [{"pattern": "_ if _ else _", "eval": "conditional_middle"}, "_ + _"]}])");
    for (const auto& row : Rows{{"2x |é|", 3},
                                {"5 if not 0 else 6", 5},
                                {"2 and 0 or 7", 1},
                                {"2 and 0", 0},
                                {"0b1-0110", 22},
                                {"0o777", 511},
                                {"0x1.8p1", 3},
                                {"0x1p-9999", 0},
                                {"0x1p9999", infinity},
                                {"1-0e-1", 1}}) {
        CHECK_MESSAGE(value_of(row.first, grammar) == row.second, row.first);
    }
    CHECK(test::summary(evaluate(parse(grammar, "1 + 2f")).error()) ==
          "no-meaning@2-3 no-meaning@4-6");
}

TEST_CASE("every fault is reported with its span, and nothing is guessed") {
    const std::vector<std::pair<std::string, std::string>> rows{
        {"y + sin", "unbound-name@0-1 unbound-name@4-7"},
        {"1 ? 2 : y", "unbound-name@8-9"},
        {"sine(1)", "unbound-name@0-4"},
        {"sin(1, 2) + atan2(1) + max()",
         "argument-count@0-9 argument-count@12-20 argument-count@23-28"},
        {"pi[0]", "no-meaning@2-3"},
        {"2(3)", "no-meaning@0-1"},
        {"1 +", "missing-operand@3-3"},
    };
    for (const auto& [text, expected] : rows) {
        CHECK(test::summary(evaluate(parse(math(), text)).error()) == expected);
    }
}
