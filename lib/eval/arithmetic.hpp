// What numbers, constants, functions and the meanings of operators come to, on doubles.
#pragma once

#include "grammar/meanings.hpp"

#include <siding/grammar_spec.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

namespace siding::detail {

/// The nearest double to a number as the lexer takes it. None if it has a suffix.
std::optional<double> number_value(std::string_view text, const NumberSpec& numbers);

std::optional<double> constant_value(std::string_view name);

/// Any meaning but `none` and `call`, with as many operands as it takes.
double apply(Meaning meaning, std::span<const double> operands);

struct Function {
    std::string_view name;
    double (*of_one)(double) = nullptr;
    double (*of_two)(double, double) = nullptr;
    bool of_many = false;  ///< it takes one or more arguments, and folds them with `of_two`
};

std::span<const Function> functions();

}  // namespace siding::detail
