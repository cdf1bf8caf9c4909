// Compiled formulas, a row at a time and by columns, against muParser and ExprTk.
#include "peers/evaluators.hpp"
#include "suite.hpp"
#include "workloads/short.hpp"

#include <siding/siding.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <ctime>
#include <map>
#include <memory>
#include <stdexcept>

namespace bench {
namespace {

constexpr std::size_t row_count = 512;
constexpr std::size_t generated_count = 2000;

/// The same values, from 0.5 to 2.5, by row and by column.
struct Table {
    explicit Table(Random& random) : rows(row_count), columns(Row{}.size()) {
        for (Row& row : rows) {
            for (std::size_t nth = 0; nth < row.size(); ++nth) {
                row.at(nth) = 0.5 + static_cast<double>(random.below(2'000'000)) / 1e6;
                columns[nth].push_back(row.at(nth));
            }
        }
    }

    std::vector<Row> rows;
    std::vector<std::vector<double>> columns;
};

using Contenders = std::map<std::string, Evaluator>;

Contenders ours(const siding::Formula& formula, const Table& table) {
    const std::size_t width = formula.variables().size();
    std::vector<std::span<const double>> columns{table.columns.begin(), table.columns.end()};
    columns.resize(width);
    const auto by_rows = [formula, width](std::span<const Row> rows, std::span<double> results) {
        Row current{};
        run_rows(rows, results, current, [&] { return formula({current.data(), width}); });
    };
    const auto by_columns = [formula, columns](std::span<const Row>, std::span<double> results) {
        formula.evaluate(columns, results);
    };
    return {{"rows", by_rows}, {"columns", by_columns}};
}

std::vector<double> results_of(const Evaluator& evaluator, const Table& table) {
    std::vector<double> results(row_count);
    evaluator(table.rows, results);
    return results;
}

/// Gives the results, once rows, columns and evaluate() have given the same bits.
std::vector<double> checked_results(const siding::Tree& tree, std::span<const std::string> names,
                                    const Contenders& contenders, const Table& table) {
    const auto bits = [](double value) { return std::bit_cast<std::uint64_t>(value); };
    std::vector<double> results = results_of(contenders.at("rows"), table);
    siding::Variables first_row;
    for (std::size_t nth = 0; nth < names.size(); ++nth) {
        first_row[names[nth]] = table.rows[0].at(nth);
    }
    if (bits(siding::evaluate(tree, first_row).value()) != bits(results[0]) ||
        !std::ranges::equal(results, results_of(contenders.at("columns"), table), {}, bits, bits)) {
        throw std::runtime_error{"the ways of evaluating differ on " + std::string{tree.source()}};
    }
    return results;
}

/// The peers reorder arithmetic, so they need only come near, on most rows.
bool comes_near(std::span<const double> results, std::span<const double> expected) {
    std::size_t near = 0;
    for (std::size_t at = 0; at < results.size(); ++at) {
        const double error = std::abs(results[at] - expected[at]);
        near += error <= 1e-6 * std::max(1.0, std::abs(expected[at])) ? 1U : 0U;
    }
    return near > results.size() / 2;
}

/// None unless all of them compute the formula.
Contenders contenders_for(std::string_view line, const Table& table) {
    static const siding::Grammar math = siding::Grammar::builtin("math").value();
    const std::string text{line};
    const siding::Tree tree = siding::parse(math, text);
    const std::vector<std::string> names = siding::variables_of(tree);
    const auto formula = siding::Formula::compile(tree, names);
    if (!formula || names.size() > Row{}.size()) {
        return {};
    }
    Contenders all = ours(formula.value(), table);
    const std::vector<double> expected = checked_results(tree, names, all, table);
    Contenders peers{{"muparser", muparser_evaluator(text, names)}};
    if (has_exprtk()) {
        peers["exprtk"] = exprtk_evaluator(text, names);
    }
    for (const auto& [name, peer] : peers) {
        if (!peer || !comes_near(results_of(peer, table), expected)) {
            return {};
        }
    }
    all.merge(peers);
    return all;
}

double processor_nanoseconds() {
    timespec now{};
    if (clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now) != 0) {
        throw std::runtime_error{"cannot read the processor time"};
    }
    return static_cast<double>(now.tv_sec) * 1e9 + static_cast<double>(now.tv_nsec);
}

/// Doubles the passes until reading the clock counts for little.
double nanoseconds_for_a_row(const Evaluator& evaluator, const Table& table) {
    constexpr double long_enough = 25'000;
    std::vector<double> results = results_of(evaluator, table);
    for (std::size_t passes = 1;; passes *= 2) {
        const double start = processor_nanoseconds();
        for (std::size_t pass = 0; pass < passes; ++pass) {
            evaluator(table.rows, results);
        }
        if (const double time = processor_nanoseconds() - start; time >= long_enough) {
            return time / static_cast<double>(passes * row_count);
        }
    }
}

/// Each counter is a geometric mean over the formulas.
void time_formulas(benchmark::State& state, const Lines& lines, const Table& table) {
    std::map<std::string, double> logarithms;
    double timed = 0;
    while (state.KeepRunning()) {
        for (const std::string_view line : lines) {
            const Contenders contenders = contenders_for(line, table);
            timed += contenders.empty() ? 0 : 1;
            for (const auto& [name, evaluator] : contenders) {
                logarithms[name] += std::log(nanoseconds_for_a_row(evaluator, table));
            }
        }
    }
    state.counters["formulas"] = timed;
    for (const auto& [name, sum] : logarithms) {
        state.counters[name] = std::exp(sum / timed);
    }
}

void add_workload(Suite& suite, const std::string& workload, Target target,
                  const std::function<std::vector<std::string>(Random&)>& generate) {
    Random values{suite.options.seed};
    const auto table = std::make_shared<const Table>(values);
    Input& input = suite.input([generate, table](Random& random) {
        Lines lines{generate(random)};
        for (const std::string_view line : lines) {
            contenders_for(line, *table);  // for its check
        }
        return lines;
    });
    const std::string name = "eval/" + workload;
    add_benchmark(
        name,
        [&input, table](benchmark::State& state) { time_formulas(state, input.lines(), *table); })
        ->Iterations(1)
        ->Repetitions(3);
    const auto add = [&](const char* title, Reading reading, const char* unit, double bound = 0) {
        suite.figures.push_back({name + ": " + title, std::move(reading), unit,
                                 bound > 0 ? target : Target::none, bound});
    };
    const auto time = [&](const char* contender) { return counter(name, contender); };
    add("formulas that all compute", counter(name, "formulas"), "");
    add("a row", time("rows"), " ns");
    add("a row, against muParser", ratio(time("muparser"), time("rows")), "x", 1.3);
    add("a row, against ExprTk", ratio(time("exprtk"), time("rows")), "x");
    add("by columns, for each row", time("columns"), " ns");
    add("by columns, against muParser's rows", ratio(time("muparser"), time("columns")), "x", 10);
    add("by columns, against ExprTk's rows", ratio(time("exprtk"), time("columns")), "x");
}

}  // namespace

void add_evaluation(Suite& suite) {
    add_workload(suite, "formulas", Target::none, [](Random& random) {
        std::vector<std::string> lines = basic_formulas(random);
        lines.resize(generated_count);
        return lines;
    });
    if (!suite.options.formulas.empty()) {
        add_workload(suite, "file", Target::at_least,
                     [&suite](Random&) { return suite.options.formulas; });
    }
}

}  // namespace bench
