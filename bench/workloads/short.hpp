// Workloads of many short expressions. Each has about 2 MB, far more than a branch predictor holds.
#pragma once

#include "workloads/random.hpp"

#include <string>
#include <vector>

namespace bench {

/// Dense `math`, with every operator and every form of number.
std::vector<std::string> formulas(Random& random);
/// Dense `math` with only groups, calls, signs and `^ * / % + -`.
std::vector<std::string> basic_formulas(Random& random);
/// Formulas with a fault every dozen bytes or so, and at least one.
std::vector<std::string> faulty_formulas(Random& random);
/// `math` with brackets 50 to 500 deep, which a recursive parser can still take.
std::vector<std::string> nested_formulas(Random& random);
/// `c`, with long names, spaces, calls, strings and operators of several characters.
std::vector<std::string> c_code(Random& random);

}  // namespace bench
