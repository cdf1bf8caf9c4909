// The subcommands that work on expressions and grammars. Each returns its exit code.
#pragma once

#include "cli/input.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace siding::cli {

struct Options {
    std::string grammar = "math";
    InputChoice input;
    std::size_t max_depth = SIZE_MAX;
    std::string from = "infix";
    std::string to;  ///< empty: the subcommand's first format
    bool lines = false;
    std::size_t cursor = SIZE_MAX;
    std::vector<std::string> variables;  ///< NAME=VALUE
};

std::vector<std::string> parse_formats();
std::vector<std::string> trace_formats();

int run_parse(const Options& options);
int run_trace(const Options& options);
int run_eval(const Options& options);
int run_inspect(const Options& options);
int run_grammar(const std::optional<std::string>& name, const Options& options);

}  // namespace siding::cli
