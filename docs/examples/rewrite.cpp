// Puts an expression in the place of a name, and prints the result with the right parentheses.

#include <siding/siding.hpp>

#include <iostream>
#include <optional>

int main() {
    const siding::Grammar grammar = siding::Grammar::builtin("math").value();
    const siding::Tree tree = siding::parse(grammar, "2 * x + f((x), y)");

    using Term = siding::Builder::Term;
    siding::Builder builder{grammar};
    const Term sum = builder.apply("_ + _", {builder.atom("a"), builder.atom("1")});
    const Term root = builder.copy(tree.root(), [&](siding::Node node) {
        return node.text() == "x" ? std::optional{sum} : std::nullopt;
    });
    std::cout << builder.build(root).value().source() << '\n';  // 2 * (a + 1) + f(a + 1, y)

    std::cout << builder.build(builder.apply("_ + _", {sum})).error()[0].message << '\n';
}
