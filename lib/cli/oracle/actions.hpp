// What the oracle's subcommands do once their arguments are read. Each returns the exit code.
#pragma once

#include <siding/oracle.hpp>

#include <optional>
#include <string>
#include <vector>

namespace siding::cli {

struct OracleArguments {
    std::string grammar = "math";
    std::string second_grammar;
    std::vector<std::string> command;
    oracle::Options options;
    std::vector<std::string> corpus_files;
    std::optional<std::string> baseline_file;
    double timeout = 10;
    bool json = false;
};

/// Puts the corpus and the baseline into the options.
std::optional<Error> read_files(OracleArguments& arguments);

int run_check(const OracleArguments& arguments);
int run_infer(const OracleArguments& arguments);
int run_cases(const OracleArguments& arguments);
int run_diff(const OracleArguments& arguments);

}  // namespace siding::cli
