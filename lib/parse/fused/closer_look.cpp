#include "parse/fused/closer_look.hpp"

namespace siding::detail {
namespace {

constexpr Move ask{};
// A longer look could be repeated at each lexeme, and the resolver's is linear.
constexpr std::size_t longest_look = 64;

}  // namespace

Scanned look_closer(const Tables& tables, std::string_view text, std::uint32_t at,
                    Position position) {
    const Lexeme lexeme = tables.lexicon.glance(text, at, position, longest_look);
    if (lexeme.symbol == SymbolId::any_identifier) {
        const std::size_t next =
            lexeme.span.end + (text.substr(lexeme.span.end).starts_with(' ') ? 1U : 0U);
        if (next < text.size() &&
            tables.fused->joins_name[static_cast<unsigned char>(text[next])]) {
            return {&ask, {}};
        }
    }
    return {&tables.fused->moves[lexeme.symbol][static_cast<std::size_t>(position)], lexeme.span};
}

const Move* past_guard(const Guard& guard, std::string_view rest) {
    Automaton::State state = guard.rivals.start();
    for (const char byte : rest.substr(0, longest_look)) {
        if (!is_ascii(byte) || guard.rivals.accepts(state)) {
            return &ask;
        }
        state = guard.rivals.step(state, byte);
        if (state == Automaton::dead) {
            return &guard.move;
        }
    }
    return &ask;
}

}  // namespace siding::detail
