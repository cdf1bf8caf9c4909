#include <siding/siding.hpp>

#include <algorithm>
#include <array>
#include <iostream>

int main() {
    const siding::Grammar math = siding::Grammar::builtin("math").value();

    siding::Functions functions;
    functions.define("clamp",
                     [](double v, double low, double high) { return std::clamp(v, low, high); });
    const siding::Tree tree = siding::parse(math, "y != 0 ? clamp(x / y, 0, 2) : -1");
    const siding::Formula f = siding::Formula::compile(tree, {"x", "y"}, functions).value();

    std::cout << f(std::array{3.0, 2.0}) << '\n';  // 1.5

    const std::array x{1.0, 9.0, 5.0};
    const std::array y{4.0, 3.0, 0.0};
    const std::array<std::span<const double>, 2> columns{x, y};
    std::array<double, 3> results{};
    f.evaluate(columns, results);  // 0.25, 2, -1
    for (const double result : results) {
        std::cout << result << '\n';
    }

    const siding::Tree typed = siding::parse(math, "clamp(x, 1) + z");
    if (const auto formula = siding::Formula::compile(typed, {"x", "y"}, functions); !formula) {
        std::cout << siding::render(formula.error(), typed.source());
    }
}
