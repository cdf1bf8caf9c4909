// reprint GRAMMAR: parses many expressions, which may have several lines, for real_code.py.
//
// A text is its size in bytes, a line break, and then those bytes. Each text on standard input is
// answered with three: its first diagnostic, if any, and its `infix` and `parens` forms.

#include <siding/siding.hpp>

#include <cstddef>
#include <iostream>
#include <string>
#include <vector>

int main(int argc, char** argv) {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    if (arguments.size() != 1) {
        std::cerr << "usage: reprint GRAMMAR\n";
        return 2;
    }
    const std::string& name = arguments[0];
    const auto grammar =
        name.ends_with(".json") ? siding::Grammar::from_file(name) : siding::Grammar::builtin(name);
    if (!grammar) {
        std::cerr << grammar.error().message << '\n';
        return 2;
    }
    std::ios::sync_with_stdio(false);
    std::cin.tie(nullptr);
    const auto write = [](const std::string& text) { std::cout << text.size() << '\n' << text; };
    siding::Parser parser{grammar.value()};
    for (std::size_t size = 0; std::cin >> size;) {
        std::string text(size, '\0');
        std::cin.ignore().read(text.data(), static_cast<std::streamsize>(size));
        const siding::Tree& tree = parser.parse(text);
        write(tree.ok() ? "" : tree.diagnostics().front().message);
        write(tree.ok() ? to_infix(tree) : "");
        write(tree.ok() ? to_parens(tree) : "");
    }
}
