// Comparing values, and choosing operands that have one.
#pragma once

#include "oracle/cases/term.hpp"
#include "oracle/subject/session.hpp"

#include <span>
#include <string>

namespace siding::oracle {

/// All errors are alike, and so are all NaNs. Two integers must be equal, other numbers equal
/// within the relative tolerance, and anything else equal as text.
[[nodiscard]] bool same_value(const Reply& a, const Reply& b, double tolerance);

/// Whether it is one of `<`, `<=`, `>`, `>=`, `==` and `!=`.
[[nodiscard]] bool compares(std::string_view token);

/// False if powers, shifts and factorials of these operands could outgrow a double. An evaluator
/// with big integers would seem to hang on `7 ** 7 ** 7 ** 7`.
[[nodiscard]] bool stays_small(const Term& term, std::span<const std::string> operands);

}  // namespace siding::oracle
