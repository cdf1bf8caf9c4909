// From the alternatives of an expression's rules to patterns.
#pragma once

#include "import/derivations.hpp"
#include "import/expression.hpp"
#include "import/notes.hpp"
#include "import/rules.hpp"

#include <optional>
#include <string>
#include <vector>

namespace siding::importer {

/// An alternative that gives a pattern, with the rules of its outer operands.
struct Source {
    SymbolId rule{};
    std::optional<Item> left;
    std::optional<Item> right;
};

struct Form {
    OperatorSpec spec;
    std::vector<Source> sources;  ///< at least one
    bool any_case = false;

    [[nodiscard]] bool has_left() const { return sources[0].left.has_value(); }
    [[nodiscard]] bool has_right() const { return sources[0].right.has_value(); }
};

/// Each pattern once, the shortest first. A keyword is a pattern of one word.
std::vector<Form> find_forms(const Rules& rules, Derivations& derivations,
                             const Expression& expression, Budget& budget, Notes& notes);

}  // namespace siding::importer
