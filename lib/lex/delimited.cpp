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

/// The automaton cannot count a tag's characters. It ends at 0 if they are too many.
Lexer::Head Lexer::tagged_opener(std::size_t at, Found found) const {
    for (std::size_t left = found.characters; left > 0; --left) {
        at += character_at(text_, at).size;
    }
    const Delimiters& delimiters = lexicon_->delimiters_of(found);
    std::size_t end = at;
    while (delimiters.tag[static_cast<unsigned char>(peek(end))] &&
           end - at < Delimiters::longest_tag) {
        ++end;
    }
    const bool is_whole = text_.substr(end).starts_with(delimiters.open_after_tag);
    return {found, is_whole ? end + delimiters.open_after_tag.size() : 0, span_of(at, end)};
}

// The automaton has read it, unless it is not plain or not closed. A match that a closer follows
// could be the start of an unclosed `'a''`.
Lexer::Flat Lexer::delimited(std::size_t at, const Head& opener, const Matches& matches) const {
    const Match whole = matches[Tier::whole];
    const bool is_read = whole.end != 0 && lexicon_->rules[whole.rule] == opener.found;
    if (opener.found.kind == Found::Kind::comment) {
        return is_read ? Flat{{.span = span_of(at, whole.end)}, true} : comment(at, opener);
    }
    const StringSyntax& syntax = lexicon_->strings[opener.found.index];
    return is_read && !has(whole.end, syntax.delimiters.close)
               ? Flat{atom(span_of(at, whole.end), syntax.atom_class)}
               : string(at, syntax, opener.tag, opener.end);
}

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

Lexer::Flat Lexer::comment(std::size_t begin, const Head& opener) const {
    const Delimiters& delimiters = lexicon_->comments[opener.found.index];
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
        } else if (!delimiters.nested_open.empty() && has(at, delimiters.nested_open)) {
            at += delimiters.nested_open.size();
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
