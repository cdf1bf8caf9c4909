// What a run did not show, and the findings that Options::strict makes of it.
#pragma once

#include "oracle/compare/judge.hpp"

#include <siding/oracle.hpp>

#include <span>
#include <string>
#include <vector>

namespace siding::oracle {

/// Fills in the pairs, the operators that stayed undecided, and those that look alike.
void note_unshown(Report& report, std::span<const std::string> cases, const Judge& judge);

/// Each inner list has one cause. The kinds that the options ignore are left out.
[[nodiscard]] std::vector<std::vector<Finding>> strict_findings(const Report& report,
                                                                const Vocabulary& vocabulary);

}  // namespace siding::oracle
