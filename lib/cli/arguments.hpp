// Tells options from expressions, before CLI11 reads the arguments. It would take `-1 - 2` for an
// option, `++` for the end of a subcommand, `eval` for the start of one, and the argument after
// `--to=` for that option's value.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace siding::cli {

/// No argument can hold this byte, so it can mark one as an expression.
inline constexpr char expression_mark = '\0';

enum class OptionKind : std::uint8_t { unknown, flag, with_value };

struct Syntax {
    std::function<OptionKind(const std::string& name)> kind_of;
    bool takes_expression = false;
};

/// Of the arguments after a subcommand's name: marks each expression, and gives a value that was
/// joined to its option an argument of its own.
std::vector<std::string> disambiguate(std::span<const std::string> arguments, const Syntax& syntax);

}  // namespace siding::cli
