// A small parser with a common fault, and the test that finds it. The test is meant to fail.
#include <siding/oracle.hpp>

#include <doctest/doctest.h>

#include <sstream>
#include <stdexcept>
#include <string>

namespace {

// NOLINTBEGIN(misc-no-recursion): it stands for the reader's own parser

/// Precedence climbing over one-character tokens. It prints the tree as it goes.
class MyParser {
public:
    explicit MyParser(const std::string& text) : in_(text) {}

    std::string parse() { return expression_until('\0'); }

private:
    static int strength(char op) {
        switch (op) {
        case '^':
            return 3;
        case '*':
            return 2;
        case '-':
            return 1;
        default:
            return 0;
        }
    }

    char next() {
        char token = '\0';
        in_ >> token;
        return token;
    }

    std::string operand() {
        const char token = next();
        if (token == '-') {
            return "(-" + operand() + ")";  // the fault: a power should bind first
        }
        if (token < 'a' && token != '(') {
            throw std::runtime_error{"expected an operand"};
        }
        return token == '(' ? expression_until(')') : std::string{token};
    }

    std::string expression(int weakest) {
        std::string left = operand();
        while (strength(static_cast<char>((in_ >> std::ws).peek())) >= weakest) {
            const char op = next();
            const std::string right = expression(strength(op) + (op == '^' ? 0 : 1));
            left.insert(0, "(").append({' ', op, ' '}).append(right).append(")");
        }
        return left;
    }

    std::string expression_until(char end) {
        std::string tree = expression(1);
        if (next() != end) {
            throw std::runtime_error{"expected an operator"};
        }
        return tree;
    }

    std::istringstream in_;
};

// NOLINTEND(misc-no-recursion)

}  // namespace

TEST_CASE("my parser groups as mathematics does") {
    const siding::Grammar math = siding::Grammar::builtin("math").value();
    const auto mine = [](const std::string& text) { return MyParser{text}.parse(); };
    CHECK(siding::oracle::check(math, mine, {.only = {"-", "*", "^"}}));
}
