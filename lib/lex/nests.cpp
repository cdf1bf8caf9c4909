// Where the code in a string, or a balanced atom, ends.

#include "lex/lexer.hpp"

namespace siding::detail {

// Nested code is lexed and not parsed, so whether an operand is due goes by the last lexeme.
Position Lexer::position_after(const Lexeme& lexeme, Position position) const {
    const bool is_suffix = lexicon_->is_suffix[lexeme.symbol] != 0;
    const char last = text_[lexeme.span.end - 1];
    const bool is_member = lexeme.span.begin > 0 && text_[lexeme.span.begin - 1] == '.' &&
                           continues_name(lexeme.span.begin);
    const bool ends_operand = lexeme.is_atom() || last == ')' || last == ']' || last == '}' ||
                              is_member || (is_suffix && position == Position::after_operand);
    return ends_operand ? Position::after_operand : Position::before_operand;
}

Lexeme Lexer::close_nest(const Flat& start) const {
    Lexeme whole = start.lexeme;
    Position position = Position::before_operand;
    for (nests_.assign(1, *start.nest); !nests_.empty();) {
        Flat inner = next_in_nest(whole.span.end, position);
        const Lexeme::Kind kind = inner.lexeme.kind;
        if (kind == Lexeme::Kind::symbol || kind == Lexeme::Kind::unknown_character) {
            inner = follow_brackets(inner.lexeme, position);
        }
        whole.span.end = inner.lexeme.span.end;
        if (kind == Lexeme::Kind::end ||
            (nests_.empty() && inner.lexeme.kind == Lexeme::Kind::unclosed_string)) {
            whole.kind = Lexeme::Kind::unclosed_string;
            break;
        }
        position = inner.nest ? Position::before_operand : position_after(inner.lexeme, position);
        if (inner.nest) {
            nests_.push_back(*inner.nest);
        }
    }
    while (!nests_.empty()) {
        pop_nest(text_.size());
    }
    return whole;
}

Lexer::Nest Lexer::pop_nest(std::size_t closer) const {
    const Nest nest = nests_.back();
    nests_.pop_back();
    if (takes_notes() && nest.begin != 0) {
        far_->note_closer(nest.string, nest.bracket, nest.begin, closer);
    }
    return nest;
}

Lexer::Flat Lexer::next_in_nest(std::size_t at, Position position) const {
    Nest& nest = nests_.back();
    const auto bracket_at = [](std::size_t offset) {
        return Flat{{.span = span_of(offset, offset + 1), .kind = Lexeme::Kind::unknown_character}};
    };
    if (takes_notes() && at == nest.begin) {
        if (const auto closer = far_->closer_of(nest.string, nest.bracket, at)) {
            return *closer < text_.size() ? bracket_at(*closer) : flat(*closer, position, true);
        }
    }
    if (nest.is_in_format) {
        at = text_end(*nest.string, nest.tag, at, true);
        nest.is_in_format = peek(at) == nest.bracket || peek(at) == closing_bracket(nest.bracket);
    }
    return nest.is_in_format ? bracket_at(at) : flat(at, position, true);
}

/// Goes through a symbol's bytes, up to one after which text follows in place of code.
Lexer::Flat Lexer::follow_brackets(Lexeme symbol, Position position) const {
    for (std::uint32_t at = symbol.span.begin; at < symbol.span.end; ++at) {
        Nest& nest = nests_.back();
        const char byte = text_[at];
        if (byte == nest.bracket) {
            const bool is_fresh = at + 1 == symbol.span.end &&
                                  position_after(symbol, position) == Position::before_operand;
            nests_.push_back({.string = nest.is_in_format ? nest.string : nullptr,
                              .begin = is_fresh ? at + 1 : 0,
                              .bracket = byte});
        } else if (byte == closing_bracket(nest.bracket)) {
            const Nest closed = pop_nest(at);
            if (closed.string != nullptr && (nests_.empty() || !nests_.back().is_in_format)) {
                return string(at, *closed.string, closed.tag, at + 1);
            }
            symbol.span.end = closed.string != nullptr || nests_.empty() ? at + 1 : symbol.span.end;
        } else if (nest.string != nullptr && nest.string->format != 0) {
            nest.pass(byte);
            symbol.span.end = nest.is_in_format ? at + 1 : symbol.span.end;
        }
    }
    return {symbol};
}

void Lexer::Nest::pass(char byte) {
    if (closing_bracket(byte) != 0) {
        ++other_brackets;
    } else if (other_brackets > 0 && (byte == ')' || byte == ']' || byte == '}')) {
        --other_brackets;
    }
    is_in_format = byte == string->format && other_brackets == 0;
}

}  // namespace siding::detail
