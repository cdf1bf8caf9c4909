// The machine on bare tokens, with no grammar.

#include <siding/machine.hpp>
#include <siding/trace.hpp>

#include <iostream>
#include <string_view>
#include <vector>

int main() {
    using namespace siding::machine;
    const std::string_view source = "1 2 *";
    const std::vector<siding::Span> spans{{0, 1}, {2, 3}, {4, 5}};
    const std::vector<Token> tokens{Token::atom(TokenId{0}), Token::atom(TokenId{1}),
                                    Token::infix(TokenId{2}, 3, 2)};

    const State end = run(State{tokens}, [](Rule rule, const State& after) {
        std::cout << number(rule) << ' ' << after << '\n';
    });
    for (const Token& token : end.output()) {  // 1 2 J M *
        if (token.origin() == Origin::input) {
            std::cout << spans[static_cast<std::size_t>(token.id())].in(source) << '\n';
        } else {
            std::cout << (token.origin() == Origin::missing ? "M" : "J") << '\n';
        }
    }

    std::cout << drain(State{tokens}).error().message << '\n';  // a rule whose guard is false
    siding::write_token_trace(std::cout, tokens, source, spans);
}
