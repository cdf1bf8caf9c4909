// What operators are called where their parts cannot stand for them: in RPN and S-expressions.
//
//   neg         an operator's name
//   call/3      one with a list, and its number of operands
//   member:x    one with `<identifier>`, and that identifier
//   _<_<=_      a chain
#pragma once

#include "grammar/tables.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

inline constexpr std::string_view missing_item = "<M>";
inline constexpr std::string_view juxtaposed_item = "<J>";

/// The pattern without spaces.
std::string default_name(std::string_view pattern);

/// A link's share of a chain's name: `_not-in` for `_ not in _`.
std::string link_name(std::string_view pattern);

struct NamedUse {
    std::vector<OperatorId> operators;  ///< one, or the links of a chain
    std::size_t operands = 0;
    std::string_view identifier;
};

/// Reads any of the forms above.
std::optional<NamedUse> read_name(const Tables& tables, std::string_view text);

/// Reads any but the first. No operator's name may pass this.
std::optional<NamedUse> read_compound_name(const Tables& tables, std::string_view text);

}  // namespace siding::detail
