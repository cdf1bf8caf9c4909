// C's `(T) - x` is a cast or a subtraction, and only the host knows whether T names a type.

#include <siding/siding.hpp>

#include <algorithm>
#include <cctype>
#include <iostream>
#include <set>
#include <string_view>

namespace {

/// The host's own lexer: a run of letters and digits, or one other character. Empty at the end.
siding::Span next_lexeme(std::string_view text, std::size_t from) {
    const std::size_t begin = std::min(text.find_first_not_of(' ', from), text.size());
    std::size_t end = begin;
    while (end < text.size() && std::isalnum(static_cast<unsigned char>(text[end])) != 0) {
        ++end;
    }
    end += end == begin && end < text.size() ? 1U : 0U;
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

const siding::Tree& expression(siding::PushParser& parser, std::string_view text,
                               const std::set<std::string_view>& typedefs) {
    parser.start(text);
    siding::Span next = next_lexeme(text, 0);
    for (; parser.can_continue(next); next = next_lexeme(text, next.end)) {
        if (parser.wants_operand() && typedefs.contains(next.in(text))) {
            while (next_lexeme(text, next.end).in(text) == "*") {
                next.end = next_lexeme(text, next.end).end;
            }
            parser.push_atom(next, "type");
        } else {
            parser.push(next);
        }
    }
    return parser.finish();
}

}  // namespace

int main() {
    siding::GrammarSpec spec;
    spec.atoms.push_back({.name = "type", .regex = "int|char"});
    spec.group("( _ )")
        .level(siding::Assoc::left, {"_ . <identifier>"})
        .level(siding::Assoc::right, {"- _", "& _", "( <type> ) _"})
        .level(siding::Assoc::left, {"_ + _", "_ - _"});

    siding::PushParser parser{siding::Grammar::build(spec).value()};
    for (const char* text : {"(T) - x; y", "(n) - x; y", "(T **) &s.T + 1;"}) {
        std::cout << siding::to_parens(expression(parser, text, {"T"})) << '\n';
    }
}
