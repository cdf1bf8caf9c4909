#include "lex/lexer.hpp"

#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

Span span(std::size_t begin, std::size_t end) {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

constexpr bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

}  // namespace

[[gnu::flatten]] Lexeme Lexer::longest(std::uint32_t from) const {
    for (std::size_t at = skip_space(from);; at = skip_space(at)) {
        if (at == text_.size()) {
            return {.span = span(at, at)};
        }
        const std::size_t number = number_end(at);
        const std::size_t name = number > at ? at : identifier_end(at);
        const FixedText fixed = longest_fixed_text(at);
        if (number > fixed.end) {
            return {span(at, number), SymbolId::none, AtomClass::number, Lexeme::Kind::atom};
        }
        if (name > fixed.end) {
            return {span(at, name), SymbolId::any_identifier, AtomClass::identifier,
                    Lexeme::Kind::atom};
        }
        if (fixed.spelling.kind != Spelling::Kind::comment) {
            return finish(at, fixed);
        }
        const auto end = comment_end(tables_->spec.comments[fixed.spelling.index], fixed.end);
        if (!end) {
            return {.span = span(at, text_.size()), .kind = Lexeme::Kind::unclosed_comment};
        }
        at = *end;
    }
}

std::uint32_t Lexer::words_end(std::span<const SymbolId> words, std::uint32_t end) const {
    for (const SymbolId word : words) {
        const Lexeme lexeme = next(end);
        const bool matches = word == SymbolId::any_word
                                 ? lexeme.symbol != SymbolId::none &&
                                       identifier_end(lexeme.span.begin) == lexeme.span.end
                                 : lexeme.symbol == word;
        if (!matches) {
            return 0;
        }
        end = lexeme.span.end;
    }
    return end;
}

std::size_t Lexer::skip_space(std::size_t at) const {
    if (at == 0 && has(0, byte_order_mark)) {
        at = byte_order_mark.size();
    }
    while (at < text_.size()) {
        const Character character = character_at(text_, at);
        if (!is_space(character.point)) {
            break;
        }
        at += character.size;
    }
    return at;
}

bool Lexer::continues_name(std::size_t at) const {
    const char c = peek(at);
    return is_ascii(c) ? tables_->identifier_continue[static_cast<unsigned char>(c)]
                       : is_identifier_continue(character_at(text_, at).point);
}

std::size_t Lexer::identifier_end(std::size_t at) const {
    const char c = peek(at);
    const bool starts = is_ascii(c) ? tables_->identifier_start[static_cast<unsigned char>(c)]
                                    : is_identifier_start(character_at(text_, at).point);
    if (!starts || !tables_->spec.identifiers.enabled) {
        return at;
    }
    while (continues_name(at)) {
        at += character_at(text_, at).size;
    }
    return at;
}

Lexer::FixedText Lexer::longest_fixed_text(std::size_t at) const {
    FixedText longest{.end = at};
    tables_->spellings.each_match(text_, at, [&](Spelling spelling, std::size_t end) {
        const bool inside_word =
            continues_name(end) &&
            is_identifier_continue(character_at(text_, character_before(text_, end)).point);
        if (!inside_word) {
            longest = {spelling, end};
        }
    });
    tables_->atom_prefixes.each_match(text_, at, [&](Spelling spelling, std::size_t prefix_end) {
        const std::size_t end = atom_end(tables_->atoms[spelling.index], prefix_end);
        if (end > prefix_end && end > longest.end) {
            longest = {spelling, end};
        }
    });
    return longest;
}

std::size_t Lexer::atom_end(const AtomSyntax& atom, std::size_t at) const {
    while (atom.characters[static_cast<unsigned char>(peek(at))]) {
        ++at;
    }
    return at;
}

std::optional<std::size_t> Lexer::comment_end(const CommentSpec& comment, std::size_t at) const {
    if (comment.close.empty()) {
        while (at < text_.size() && !is_line_end(text_[at])) {
            ++at;
        }
        return at;
    }
    for (std::size_t depth = 1; at < text_.size();) {
        if (has(at, comment.close)) {
            at += comment.close.size();
            if (--depth == 0) {
                return at;
            }
        } else if (comment.nested && has(at, comment.open)) {
            at += comment.open.size();
            ++depth;
        } else {
            ++at;
        }
    }
    return std::nullopt;
}

