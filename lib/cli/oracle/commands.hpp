// The subcommands check, infer, cases and diff.
#pragma once

#include <functional>

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}  // namespace CLI

namespace siding::cli {

/// The one that the user chooses sets `action`, whose result is the exit code.
void add_oracle_commands(CLI::App& app, std::function<int()>& action);

}  // namespace siding::cli
