// Evaluators that compile a formula once, behind one timed loop.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <span>
#include <string>

namespace bench {

/// The values of a formula's variables, in their order.
using Row = std::array<double, 8>;

/// Fills a result for each row. It is empty if the evaluator does not take the formula.
using Evaluator = std::function<void(std::span<const Row> rows, std::span<double> results)>;

/// The peers read variables from fixed addresses, so each row is copied there. siding gets its
/// rows in the same way, though it could read them where they are.
void run_rows(std::span<const Row> rows, std::span<double> results, Row& current, auto value) {
    for (std::size_t at = 0; at < rows.size(); ++at) {
        current = rows[at];
        results[at] = value();
    }
}

Evaluator muparser_evaluator(const std::string& text, std::span<const std::string> variables);

/// Whether its header was found.
bool has_exprtk();
Evaluator exprtk_evaluator(const std::string& text, std::span<const std::string> variables);

}  // namespace bench
