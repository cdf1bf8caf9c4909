// `siding import`.
#pragma once

#include <string>
#include <vector>

namespace siding::cli {

struct ImportOptions {
    std::string file;
    std::string rule;
    std::vector<std::string> tokens;  ///< NAME=TEXT
};

/// Returns the exit code.
int run_import(const ImportOptions& options);

}  // namespace siding::cli
