#include "support/grammars.hpp"
#include "support/property.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <random>
#include <stdexcept>
#include <thread>

using namespace siding;
using test::math;

namespace {

using Column = std::vector<double>;
using Names = std::vector<std::string>;

/// It has every meaning.
const Grammar& logic() {
    static const Grammar grammar = test::grammar_of(R"json(
        "closed": [{"pattern": "<identifier> ( _,* )", "name": "call", "eval": "call"},
                   {"pattern": "[ _ ]", "eval": "absolute"}],
        "levels": [
        {"operators": [{"pattern": "_ !", "eval": "factorial"}]},
        {"operators": [{"pattern": "_ ^ _", "eval": "power"}]},
        {"operators": [{"pattern": "- _", "name": "neg", "eval": "negate"},
                       {"pattern": "+ _", "name": "pos", "eval": "identity"},
                       {"pattern": "~ _", "eval": "reciprocal"}, {"pattern": "not _", "eval": "not"}]},
        {"operators": [{"pattern": "_ * _", "eval": "multiply"}, {"pattern": "_ / _", "eval": "divide"},
                       {"pattern": "_ % _", "eval": "remainder"}, {"pattern": "_ mod _", "eval": "modulo"}]},
        {"operators": [{"pattern": "_ + _", "eval": "add"}, {"pattern": "_ - _", "eval": "subtract"}]},
        {"assoc": "chain", "operators": [
            {"pattern": "_ < _", "eval": "less"}, {"pattern": "_ <= _", "eval": "less_equal"},
            {"pattern": "_ > _", "eval": "greater"}, {"pattern": "_ >= _", "eval": "greater_equal"},
            {"pattern": "_ == _", "eval": "equal"}, {"pattern": "_ != _", "eval": "not_equal"}]},
        {"operators": [{"pattern": "_ and _", "eval": "and"}, {"pattern": "_ or _", "eval": "or"}]},
        {"assoc": "right", "operators": [{"pattern": "_ ? _ : _", "eval": "conditional"},
            {"pattern": "_ if _ else _", "eval": "conditional_middle"}]}])json");
    return grammar;
}

Formula compiled(std::string_view text, const Names& names, const Functions& functions = {}) {
    return Formula::compile(parse(logic(), text), names, functions).value();
}

/// The results, and every argument that the host's function got, in order.
struct Outcome {
    std::vector<std::uint64_t> results;
    Column log;

