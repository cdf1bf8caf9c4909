// The line protocol: one start of COMMAND, with a batch of expressions in and answers out.
#pragma once

#include "oracle/subject/session.hpp"

#include <siding/result.hpp>

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace siding::cli {

/// It has hung once `timeout` seconds pass with no further answer. Requires a command.
Result<oracle::Run> exchange(const std::vector<std::string>& command,
                             std::span<const std::string> inputs, double timeout,
                             const std::function<void(std::size_t answered)>& progress);

}  // namespace siding::cli
