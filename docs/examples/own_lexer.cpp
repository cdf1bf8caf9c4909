// The machine on bare tokens, with no grammar and no text.

#include <siding/machine.hpp>

#include <iostream>
#include <vector>

int main() {
    using namespace siding::machine;
    const std::vector<const char*> words{"1", "+", "2", "*", "3"};
    const State start{{Token::atom(TokenId{0}), Token::infix(TokenId{1}, 5, 4),
                       Token::atom(TokenId{2}), Token::infix(TokenId{3}, 3, 2),
                       Token::atom(TokenId{4})}};

    const State end = run(start, [](Rule rule, const State& after) {
        std::cout << number(rule) << ' ' << after << '\n';
    });
    for (const Token& token : end.output()) {
        std::cout << words[static_cast<std::size_t>(token.id())] << '\n';  // 1 2 3 * +
    }

    std::cout << drain(start).error().message << '\n';  // a rule whose guard is false
}
