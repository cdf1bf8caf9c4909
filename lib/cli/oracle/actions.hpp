// What the oracle's subcommands do once their arguments are read. Each returns the exit code.
#pragma once

#include <siding/oracle.hpp>

#include <string>
#include <vector>

namespace siding::cli {

struct OracleArguments {
    std::string grammar;
    std::string second_grammar;
    std::vector<std::string> command;
    oracle::Options options;
    double timeout = 10;
    bool json = false;
};

int run_check(const OracleArguments& arguments);
int run_infer(const OracleArguments& arguments);
int run_cases(const OracleArguments& arguments);
int run_diff(const OracleArguments& arguments);

}  // namespace siding::cli
