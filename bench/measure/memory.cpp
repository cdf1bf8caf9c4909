// The size of a tree, and the allocations of a warm Parser.
#include "check.hpp"
#include "measure/heap.hpp"
#include "suite.hpp"
#include "workloads/shapes.hpp"
#include "workloads/short.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <stdexcept>

namespace bench {
namespace {

/// A benchmark of which only the count matters, so once is enough.
Reading add_count(const std::string& benchmark, const std::string& name,
                  std::function<double()> count) {
    add_benchmark(benchmark,
                  [name, count = std::move(count)](benchmark::State& state) {
                      while (state.KeepRunning()) {
                          state.counters[name] = count();
                      }
                  })
        ->Iterations(1)
        ->Repetitions(1);
    return counter(benchmark, name);
}

/// All the heap that the trees of siding::parse hold, less the bytes of their source.
double bytes_per_node(const siding::Grammar& grammar, const std::vector<std::string>& texts) {
    std::vector<siding::Tree> trees;
    trees.reserve(texts.size());
    std::size_t source = 0;
    std::size_t nodes = 0;
    const std::size_t before = heap_bytes();
    for (const std::string& text : texts) {
        nodes += trees.emplace_back(siding::parse(grammar, text)).size();
        source += text.size();
    }
    const std::size_t after = heap_bytes();
    if (after <= before + source) {
        throw std::runtime_error{"the trees are not on malloc's heap, so their size is unknown"};
    }
    return static_cast<double>(after - before - source) / static_cast<double>(nodes);
}

/// A buffer that grows by doubling looks best just before it does, so several sizes are tried.
double worst_bytes_per_node(const Shape& shape, Random random) {
    const siding::Grammar grammar = grammar_of(*shape.language);
    double worst = 0;
    for (std::size_t bytes = megabyte; bytes < 2 * megabyte; bytes += megabyte / 5) {
        worst = std::max(worst, bytes_per_node(grammar, {shape.generate(random, bytes)}));
    }
    return worst;
}

double warm_allocations(const Language& language, Lines lines, Random& random) {
    const siding::Grammar grammar = grammar_of(language);
    const std::size_t cold = allocations();
    siding::Parser parser{grammar};
    const auto round = [&] {
        for (const std::string_view line : lines) {
            benchmark::DoNotOptimize(&parser.parse(line));
        }
    };
    round();
    if (allocations() == cold) {
        throw std::runtime_error{"not even a cold Parser's allocations were counted"};
    }
    lines.shuffle(random);
    const std::size_t warm = allocations();
    round();
    return static_cast<double>(allocations() - warm);
}

}  // namespace

void add_memory(Suite& suite) {
    const std::uint64_t seed = suite.options.seed;

    std::vector<Reading> sizes;
    for (const Shape& shape : shapes) {
        if (shape.valid) {
            sizes.push_back(
                add_count(std::string{"memory/tree/"} + shape.name, "bytes_per_node",
                          [&shape, seed] { return worst_bytes_per_node(shape, Random{seed}); }));
        }
    }
    suite.figures.push_back(
        {"a tree's memory per node, worst shape", largest(sizes), " B", Target::at_most, 24});

    const Reading small = add_count("memory/tree/short", "bytes_per_node", [seed] {
        Random random{seed};
        return bytes_per_node(grammar_of(math_language), formulas(random));
    });
    suite.figures.push_back({"the same of short formulas, with each tree's header", small, " B"});

    const Reading warm = add_count("memory/warm", "allocations", [seed] {
        Random random{seed};
        double count = warm_allocations(math_language, Lines{formulas(random)}, random);
        count += warm_allocations(math_language, Lines{nested_formulas(random)}, random);
        return count + warm_allocations(c_language, Lines{c_code(random)}, random);
    });
    suite.figures.push_back({"allocations of a warm Parser", warm, "", Target::at_most, 0});
}

}  // namespace bench
