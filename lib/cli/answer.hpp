// Answers one expression, or each line of many.
#pragma once

#include "cli/input.hpp"

#include <siding/diagnostic.hpp>
#include <siding/grammar.hpp>
#include <siding/tree.hpp>

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::cli {

struct Outcome {
    std::span<const Diagnostic> faults;
    const Tree* tree = nullptr;  ///< if they are its own, and so can have fixes

    Outcome(const std::vector<Diagnostic>& others) : faults(others) {}
    Outcome(const Tree& parsed) : faults(parsed.diagnostics()), tree(&parsed) {}
};

/// Appends the result for an expression, if there is one, and returns its faults.
using Answer = std::function<Outcome(std::string_view text, std::string& out)>;

int answer_whole(Input& input, const Answer& answer);

/// Where `self_describing`, the result stands for a faulty or blank line too.
int answer_lines(Input& input, const Grammar& grammar, const Answer& answer, bool self_describing);

}  // namespace siding::cli
