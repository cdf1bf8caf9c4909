// Compiles what a grammar says about operands. All its operators and words must be known.
//
// Each stage also notes the risks: the operators and atoms that make the check of a finished tree
// necessary. In a tree without them every node is an expression, no operand is forbidden and no
// group carries meaning.
#pragma once

#include "grammar/compile.hpp"
#include "operands/tables.hpp"

namespace siding::detail {

/// It comes before the states, since a sort can make an operand optional.
Fault compile_sorts(Tables& tables, OperandTables& out, const Declarations& declared);

/// `strict`, `forbid` and `significant`. It comes after the states, which get their risks.
Fault compile_rules(Tables& tables, OperandTables& out);

/// A failure suggests a pattern that exists.
Result<OperatorId, std::string> find_operator(const Tables& tables, std::string_view pattern);

/// A keyword, a contextual word, or a class such as `<string>`.
std::optional<SymbolId> find_atom(const Tables& tables, std::string_view text);

}  // namespace siding::detail
