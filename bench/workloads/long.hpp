// Workloads of one expression, each of at least `bytes` bytes and hardly more.
#pragma once

#include "workloads/random.hpp"

#include <cstddef>
#include <string>

namespace bench {

/// Formulas in parentheses, joined by `+ - * /`.
std::string long_formula(Random& random, std::size_t bytes);
/// The same of faulty formulas.
std::string long_faulty_formula(Random& random, std::size_t bytes);
/// Lines of C, joined by the comma operator.
std::string long_c_code(Random& random, std::size_t bytes);
/// Groups, calls and indices, each inside the last: a level for every four bytes or so.
std::string nesting(Random& random, std::size_t bytes);
/// `a^-b^2…`: right-associative, so every operator waits for the end.
std::string tower(Random& random, std::size_t bytes);
/// `a<b<=2…`: one chain node.
std::string chain(Random& random, std::size_t bytes);
/// `f(a,b,2…)`: one call.
std::string arguments(Random& random, std::size_t bytes);

}  // namespace bench
