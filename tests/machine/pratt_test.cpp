// The machine against a recursive Pratt parser that shares nothing with it.

#include <siding/machine.hpp>

#include <doctest/doctest.h>

#include <string>
#include <vector>

namespace {

/// Binding powers, as Pratt has them: larger binds tighter.
struct Symbol {
    static constexpr int no_power = -1;
    static constexpr int bracket = 0;
    int lbp = no_power;
    int rbp = no_power;
    std::string name;
};

// NOLINTBEGIN(misc-no-recursion): recursion is what makes it independent.
class Pratt {
public:
    Pratt(const std::vector<Symbol>& input, Symbol juxtapose)
        : input_(input), juxtapose_(std::move(juxtapose)) {}

    std::string parse() {
        expression(Symbol::no_power);
        return rpn_;
    }

private:
    void expression(int rbp) {
        nud();
        while (next_ < input_.size()) {
            const bool implied = input_[next_].lbp == Symbol::no_power;
            const Symbol& symbol = implied ? juxtapose_ : input_[next_];
            if (symbol.lbp <= rbp) {
                return;
            }
            next_ += implied ? 0 : 1;
            led(symbol);
        }
    }

    void nud() {
        if (next_ == input_.size() || input_[next_].lbp != Symbol::no_power) {
            rpn_ += "M ";
        } else {
            led(input_[next_++]);
        }
    }

    /// Reads what stands to the right of a symbol: operands, and the parts between them.
    void led(const Symbol& symbol) {
        std::string name = symbol.name;
        for (int rbp = symbol.rbp; rbp != Symbol::no_power;) {
            expression(rbp);
            if (rbp != Symbol::bracket || next_ == input_.size()) {
                break;
            }
            name += input_[next_].name;
            rbp = input_[next_++].rbp;
        }
        rpn_ += name + ' ';
    }

    const std::vector<Symbol>& input_;
    Symbol juxtapose_;
    std::size_t next_ = 0;
    std::string rpn_;
};
// NOLINTEND(misc-no-recursion)

using namespace siding::machine;

Edge edge_of(int power) {
    if (power == Symbol::no_power) {
        return Edge::none();
    }
    return power == Symbol::bracket ? Edge::hole() : Edge{static_cast<Precedence>(9 - power)};
}

std::string by_machine(const std::vector<Symbol>& input, const Symbol& juxtapose) {
    std::vector<Token> tokens;
    tokens.reserve(input.size());
    for (const Symbol& symbol : input) {
        tokens.emplace_back(static_cast<TokenId>(tokens.size()), edge_of(symbol.lbp),
                            edge_of(symbol.rbp));
    }
    const State last = run(
        State{tokens, {edge_of(juxtapose.lbp).precedence(), edge_of(juxtapose.rbp).precedence()}});
    std::string rpn;
    for (const Token& token : last.output()) {
        if (token.origin() != Origin::input) {
            rpn += token.origin() == Origin::missing ? 'M' : 'J';
        }
        for (const TokenId part : last.parts(token)) {
            rpn += input[static_cast<std::size_t>(part)].name;
        }
        rpn += ' ';
    }
    return rpn;
}

/// Each edge is absent, a bracket's or one of `levels` powers. Returns how many runs agreed.
std::size_t compare_all(std::size_t length, int levels) {
    const auto choices = static_cast<std::size_t>(levels) + 2;
    std::size_t strings = 1;
    for (std::size_t edge = 0; edge < 2 * length; ++edge) {
        strings *= choices;
    }
    std::size_t agreed = 0;
    for (std::size_t code = 0; code < strings; ++code) {
        std::vector<Symbol> input;
        for (std::size_t rest = code; input.size() < length; rest /= choices * choices) {
            input.push_back({static_cast<int>(rest % choices) - 1,
                             static_cast<int>(rest / choices % choices) - 1,
                             {static_cast<char>('a' + input.size())}});
        }
        for (const Symbol& juxtapose : {Symbol{1, 2, "J"}, Symbol{2, 1, "J"}, Symbol{2, 2, "J"}}) {
            const std::string expected = Pratt{input, juxtapose}.parse();
            if (const std::string found = by_machine(input, juxtapose); found != expected) {
                FAIL("string ", code, " of length ", length, ": ", found, "but Pratt gives ",
                     expected);
            }
            ++agreed;
        }
    }
    return agreed;
}

}  // namespace

TEST_CASE("every string of up to four tokens parses as Pratt's method parses it") {
    std::size_t agreed = 0;
    for (std::size_t length = 0; length <= 4; ++length) {
        agreed += compare_all(length, 3);
    }
    CHECK(agreed == 3 * (1 + 25 + 625 + 15'625 + 390'625));
}
