// The line protocol: one start of COMMAND, with a batch of expressions in and answers out.
#pragma once

#include "oracle/subject/session.hpp"

#include <siding/result.hpp>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace siding::cli {

struct Protocol {
    std::vector<std::string> command;  ///< at least the program
    double timeout = 10;               ///< it has hung after so many seconds with no further answer
    char separator = '\n';             ///< ends each expression and each answer
};

Result<oracle::Run> exchange(const Protocol& protocol, const oracle::Batch& batch,
                             const std::function<void(std::size_t answered)>& progress);

}  // namespace siding::cli
