#include <siding/siding.hpp>

#include <iostream>

int main() {
    const siding::Grammar grammar = siding::Grammar::builtin("math").value();
    const siding::Tree tree = siding::parse(grammar, "1 + 2 * 3");
    if (tree.ok()) {
        std::cout << siding::to_rpn(tree) << '\n';  // 1 2 3 * +
    }

    siding::Parser parser{grammar};
    for (const char* line : {"-2 ^ 2", "(1 +"}) {
        const siding::Tree& next = parser.parse(line);  // valid until the next call
        std::cout << siding::to_parens(next) << '\n';
        std::cout << siding::render(next.diagnostics(), next.source());
    }
}
