// What the stages that compile a grammar's operators share.
#pragma once

#include "grammar/fault.hpp"
#include "grammar/tables.hpp"
#include "text/quote.hpp"

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

/// One entry of `groups`, `closed` or a level.
struct Declaration {
    std::string place;
    OperatorSpec spec;
    bool is_group = false;
    std::optional<std::size_t> level;
};

/// Empty if all is well, else what is wrong with the declaration in hand.
using Objection = std::optional<std::string>;

using Declarations = Table<OperatorId, Declaration>;

inline Error fault_in(const Declaration& declaration, const std::string& what) {
    return fault_at(declaration.place, backquoted(declaration.spec.pattern) + ": " + what);
}

inline std::string cite(const Declaration& declaration) {
    return backquoted(declaration.spec.pattern) + " at " + declaration.place;
}

template <class Row>
std::vector<std::string_view> keys(const std::map<std::string, Row, std::less<>>& map) {
    std::vector<std::string_view> all;
    all.reserve(map.size());
    for (const auto& entry : map) {
        all.emplace_back(entry.first);
    }
    return all;
}

/// Names each operator and chooses how RPN spells it. All the words must be known.
Fault compile_names(Tables& tables, const Declarations& declared);

/// Compiles `forbid`, and marks the operators whose operands need a check.
Fault compile_mixes(Tables& tables);

}  // namespace siding::detail
