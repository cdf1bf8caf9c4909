// Which rule is the expression, and what each other symbol is to it.
#pragma once

#include "import/derivations.hpp"
#include "import/rules.hpp"

#include <optional>

namespace siding::importer {

/// The rule for which most operators may stand, unless it is a statement or a list.
std::optional<SymbolId> find_expression(const Rules& rules, Derivations& derivations,
                                        Budget& budget);

struct Expression {
    Expression(const Rules& rules, Derivations& derivations, SymbolId rule);

    SymbolId root;
    /// What may stand alone for the root: its levels, operators and atoms.
    Marks members;
    /// The rules that are an `_` wherever they stand: the levels, the operators with an outer
    /// operand, and each choice that has one of those.
    Marks operands;
    /// The members that hold an expression, and each choice among members that has one. At the
    /// start of an alternative, each is an `_`.
    Marks compound;
    /// The other rules for which an identifier may stand, such as a field or a type.
    Marks names;
};

}  // namespace siding::importer
