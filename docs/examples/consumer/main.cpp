#include <siding/siding.hpp>

#include <iostream>

int main() {
    const siding::Grammar grammar = siding::Grammar::builtin("math").value();
    std::cout << siding::to_rpn(siding::parse(grammar, "1 + 2 * 3")) << '\n';
}
