// Which operators RPN writes as their own word, and not by name.
#pragma once

#include "grammar/tables.hpp"

#include <optional>

namespace siding::detail {

struct RpnTables {
    /// A word stands for its binary operator, or else for its only operator.
    Table<SymbolId, std::optional<OperatorId>> operator_of;
};

RpnTables compile_rpn(const Tables& tables);

}  // namespace siding::detail