Lexeme Lexer::finish(std::size_t begin, FixedText fixed) const {
    const std::uint32_t index = fixed.spelling.index;
    switch (fixed.spelling.kind) {
    case Spelling::Kind::symbol: {
        const auto symbol = static_cast<SymbolId>(index);
        return {span(begin, fixed.end), symbol, AtomClass::keyword,
                tables_->symbols[symbol].is_keyword ? Lexeme::Kind::atom : Lexeme::Kind::symbol};
    }
    case Spelling::Kind::atom:
        return {span(begin, fixed.end), SymbolId::none, tables_->atoms[index].atom_class,
                Lexeme::Kind::atom};
    case Spelling::Kind::string:
        return string(begin, tables_->strings[index], fixed.end);
    default:
        return unknown(begin);
    }
}

Lexeme Lexer::string(std::size_t begin, const StringSyntax& syntax, std::size_t at) const {
    const bool doubles = syntax.escape == syntax.close;
    while (at < text_.size() && (syntax.multiline || !is_line_end(text_[at]))) {
        if (has(at, syntax.close)) {
            at += syntax.close.size();
            if (!doubles || !has(at, syntax.close)) {
                return {span(begin, at), SymbolId::none, syntax.atom_class, Lexeme::Kind::atom};
            }
            at += syntax.close.size();
        } else if (!syntax.escape.empty() && has(at, syntax.escape)) {
            at += syntax.escape.size();
            at = std::min(at + (has(at, "\r\n") ? 2 : 1), text_.size());
        } else {
            ++at;
        }
    }
    return {span(begin, at), SymbolId::none, syntax.atom_class, Lexeme::Kind::unclosed_string};
}

Lexeme Lexer::unknown(std::size_t begin) const {
    const Character character = character_at(text_, begin);
    if (character.valid) {
        return {.span = span(begin, begin + character.size),
                .kind = Lexeme::Kind::unknown_character};
    }
    return {.span = span(begin, invalid_utf8_end(text_, begin)),
            .kind = Lexeme::Kind::invalid_bytes};
}

std::size_t Lexer::number_end(std::size_t at) const {
    const NumberSpec& numbers = tables_->spec.numbers;
    const bool leading_dot = numbers.fractions && text_[at] == '.';
    if (!numbers.enabled || !is_digit(peek(leading_dot ? at + 1 : at))) {
        return at;
    }
    const unsigned base = text_[at] == '0' ? base_of(peek(at + 1), numbers) : 10;
    const bool is_hex_float = base == 16 && numbers.hex_floats;
    const std::size_t first_digit = at + (is_hex_float && peek(at + 2) == '.' ? 3 : 2);
    std::size_t end = 0;
    if (base == 10 || digit_value(peek(first_digit)) >= base) {
        end = float_end(at, 10);
    } else {
        end = is_hex_float ? float_end(at + 2, base) : digits_end(at + 2, base);
    }
    while (std::ranges::count(numbers.suffixes, peek(end)) > 0) {
        ++end;
    }
    return end;
}

std::size_t Lexer::float_end(std::size_t at, unsigned base) const {
    at = digits_end(at, base);
    const bool has_fractions = base == 16 || tables_->spec.numbers.fractions;
    if (has_fractions && peek(at) == '.' && dot_belongs_to_number(at, base)) {
        at = digits_end(at + 1, base);
    }
    return exponent_end(at, base);
}

std::size_t Lexer::digits_end(std::size_t at, unsigned base) const {
    const std::string& separator = tables_->spec.numbers.separator;
    while (digit_value(peek(at)) < base) {
        ++at;
        if (!separator.empty() && peek(at) == separator[0] && digit_value(peek(at + 1)) < base) {
            ++at;
        }
    }
    return at;
}

std::size_t Lexer::exponent_end(std::size_t at, unsigned base) const {
    const auto letter = static_cast<char>(peek(at) | ' ');
    if (base == 16 ? letter != 'p' : letter != 'e' || !tables_->spec.numbers.exponents) {
        return at;
    }
    const std::size_t digits = at + (peek(at + 1) == '+' || peek(at + 1) == '-' ? 2 : 1);
    return is_digit(peek(digits)) ? digits_end(digits, 10) : at;
}

// With no digit after it, the dot yields to an operator such as `..`, and to `.` before a name.
bool Lexer::dot_belongs_to_number(std::size_t dot, unsigned base) const {
    const std::size_t after = dot + 1;
    if (digit_value(peek(after)) < base) {
        return true;
    }
    const std::size_t fixed_end = longest_fixed_text(dot).end;
    if (fixed_end != after) {
        return fixed_end == dot;
    }
    const std::size_t name_end = identifier_end(after);
    const std::string_view name = text_.substr(after, name_end - after);
    return exponent_end(after, base) > after ||
           name.find_first_not_of(tables_->spec.numbers.suffixes) == std::string_view::npos;
}

}  // namespace siding::detail
