// Where a string, a comment or a balanced atom ends.

#include "lex/lexer.hpp"

#include "text/unicode.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

constexpr bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

}  // namespace

std::size_t Lexer::closer_end(const Delimiters& delimiters, Span tag, std::size_t at) const {
    if (!delimiters.has_tag && delimiters.close.size() == 1) {
        return peek(at) == delimiters.close[0] ? at + 1 : at;
    }
    std::size_t end = at;
    for (const std::string_view piece : {std::string_view{delimiters.close}, tag.in(text_),
                                         std::string_view{delimiters.close_after_tag}}) {
        if (!text_.substr(end).starts_with(piece)) {
            return at;
        }
        end += piece.size();
    }
    return end;
}

Lexer::Flat Lexer::comment(std::size_t begin, FixedText opener) const {
    const Delimiters& delimiters = tables_->comments[opener.spelling.index];
    const CommentSpec& spec = tables_->spec.comments[opener.spelling.index];
    std::size_t at = opener.end;
    if (delimiters.close.empty()) {
        while (at < text_.size() && !is_line_end(text_[at])) {
            ++at;
        }
        return {{.span = span_of(begin, at)}, true};
    }
    for (std::size_t depth = 1; at < text_.size();) {
        const std::size_t end =
            text_[at] == delimiters.close[0] ? closer_end(delimiters, opener.tag, at) : at;
        if (end > at) {
            at = end;
            if (--depth == 0) {
                return {{.span = span_of(begin, at)}, true};
            }
        } else if (spec.nested && has(at, spec.open)) {
            at += spec.open.size();
            ++depth;
        } else {
            ++at;
        }
    }
    return {{.span = span_of(begin, at), .kind = Lexeme::Kind::unclosed_comment}};
}

Lexer::Flat Lexer::string(std::size_t begin, const StringSyntax& syntax, Span tag,
                          std::size_t at) const {
    const Delimiters& delimiters = syntax.delimiters;
    const bool doubles = !delimiters.has_tag && syntax.escape == delimiters.close;
    for (;;) {
        while (at < text_.size() && !syntax.is_special[static_cast<unsigned char>(text_[at])]) {
            ++at;
        }
        if (at == text_.size() || (!syntax.multiline && is_line_end(text_[at]))) {
            Lexeme unclosed = atom(span_of(begin, at), syntax.atom_class);
            unclosed.kind = Lexeme::Kind::unclosed_string;
            return {unclosed};
        }
        if (const std::size_t end = closer_end(delimiters, tag, at); end > at) {
            if (!doubles || !has(end, delimiters.close)) {
                return {atom(span_of(begin, end), syntax.atom_class)};
            }
            at = end + delimiters.close.size();
        } else if (!syntax.interpolation.empty() && has(at, syntax.interpolation)) {
            return {atom(span_of(begin, at + syntax.interpolation.size()), syntax.atom_class),
                    false,
                    Nest{.string = &syntax, .tag = tag, .bracket = syntax.interpolation.back()}};
        } else if (!syntax.escape.empty() && has(at, syntax.escape)) {
            at += syntax.escape.size();
            at = std::min(at + (has(at, "\r\n") ? 2 : 1), text_.size());
        } else {
            ++at;
        }
    }
}

// Nested code is lexed and not parsed, so whether an operand is due goes by the last lexeme.
Position Lexer::position_after(const Lexeme& lexeme, Position position) const {
    const Symbol& symbol = tables_->symbols[lexeme.symbol];
    const bool is_suffix = std::ranges::any_of(symbol.roles(position), [](const Transition& role) {
        return role.goes_on == StateId::none;
    });
    const char last = text_[lexeme.span.end - 1];
    const bool is_member = lexeme.span.begin > 0 && text_[lexeme.span.begin - 1] == '.' &&
                           continues_name(lexeme.span.begin);
    const bool ends_operand = lexeme.is_atom() || last == ')' || last == ']' || last == '}' ||
                              is_member || (is_suffix && position == Position::after_operand);
    return ends_operand ? Position::after_operand : Position::before_operand;
}

Lexeme Lexer::close_nest(const Flat& start) const {
    Lexeme whole = start.lexeme;
    std::uint32_t& at = whole.span.end;
    Position position = Position::before_operand;
    for (nests_.assign(1, *start.nest); !nests_.empty();) {
        Flat inner = flat(at, position, true);
        at = inner.lexeme.span.end;
        if (inner.lexeme.kind == Lexeme::Kind::end) {
            whole.kind = Lexeme::Kind::unclosed_string;
            break;
        }
        const bool may_be_bracket = inner.lexeme.kind == Lexeme::Kind::symbol ||
                                    inner.lexeme.kind == Lexeme::Kind::unknown_character;
        Nest& nest = nests_.back();
        for (std::uint32_t byte = inner.lexeme.span.begin; may_be_bracket && byte < at; ++byte) {
            nest.depth += text_[byte] == nest.bracket ? 1U : 0U;
            if (text_[byte] == closing_bracket(nest.bracket) && --nest.depth == 0) {
                at = byte + 1;
            }
        }
        if (nest.depth == 0) {
            if (nest.string != nullptr) {
                inner = string(at - 1, *nest.string, nest.tag, at);
                at = inner.lexeme.span.end;
                whole.kind = nests_.size() == 1 ? inner.lexeme.kind : whole.kind;
            }
            nests_.pop_back();
        }
        position = inner.nest ? Position::before_operand : position_after(inner.lexeme, position);
        if (inner.nest) {
            nests_.push_back(*inner.nest);
        }
    }
    return whole;
}

}  // namespace siding::detail
