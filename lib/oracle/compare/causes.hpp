// From many smallest disagreements to one finding for each cause.
#pragma once

#include "oracle/compare/explain.hpp"

#include <siding/oracle.hpp>

#include <vector>

namespace siding::oracle {

/// Takes them smallest first. Misgroupings come first, and so does each cause's clearest input.
[[nodiscard]] std::vector<std::vector<Finding>> by_cause(std::vector<Explained> all);

/// The first, with the others as its `similar`.
[[nodiscard]] Finding merged(const std::vector<Finding>& alike);

}  // namespace siding::oracle