    friend bool operator==(const Outcome&, const Outcome&) = default;
};

/// Runs a formula of `x` and `y` by evaluate(), by rows and by columns.
std::array<Outcome, 3> three_ways(const std::string& text, const Column& x, const Column& y) {
    Column log;
    Functions functions;
    functions.define("note", [&](std::span<const double> arguments) {
        for (const double argument : arguments) {
            log.push_back(std::isnan(argument) ? -99 : argument);
        }
        return static_cast<double>(log.size() % 3);
    });
    const Tree tree = parse(logic(), text);
    const Formula formula = Formula::compile(tree, {"x", "y"}, functions).value();
    std::array<Outcome, 3> outcomes;
    for (std::size_t way = 0; way < 3; ++way) {
        Column results(x.size());
        for (std::size_t row = 0; row < x.size() && way < 2; ++row) {
            results[row] = way == 0
                               ? evaluate(tree, {{"x", x[row]}, {"y", y[row]}}, functions).value()
                               : formula(std::array{x[row], y[row]});
        }
        if (way == 2) {
            formula.evaluate(std::array<std::span<const double>, 2>{x, y}, results);
        }
        for (const double result : results) {
            outcomes[way].results.push_back(std::bit_cast<std::uint64_t>(result));
        }
        outcomes[way].log = std::exchange(log, {});
    }
    return outcomes;
}

bool agree(const std::string& text, const Column& x, const Column& y) {
    const auto [defined, rows, columns] = three_ways(text, x, y);
    return rows == defined && columns == defined;
}

/// Fills each `_` of a form with a smaller formula.
std::string random_formula(std::mt19937_64& random, std::size_t size, std::size_t kinds) {
    static const Names atoms{"x", "y", "x", "y", "0", "1", "2", "0.1", "4", "pi", "1e308"};
    // clang-format off
    static const Names forms{
        "_ + _", "_ - _", "_ * _", "_ / _", "_ ^ 2", "_ ? _ : _", "_ if _ else _", "_ and _",
        "_ or _", "_ < _", "_ <= _ != _", "_ > _ >= _ == _", "note(_)", "note()", "note(_, _, _)",
        "not _", "-_", "+_", "~_", "_!", "[_]", "_ % _", "_ mod _", "_ ^ _", "min(_)", "max(_, _, _)",
        "min(_, _)", "atan2(_, _)", "hypot(_, _)", "sin(_)", "exp(_)", "sqrt(_)", "floor(_)",
        "ceil(_)", "round(_)", "trunc(_)", "sign(_)", "ln(_)"};
    // clang-format on
    if (size == 0) {
        return atoms[random() % atoms.size()];
    }
    const std::string& form = forms[random() % (random() % 2 == 0 ? 4 : kinds) % forms.size()];
    std::string text = "(";
    --size;
    for (std::size_t at = 0; at < form.size(); ++at) {
        const std::size_t share = at == form.rfind('_') ? size : random() % (size + 1);
        size -= form[at] == '_' ? share : 0;
        text += form[at] == '_' ? random_formula(random, share, kinds) : form.substr(at, 1);
    }
    return text + ')';
}

std::string repeated(std::string_view text, std::size_t times) {
    std::string all;
    while (times-- > 0) {
        all += text;
    }
    return all;
}

}  // namespace

TEST_CASE("rows and columns give the bits of evaluate, and make its calls") {
    test::check_property([] {
        std::mt19937_64 random{*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())};
        const std::array<std::size_t, 4> kinds{5, 12, 15, 1000};
        const std::size_t size = random() % (random() % 32 == 0 ? 300 : 12);
        const std::string text = random_formula(random, size, kinds.at(random() % kinds.size()));
        const Column values{0,
                            -0.0,
                            1,
                            2,
                            -1.5,
                            0.3,
                            7.7,
                            1e-310,
                            std::nan(""),
                            -std::nan("1"),
                            -std::numeric_limits<double>::infinity()};
        Column x(9);
        Column y(9);
        for (Column* column : {&x, &y}) {
            std::ranges::generate(*column, [&] { return values[random() % values.size()]; });
        }
        RC_LOG() << text;
        RC_ASSERT(agree(text, x, y));
    });
}

TEST_CASE("every run of three operators gives the bits of evaluate") {
    for (std::string_view form :
         {"((x A y) B 0.7) C 1.9", "1.9 C ((x A y) B 0.7)", "(0.7 B (x A y)) C 1.9",
          "1.9 C (0.7 B (x A y))", "(x A y) C (0.7 B x)", "-y C ((x A y) B 0.7)",
          "-y C (0.7 B (x A y))", "-y C (-y B (x A y))"}) {
        for (const std::string start : {"x A y", "-x A y", "y A -x"}) {
            for (unsigned ops = 0; ops < 64; ++ops) {
                std::string text{form};
                text.replace(text.find("x A y"), 5, start);
                for (unsigned nth = 0; nth < 3; ++nth) {
                    text[text.find("ABC"[nth])] = "+-*/"[(ops >> (2 * nth)) % 4];
                }
                CHECK_MESSAGE(agree(text, {0.1}, {3.3}), text);
            }
        }
    }
}

TEST_CASE("a host's function runs only in the branch that is taken") {
    const double nan = std::nan("");
    for (const auto& [text, log] : std::vector<std::pair<std::string, Column>>{
             {"x ? note(1) : note(2)", {1, 2}},
             {"note(1) if x else note(2)", {1, 2}},
             {"x and note(y)", {10}},
             {"x or note(y)", {20}},
             {"0 < x < note(y)", {10}},
             {"0 and note(1)", {}},
             {"1 ? note(y) : note(0)", {10, 20, 30}},
             {"note(1) + note(2)", {1, 2, 1, 2, 1, 2}},
         }) {
        for (const Outcome& outcome : three_ways(text, {5, 0, nan}, {10, 20, 30})) {
            CHECK_MESSAGE(outcome.log == log, text);
        }
    }
}

