// What a grammar costs: to parse with as it grows, and to build.
#include "check.hpp"
#include "measure/parsers.hpp"
#include "workloads/short.hpp"

#include <siding/grammar.hpp>
#include <siding/parse.hpp>

#include <string_view>

namespace bench {
namespace {

using siding::Assoc;
using siding::Grammar;

/// Operators that the input never uses, but that begin as its operators and names do, so that the
/// lexer has to tell them apart.
std::vector<std::string> unused_operators(std::size_t count) {
    constexpr std::string_view symbols = "+-*/^%<>=&|";
    constexpr std::string_view tails = "<>=&|~@#$";
    constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";
    constexpr auto endings = std::to_array<std::string_view>({"or", "mod", "div", "shift"});
    std::vector<std::string> patterns;
    for (std::size_t n = 0; patterns.size() < count; ++n) {
        const std::string symbol{symbols[n % symbols.size()], tails.at(n / symbols.size())};
        patterns.push_back("_ " + symbol + " _");
        const std::string_view ending = endings.at(n / letters.size());
        patterns.push_back(std::string{"_ "} + letters[n % letters.size()] + std::string{ending} +
                           " _");
    }
    patterns.resize(count);
    return patterns;
}

/// The ten that basic_formulas() uses, the group among them, with the rest on levels in between.
Grammar grammar_with(std::size_t operators) {
    const std::vector<std::pair<Assoc, std::vector<std::string>>> used{
        {Assoc::left, {"_ ( _,* )"}},
        {Assoc::right, {"_ ^ _"}},
        {Assoc::left, {"- _", "+ _"}},
        {Assoc::left, {"_ * _", "_ / _", "_ % _"}},
        {Assoc::left, {"_ + _", "_ - _"}}};
    constexpr std::size_t levels_between = 8;

    const std::vector<std::string> unused = unused_operators(operators - 10);
    std::vector<std::vector<std::string>> between(used.size() * levels_between);
    for (std::size_t n = 0; n < unused.size(); ++n) {
        between[n % between.size()].push_back(unused[n]);
    }

    siding::GrammarSpec spec{.numbers = {.separator = "_"}};
    spec.group("( _ )");
    for (std::size_t n = 0; n < between.size(); ++n) {
        if (n % levels_between == 0) {
            const auto& [assoc, patterns] = used[n / levels_between];
            spec.level(assoc, patterns);
        }
        if (!between[n].empty()) {
            spec.level(Assoc::left, between[n]);
        }
    }
    return Grammar::build(spec).value();
}

void add_sizes(Suite& suite) {
    Input& input = suite.input([](Random& random) {
        Lines lines{basic_formulas(random)};
        siding::Parser small{grammar_with(10)};
        siding::Parser large{grammar_with(200)};
        for (const std::string_view line : lines) {
            const siding::Tree& tree = large.parse(line);
            if (!tree.ok() || !siding::same_shape(tree, small.parse(line))) {
                fail_on(line, "the grammars of 10 and 200 operators do not agree on");
            }
        }
        return lines;
    });
    for (const std::size_t operators : {10U, 200U}) {
        add_benchmark("grammar/operators/" + std::to_string(operators),
                      [&input, operators](benchmark::State& state) {
                          time_parser(state, grammar_with(operators), input);
                      });
    }
    suite.figures.push_back({"time with 200 operators against 10",
                             ratio(speed("grammar/operators/10"), speed("grammar/operators/200")),
                             "x", Target::at_most, 1.2});
}

/// From JSON, since Grammar::builtin is free to keep what it has built.
void add_build(Suite& suite) {
    add_benchmark("grammar/build/c", [](benchmark::State& state) {
        const std::string json = grammar_of(c_language).to_json();
        while (state.KeepRunning()) {
            benchmark::DoNotOptimize(Grammar::from_json(json).value());
        }
        state.SetItemsProcessed(state.iterations());
    });
    suite.figures.push_back({"building the c grammar from JSON",
                             ratio(constant(1000), counter("grammar/build/c", "items_per_second")),
                             " ms", Target::at_most, 1});
}

}  // namespace

void add_grammars(Suite& suite) {
    add_sizes(suite);
    add_build(suite);
}

}  // namespace bench
