// The benchmark's command line. See docs/performance.md.
#include "figures.hpp"
#include "suite.hpp"

#include <siding/parse.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <charconv>
#include <fstream>
#include <iostream>
#include <limits>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace bench {
namespace {

struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

void print_help() {
    std::cout
        << "usage: siding_bench [FLAG]...\n"
           "  --seed=N             of the workloads and their order (default 1)\n"
           "  --formulas=FILE      a further workload: one `math` formula a line\n"
           "  --real=GRAMMAR:FILE  a further workload: one expression of that grammar a line\n"
           "  --rounds=N           only parse the formulas N times, for counting instructions\n"
           "  --megabytes=N        the largest valid input (default 100; checking only, 1)\n"
           "  --error-megabytes=N  the largest with errors (default: the same, up to 10)\n"
           "  --check-only         check that all parsers agree, and time nothing\n"
           "It also takes Google Benchmark's flags:\n"
        << std::flush;
    benchmark::PrintDefaultHelp();
}

std::uint64_t read_number(std::string_view flag, std::string_view text, std::uint64_t least,
                          std::uint64_t most) {
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
    if (error != std::errc{} || end != text.end() || number < least || number > most) {
        throw UsageError{std::string{flag} + " needs a whole number from " + std::to_string(least) +
                         " to " + std::to_string(most)};
    }
    return number;
}

std::vector<std::string> read_formulas(const std::string& path) {
    constexpr std::size_t longest = 4096;  // so that no recursive peer overflows its stack
    std::ifstream file{path};
    std::vector<std::string> formulas;
    for (std::string line; std::getline(file, line);) {
        if (line.size() > longest) {
            throw UsageError{path + " has a line of over " + std::to_string(longest) + " bytes"};
        }
        if (line.find_first_not_of(" \t\r") != std::string::npos) {
            formulas.push_back(line);
        }
    }
    if (!file.eof() || formulas.empty()) {
        throw UsageError{file.eof() ? path + " has no formula" : "cannot read '" + path + "'"};
    }
    return formulas;
}

/// Reads the flags that Google Benchmark has left.
Options read_options(std::span<char*> arguments) {
    Options options;
    std::optional<std::size_t> megabytes;
    std::optional<std::size_t> error_megabytes;
    for (const std::string_view argument : arguments) {
        const std::string_view flag = argument.substr(0, argument.find('=') + 1);
        const std::string_view value = argument.substr(flag.size());
        if (argument == "--check-only") {
            options.check_only = true;
        } else if (flag == "--seed=") {
            options.seed = read_number(flag, value, 0, std::numeric_limits<std::uint64_t>::max());
        } else if (flag == "--megabytes=") {
            megabytes = read_number(flag, value, 1, 1000);
        } else if (flag == "--error-megabytes=") {
            error_megabytes = read_number(flag, value, 1, 1000);
        } else if (flag == "--formulas=") {
            options.formulas = read_formulas(std::string{value});
        } else if (const std::size_t colon = value.find(':');
                   flag == "--real=" && colon != std::string_view::npos) {
            options.real_code[std::string{value.substr(0, colon)}] =
                read_formulas(std::string{value.substr(colon + 1)});
        } else if (flag == "--rounds=") {
            options.rounds = read_number(flag, value, 1, 1000);
        } else {
            throw UsageError{"unknown argument '" + std::string{argument} + "'; try --help"};
        }
    }
    options.megabytes = megabytes.value_or(options.check_only ? 1 : options.megabytes);
    options.error_megabytes =
        error_megabytes.value_or(std::min(options.megabytes, options.error_megabytes));
    return options;
}

Options initialize(std::span<char*> given) {
    // These come first, so that the user's flags override them.
    std::vector<std::string> defaults{"--benchmark_repetitions=11", "--benchmark_min_time=0.03",
                                      "--benchmark_enable_random_interleaving=true",
                                      "--benchmark_display_aggregates_only=true"};
    std::vector<char*> arguments{given.begin(), given.end()};
    for (std::string& flag : defaults) {
        arguments.insert(arguments.begin() + 1, flag.data());
    }
    auto count = static_cast<int>(arguments.size());
    benchmark::Initialize(&count, arguments.data(), print_help);
    return read_options(std::span{arguments}.first(static_cast<std::size_t>(count)).subspan(1));
}

void check(Suite& suite) {
    std::size_t expressions = 0;
    for (Input& input : suite.inputs) {
        expressions += input.lines().size();
    }
    std::cout << "no difference in " << suite.inputs.size() << " inputs of " << expressions
              << " expressions\n";
}

void parse_only(const Options& options) {
    siding::Parser parser{siding::Grammar::builtin("math").value()};
    for (std::size_t round = 0; round < *options.rounds; ++round) {
        for (const std::string& formula : options.formulas) {
            benchmark::DoNotOptimize(&parser.parse(formula));
        }
    }
}

void measure(const Suite& suite) {
    benchmark::AddCustomContext("compiler", COMPILER);
    benchmark::AddCustomContext("seed", std::to_string(suite.options.seed));
    Results results;
    if (benchmark::RunSpecifiedBenchmarks(&results) == 0) {
        throw UsageError{"the filter matches no benchmark"};
    }
    print_figures(results.on_console() ? std::cout : std::cerr, suite.figures, results);
}

}  // namespace
}  // namespace bench

int main(int argc, char** argv) {
    using namespace bench;
    try {
        Suite suite{initialize({argv, static_cast<std::size_t>(argc)})};
        for (const auto add : {add_parsers, add_command, add_scaling, add_hostile, add_memory,
                               add_grammars, add_evaluation}) {
            add(suite);
        }
        if (suite.options.rounds) {
            parse_only(suite.options);
        } else if (suite.options.check_only) {
            check(suite);
        } else {
            measure(suite);
        }
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "siding_bench: " << error.what() << '\n';
        return dynamic_cast<const UsageError*>(&error) == nullptr ? 1 : 2;
    }
}
