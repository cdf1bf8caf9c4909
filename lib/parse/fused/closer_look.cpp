#include "parse/fused/closer_look.hpp"

namespace siding::detail {
namespace {

constexpr Move ask{};

}  // namespace

Scanned look_closer(const FusedTables& tables, const Lexer& lexer, std::uint32_t at,
                    Position position) {
    const Lexeme lexeme = lexer.next(at, position);
    const std::string_view text = lexer.text();
    const std::uint32_t end = lexeme.span.end;
    const std::size_t next = end + (text.substr(end).starts_with(' ') ? 1U : 0U);
    // The resolver must know of a comment, of a fault, and of a name that may start a part.
    const bool is_plain = lexeme.span.begin == at && lexeme.kind != Lexeme::Kind::unclosed_string &&
                          (lexeme.symbol != SymbolId::any_identifier || next == text.size() ||
                           !tables.joins_name[static_cast<unsigned char>(text[next])]) &&
                          (lexeme.kind == Lexeme::Kind::symbol ||
                           find_invalid_utf8(lexeme.span.in(text)) == std::string_view::npos);
    return {is_plain ? &tables.moves[lexeme.symbol][static_cast<std::size_t>(position)] : &ask,
            lexeme.span};
}

const Move* past_guard(const Guard& guard, std::string_view rest) {
    // A longer look could be repeated at each lexeme, and the resolver's is linear.
    constexpr std::size_t longest_look = 48;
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
