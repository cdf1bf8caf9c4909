// Tables of input beside its grouping.
#pragma once

#include "support/grammars.hpp"

#include <doctest/doctest.h>

#include <initializer_list>

namespace test {

struct Row {
    std::string input;
    std::string parens;
    std::string diagnostics{};
};

/// Holds both paths to each row.
inline void check_rows(const siding::Grammar& grammar, std::initializer_list<Row> rows) {
    for (const Row& row : rows) {
        CAPTURE(row.input);
        const siding::Tree tree = siding::parse(grammar, row.input);
        CHECK(siding::to_parens(tree) == row.parens);
        CHECK(summary(tree.diagnostics()) == row.diagnostics);
        CHECK(tree == siding::parse_by_steps(grammar, row.input));
    }
}

}  // namespace test