TEST_CASE("functions have any arity and state, and a formula keeps them alive") {
    auto functions = std::make_unique<Functions>();
    functions->define("next", [count = std::make_unique<int>()]() mutable { return ++*count; })
        .define("sin", [](double) { return 100.0; })
        .define("digits", [](auto a, auto b, auto c) { return a * 100 + b * 10 + c; })
        .define("count", [](std::span<const double> all) { return all.size(); });
    const Formula formula = compiled(
        "next() * 1000 + digits(1, 2, x) + sin(0) + count() + count(1, 1)", {"x"}, *functions);
    CHECK(evaluate(parse(math(), "next()"), {}, *functions).value() == 1);
    functions.reset();
    CHECK(formula(std::array{3.0}) == 2225);
    CHECK(Formula{formula}(std::array{3.0}) == 3225);
    CHECK(formula.variables().front() == "x");
}

TEST_CASE("compile reports every fault, and calls nothing") {
    Functions functions;
    functions.define("one", [](double) -> double { throw std::runtime_error{"called"}; });
    functions.define("some", 2, 3, [](std::span<const double> all) { return all[1]; });
    const Tree tree = parse(logic(), "one(1) + z + one() + (0 and somee(w)) + some(1) + one");
    const auto faults = Formula::compile(tree, {"x"}, functions).error();
    CHECK(test::summary(faults) == "unbound-name@9-10 argument-count@13-18 unbound-name@28-33 "
                                   "unbound-name@34-35 argument-count@40-47 unbound-name@50-53");
    CHECK(faults[2].message == "no function is named `somee`; did you mean `some`?");
    CHECK(faults[4].message == "`some` takes 2 to 3 arguments, but has 1");
    CHECK(evaluate(tree, {}, functions).error() == faults);
    CHECK(test::summary(Formula::compile(parse(math(), "1 +"), {}).error()) ==
          "missing-operand@3-3");
    CHECK(!Formula::compile(parse(math(), "x"), {"x", "x"}));
    CHECK_THROWS_WITH(compiled("one(1)", {}, functions)({}), "called");
}

TEST_CASE("spans of the wrong size are refused") {
    const Formula formula = compiled("x + y", {"x", "y"});
    const Column three(3);
    Column two(2);
    using Columns = std::vector<std::span<const double>>;
    CHECK_THROWS_WITH_AS(formula(three),
                         "siding::Formula: it has 2 variables, but was given 3 values",
                         std::invalid_argument);
    CHECK_THROWS_AS(formula({}), std::invalid_argument);
    CHECK_THROWS_AS(formula.evaluate(Columns{two}, two), std::invalid_argument);
    CHECK_THROWS_WITH(formula.evaluate(Columns{two, three}, two),
                      "siding::Formula: the column of `y` has 3 values, but there is room for 2 "
                      "results");
}

TEST_CASE("columns may have any length, and the results may replace one") {
    const Formula formula = compiled("(x + 1) * (x - 1) + x", {"x"});
    for (const std::size_t rows : {0U, 1U, 8U, 255U, 256U, 257U, 1001U}) {
        Column column;
        Column expected;
        while (column.size() < rows) {
            const auto x = static_cast<double>(column.size());
            column.push_back(x);
            expected.push_back(x * x - 1 + x);
        }
        formula.evaluate(std::array{std::span<const double>{column}}, column);
        CHECK(column == expected);
    }
    Column results(20);
    compiled("6 * 7", {}).evaluate({}, results);
    CHECK(results == Column(20, 42));
}

