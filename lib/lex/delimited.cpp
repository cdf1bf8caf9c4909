// Where a string or a comment ends.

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

/// Or the end of the line, for one that has none. The text's end if it is not there.
std::size_t Lexer::comment_closer(const Delimiters& delimiters, Span tag, std::size_t at) const {
    const std::size_t from = at;
    at = takes_notes() ? far_->skip_text(&delimiters, tag.in(text_), at) : at;
    const char first = delimiters.close[0];
    while (at < text_.size() &&
           (first == 0 ? !is_line_end(text_[at])
                       : text_[at] != first || closer_end(delimiters, tag, at) == at)) {
        ++at;
    }
    if (takes_notes()) {
        far_->note_text(&delimiters, tag.in(text_), from, at);
    }
    return at;
}

std::size_t Lexer::nested_comment_closer(const Delimiters& delimiters, std::size_t at) const {
    if (const auto known = takes_notes() ? far_->closer_of(&delimiters, 0, at) : std::nullopt) {
        return *known;
    }
    std::vector<std::size_t> begins(takes_notes() ? 1 : 0, at);  // of those that are open
    for (std::size_t depth = 1;;) {
        if (at == text_.size() || has(at, delimiters.close)) {
            if (takes_notes()) {
                far_->note_closer(&delimiters, 0, begins.back(), at);
                begins.pop_back();
            }
            if (--depth == 0) {
                return at;
            }
            at = std::min(at + delimiters.close.size(), text_.size());
        } else if (has(at, delimiters.nested_open)) {
            at += delimiters.nested_open.size();
            ++depth;
            begins.resize(takes_notes() ? depth : 0, at);
        } else {
            ++at;
        }
    }
}

Lexer::Flat Lexer::comment(std::size_t begin, const Head& opener) const {
    const Delimiters& delimiters = lexicon_->comments[opener.found.index];
    const std::size_t at = delimiters.nested_open.empty()
                               ? comment_closer(delimiters, opener.tag, opener.end)
                               : nested_comment_closer(delimiters, opener.end);
    if (at == text_.size() && !delimiters.close.empty()) {
        return {{.span = span_of(begin, at), .kind = Lexeme::Kind::unclosed_comment}};
    }
    return {{.span = span_of(begin, closer_end(delimiters, opener.tag, at))}, true};
}

/// At a string's closer, at the code in it, or where it breaks off. A format also ends at its
/// closing bracket.
std::size_t Lexer::text_end(const StringSyntax& syntax, Span tag, std::size_t at,
                            bool is_format) const {
    const Delimiters& delimiters = syntax.delimiters;
    const bool doubles = !delimiters.has_tag && syntax.escape == delimiters.close;
    const char opener = syntax.interpolation[0];
    for (std::size_t passed = 1; passed > 0; at = std::min(at + passed, text_.size())) {
        while (at < text_.size() && !syntax.is_special[static_cast<unsigned char>(text_[at])]) {
            ++at;
        }
        if (at == text_.size() || (!syntax.multiline && is_line_end(text_[at])) ||
            (is_format && (text_[at] == opener || text_[at] == closing_bracket(opener)))) {
            break;
        }
        if (const std::size_t end = closer_end(delimiters, tag, at); end > at) {
            passed = doubles && has(end, delimiters.close) ? 2 * (end - at) : 0;
        } else if (opener != 0 && has(at, syntax.interpolation)) {
            passed = syntax.format != 0 && peek(at + 1) == opener ? 2 : 0;
        } else {
            passed = std::max<std::size_t>(escape_size(syntax, at), 1);
        }
    }
    return at;
}

/// With what it hides. 0 if none is there.
std::size_t Lexer::escape_size(const StringSyntax& syntax, std::size_t at) const {
    const std::size_t size = syntax.escape.size();
    if (size == 0 || !has(at, syntax.escape)) {
        return 0;
    }
    const char opener = syntax.interpolation[0];
    if (syntax.format != 0 &&
        (peek(at + size) == opener || peek(at + size) == closing_bracket(opener))) {
        return size;
    }
    return size + (has(at + size, "\r\n") ? 2 : 1);
}

Lexer::Flat Lexer::string(std::size_t begin, const StringSyntax& syntax, Span tag,
                          std::size_t from) const {
    // An earlier scan came by here in step with this one, unless it took this byte with the last.
    const bool is_in_step =
        takes_notes() &&
        (syntax.escape + syntax.interpolation + '\r').find(text_[from - 1]) == std::string::npos;
    const std::size_t at = text_end(
        syntax, tag, is_in_step ? far_->skip_text(&syntax, tag.in(text_), from) : from, false);
    if (takes_notes()) {
        far_->note_text(&syntax, tag.in(text_), from, at);
    }
    Flat found{atom(span_of(begin, closer_end(syntax.delimiters, tag, at)), syntax.atom_class)};
    if (found.lexeme.span.end > at) {
        return found;
    }
    if (at == text_.size() || is_line_end(text_[at])) {
        found.lexeme.kind = Lexeme::Kind::unclosed_string;
    } else {
        found.lexeme.span.end += static_cast<std::uint32_t>(syntax.interpolation.size());
        found.nest = Nest{&syntax, tag, found.lexeme.span.end, syntax.interpolation.back()};
    }
    return found;
}

}  // namespace siding::detail
