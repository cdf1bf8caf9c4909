// Timing a warm Parser::parse, which several measurements need.
#pragma once

#include "peers/peers.hpp"
#include "suite.hpp"

#include <siding/grammar.hpp>

#include <string>

namespace bench {

/// For benchmarks of which one round takes a second or so.
inline constexpr int long_repetitions = 3;

void time_parser(benchmark::State& state, const siding::Grammar& grammar, Input& input);

benchmark::internal::Benchmark* add_parser(const std::string& name, const Language& language,
                                           Input& input);

}  // namespace bench
