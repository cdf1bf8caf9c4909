// The value of a tree, on doubles. docs/eval.md lists the meanings, functions and constants.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace siding {

/// A variable hides the constant of the same name.
using Variables = std::map<std::string, double, std::less<>>;

/// Arithmetic is IEEE 754, so 1 / 0 is infinity. A tree that is not ok() fails with its own
/// diagnostics; any other fails with every name or operator that has no value or meaning.
Result<double, std::vector<Diagnostic>> evaluate(const Tree& tree, const Variables& variables = {});

}  // namespace siding
