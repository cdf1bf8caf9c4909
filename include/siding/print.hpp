// A tree as text. docs/formats.md describes each form. None ends with a newline.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <string>
#include <vector>

namespace siding {

/// `1 2 3 * +`, which parse_rpn() reads back.
[[nodiscard]] std::string to_rpn(const Tree& tree);
/// `(1 + (2 * 3))`: exactly one pair around each operator application.
[[nodiscard]] std::string to_parens(const Tree& tree);
/// `(+ 1 (* 2 3))`
[[nodiscard]] std::string to_sexpr(const Tree& tree);
/// `1 + 2 * 3`: the fewest parentheses that parse back to the same shape.
[[nodiscard]] std::string to_infix(const Tree& tree);
/// The same two, but they fail where those can only give their nearest text: with the tree's own
/// diagnostics, or with `inexpressible` if no text is found that parses back to the same shape.
Result<std::string, std::vector<Diagnostic>> try_to_parens(const Tree& tree);
Result<std::string, std::vector<Diagnostic>> try_to_infix(const Tree& tree);
/// One line: the source, a flat node list with spans, and the diagnostics.
[[nodiscard]] std::string to_json(const Tree& tree);
/// An indented drawing for people, a line for each node.
[[nodiscard]] std::string to_tree(const Tree& tree);
/// A Graphviz graph.
[[nodiscard]] std::string to_dot(const Tree& tree);

}  // namespace siding
