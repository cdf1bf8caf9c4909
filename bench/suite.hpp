// What the measurements register with: their inputs, and their rows of the closing table.
#pragma once

#include "figures.hpp"
#include "workloads/lines.hpp"
#include "workloads/random.hpp"

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace bench {

inline constexpr std::size_t megabyte = 1'000'000;

struct Options {
    std::uint64_t seed = 1;
    std::size_t megabytes = 100;  ///< of the largest inputs
    std::size_t error_megabytes =
        10;  ///< of the largest with errors, whose printing needs much memory
    std::vector<std::string> formulas;  ///< from the user's file
    /// By built-in grammar, from the user's files.
    std::map<std::string, std::vector<std::string>> real_code;
    bool check_only = false;
    std::optional<std::size_t> rounds;  ///< only parse `formulas` so often
};

/// Lines that are made and checked at their first use, so a filtered run pays for no others.
class Input {
public:
    /// Throws std::runtime_error if its check fails.
    using Make = std::function<Lines(Random&)>;

    Input(Make make, std::uint64_t seed) : make_(std::move(make)), random_(seed) {}

    const Lines& lines() {
        if (!lines_) {
            lines_ = make_(random_);
        }
        return *lines_;
    }

    const Lines& reshuffled() {
        lines();
        lines_->shuffle(random_);
        return *lines_;
    }

private:
    Make make_;
    Random random_;
    std::optional<Lines> lines_;
};

struct Suite {
    Options options;
    std::deque<Input> inputs{};
    std::vector<Figure> figures{};

    Input& input(Input::Make make) { return inputs.emplace_back(std::move(make), options.seed); }
};

/// Each adds benchmarks and figures, and runs nothing.
void add_parsers(Suite& suite);
void add_command(Suite& suite);
void add_scaling(Suite& suite);
void add_hostile(Suite& suite);
void add_memory(Suite& suite);
void add_grammars(Suite& suite);
void add_evaluation(Suite& suite);

/// 1, 10, 100 and so on, and then `top`.
std::vector<std::size_t> sizes_up_to(std::size_t top);

inline auto* add_benchmark(const std::string& name, std::function<void(benchmark::State&)> run) {
    return benchmark::RegisterBenchmark(name.c_str(), std::move(run))
        ->Unit(benchmark::kMillisecond);
}

/// Times rounds of `work` on every line, after one round that warms its buffers.
void time_rounds(benchmark::State& state, Input& input, auto work) {
    const auto round = [&](const Lines& lines) {
        for (const std::string_view line : lines) {
            benchmark::DoNotOptimize(work(line));
        }
    };
    round(input.lines());
    while (state.KeepRunning()) {
        state.PauseTiming();
        const Lines& lines = input.reshuffled();
        state.ResumeTiming();
        round(lines);
    }
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(input.lines().bytes()));
}

}  // namespace bench