TEST_CASE("depth and width have no limit") {
    const Column x{1, 0, 3, 4, 5, 6, 7, 8, 9};
    for (const std::size_t size : {100U, 300U, 5000U}) {
        CHECK(agree(repeated("(x * y) - (", size) + 'x' + repeated(")", size), x, x));
        CHECK(agree(repeated("x - y ? -x : ", size) + 'x', x, Column(9, 4)));
        CHECK(agree("note(" + repeated("-x, ", size) + "y)", x, x));
    }
    CHECK(compiled(repeated("-", 200'000) + 'x', {"x"})(std::array{2.0}) == 2);
}

TEST_CASE("a host's function may run another large formula") {
    const auto deep = [](const char* inmost) {
        return repeated("-x + (", 300) + inmost + repeated(")", 300);
    };
    Functions functions;
    functions.define(
        "inner", [inner = compiled(deep("x"), {"x"})](double x) { return inner(std::array{x}); });
    CHECK(compiled(deep("inner(2)"), {"x"}, functions)(std::array{1.0}) == -300 - 598);
}

TEST_CASE("threads share a large formula") {
    const Formula formula = compiled(repeated("-x + (", 300) + 'x' + repeated(")", 300), {"x"});
    const auto add_up = [&](double x, double& sum) {
        for (int round = 0; round < 2000; ++round) {
            sum += formula(std::array{x});
        }
    };
    std::array<double, 2> sums{};
    std::thread other{add_up, 1, std::ref(sums[0])};
    add_up(2, sums[1]);
    other.join();
    CHECK(sums == std::array{-299.0 * 2000, -598.0 * 2000});
}

TEST_CASE("a tree lists its variables, and a number its value") {
    CHECK(variables_of(parse(math(), "b * (f)(a, pi) + b[i] + sin(sin) - 1 +")) ==
          Names{"b", "a", "i", "sin"});
    CHECK(variables_of(parse(logic(), "f(x, g())")) == Names{"x"});
    CHECK(variables_of(parse(Grammar::builtin("python").value(), "a or 's' or None")) ==
          Names{"a"});
    const Tree tree = parse(Grammar::builtin("c").value(), "0x10 + 1'000.5 + 2u + x");
    CHECK(number_of(tree[0]) == 16);
    CHECK(number_of(tree[1]) == 1000.5);
    for (std::size_t index = 2; index < tree.size(); ++index) {
        CHECK(!number_of(tree[index]));
    }
}

TEST_CASE("a leading zero makes a whole number octal where the grammar says so") {
    const auto value = [](const char* grammar, const char* text) {
        return number_of(parse(Grammar::builtin(grammar).value(), text).root());
    };
    CHECK(value("c", "017") == 15);
    CHECK(value("c", "0'17") == 15);
    CHECK(value("c", "017.5") == 17.5);
    CHECK(value("c", "017e1") == 170);
    CHECK(value("c", "0x017") == 23);
    CHECK(value("javascript", "017") == 15);
    CHECK(value("javascript", "018") == 18);
    CHECK(value("lua", "017") == 17);
}

TEST_CASE("implicit products stand beside calls, and modulo is floored") {
    const Grammar implicit = Grammar::from_file(TESTS_FOLDER "/worked/implicit.json").value();
    for (const auto& row : std::vector<std::pair<std::string, double>>{{"2(3 + 4) * sqrt(9)", 42},
                                                                       {"2(3)^2", 18},
                                                                       {"(-7) mod 4", 1},
                                                                       {"7 mod (-4)", -1},
                                                                       {"(-7) mod (-4)", -3},
                                                                       {"7.5 mod 2", 1.5}}) {
        const Tree tree = parse(implicit, row.first);
        CHECK_MESSAGE(evaluate(tree).value() == row.second, row.first);
        CHECK_MESSAGE(Formula::compile(tree, {}).value()({}) == row.second, row.first);
    }
    CHECK(!std::signbit(evaluate(parse(implicit, "(-8) mod 4")).value()));
    CHECK(std::isnan(evaluate(parse(implicit, "1 mod 0")).value()));
}
