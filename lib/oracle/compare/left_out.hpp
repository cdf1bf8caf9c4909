// The operands and spellings that a subject does not have. They show nothing about its table, so
// their cases go, and the report lists them.
#pragma once

#include "oracle/cases/cases.hpp"
#include "oracle/compare/judge.hpp"
#include "oracle/subject/session.hpp"

#include <siding/oracle.hpp>

#include <string>
#include <vector>

namespace siding::oracle {

void drop_cases_with(const std::vector<std::string>& operands, Cases& cases,
                     const Grammar& grammar);

/// Asks about each sample atom alone. It returns those that are rejected, or that come back in a
/// form that cannot be compared.
[[nodiscard]] std::vector<std::string> leave_out_operands(Cases& cases, Judge& judge,
                                                          const Session& session);

/// Decides the usual cases, and returns the optional layouts in which most operators get no tree.
[[nodiscard]] std::vector<LeftOut> leave_out_spellings(Cases& cases, Judge& judge);

}  // namespace siding::oracle
