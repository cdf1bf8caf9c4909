// What the stages that compile a grammar's operators share.
#pragma once

#include "grammar/tables.hpp"
#include "lex/compile_lexicon.hpp"
#include "spec/fault.hpp"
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

/// Makes each operator's form and words, and lists where each was declared.
Fault compile_operators(Tables& tables, Declarations& declared);

// For these, all the operators and words must be known.

Fault compile_states(Tables& tables, const Declarations& declared);

Fault compile_names(Tables& tables, const Declarations& declared);

}  // namespace siding::detail
