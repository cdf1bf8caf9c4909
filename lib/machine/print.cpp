// Names and printed forms of the machine's values.

#include <siding/machine.hpp>

#include <array>
#include <ostream>

namespace siding::machine {
namespace {

void print_token(std::ostream& out, const Token& token, std::span<const TokenId> parts) {
    if (token.left().exists()) {
        out << token.left() << ':';
    }
    if (token.origin() == Origin::input) {
        for (const TokenId part : parts) {
            out << '#' << static_cast<std::uint32_t>(part);
        }
    } else {
        out << (token.origin() == Origin::missing ? 'M' : 'J');
    }
    if (token.right().exists()) {
        out << ':' << token.right();
    }
}

}  // namespace

std::string_view name(Rule rule) {
    static constexpr std::array<std::string_view, 14> names{"emit_atom",
                                                            "push_prefix",
                                                            "pop_tighter",
                                                            "push_infix",
                                                            "emit_suffix",
                                                            "push_infix_on_empty",
                                                            "emit_suffix_on_empty",
                                                            "drain",
                                                            "missing_before_operator",
                                                            "missing_at_end",
                                                            "juxtapose_atom",
                                                            "juxtapose_prefix",
                                                            "pop_tie",
                                                            "join"};
    const auto index = static_cast<std::size_t>(number(rule) - 1);
    return index < names.size() ? names[index] : "no such rule";
}

std::ostream& operator<<(std::ostream& out, Edge edge) {
    if (!edge.exists()) {
        return out << "none";
    }
    return edge.is_hole() ? out << "hole" : out << edge.precedence();
}

std::ostream& operator<<(std::ostream& out, const Token& token) {
    print_token(out, token, std::array{token.id()});
    return out;
}

std::ostream& operator<<(std::ostream& out, Mode mode) {
    return out << (mode == Mode::expression ? "expression" : "suffix");
}

std::ostream& operator<<(std::ostream& out, Rule rule) {
    return out << name(rule);
}

std::ostream& operator<<(std::ostream& out, const State& state) {
    out << '<' << state.mode();
    for (const auto tokens : {state.output(), state.stack(), state.input()}) {
        out << " |";
        for (const Token& token : tokens) {
            out << ' ';
            print_token(out, token, state.parts(token));
        }
    }
    return out << '>';
}

}  // namespace siding::machine
