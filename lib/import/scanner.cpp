#include "import/scanner.hpp"

#include "spec/file_text.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <charconv>

namespace siding::importer {
namespace {

using Kind = Lexeme::Kind;

constexpr std::size_t nowhere = std::string_view::npos;
// Without a bound, a long line of apostrophes in code would be searched again from each.
constexpr std::size_t max_quoted_size = 4096;

/// Takes the digits of a character's code off the text.
void append_coded(std::string& out, std::string_view& text, int base, std::size_t most_digits) {
    const std::string_view digits = text.substr(0, most_digits);
    std::uint32_t point = 0;
    const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), point, base);
    text.remove_prefix(static_cast<std::size_t>(read.ptr - digits.data()));
    detail::append_utf8(out, point <= 0x10FFFF ? point : 0);
}

}  // namespace

bool Scanner::has(std::string_view start) const {
    return text_.substr(at_).starts_with(start);
}

void Scanner::fail(std::size_t offset, const std::string& what) {
    if (!fault_) {
        fault_ = detail::fault_at(detail::line_and_column(text_, offset), what);
    }
    at_ = text_.size();
}

bool Scanner::skip_comment() {
    if (has("//")) {
        at_ = std::min(text_.find('\n', at_), text_.size());
        return true;
    }
    if (!has("/*")) {
        return false;
    }
    if (const std::size_t end = text_.find("*/", at_ + 2); end != nowhere) {
        at_ = end + 2;
    } else {
        fail(at_, "this comment is never closed; add `*/`");
    }
    return true;
}

void Scanner::skip_space() {
    while (at_ < text_.size()) {
        const detail::Character character = detail::character_at(text_, at_);
        if (detail::is_space(character.point)) {
            at_ += character.size;
        } else if (!skip_comment()) {
            return;
        }
    }
}

bool Scanner::is_name_character(std::size_t at, bool is_first) const {
    const char32_t point = at < text_.size() ? detail::character_at(text_, at).point : 0;
    return detail::is_identifier_continue(point) ||
           (dialect_ == Dialect::yacc && (point == '.' || (point == '-' && !is_first)));
}

Lexeme Scanner::run_of_name(Kind kind) {
    const std::size_t start = at_;
    do {
        at_ += detail::character_at(text_, at_).size;
    } while (is_name_character(at_, false));
    return {kind, text_.substr(start, at_ - start), start};
}

/// Where the quotation that opens here closes, if it does on this line.
std::size_t Scanner::quoted_end(char close) const {
    const std::size_t limit = std::min(text_.size(), at_ + max_quoted_size);
    for (std::size_t at = at_ + 1; at < limit && text_[at] != '\n'; ++at) {
        if (text_[at] == close) {
            return at;
        }
        at += text_[at] == '\\' ? 1U : 0U;
    }
    return nowhere;
}

Lexeme Scanner::quoted(Kind kind, char close) {
    const std::size_t start = at_;
    std::size_t end = quoted_end(close);
    if (end == nowhere && close == ']') {
        end = text_.find(close, at_);  // a set of all the letters may be that long
    }
    if (end == nowhere) {
        fail(start, "this " + detail::backquoted(text_.substr(start, 1)) + " is never closed");
        return {.offset = at_};
    }
    at_ = end + 1;
    return {kind, text_.substr(start + 1, end - start - 1), start};
}

/// Code in any language: its strings and comments hide their brackets.
Lexeme Scanner::nested(Kind kind, std::string_view open, std::string_view close) {
    const std::size_t start = at_;
    at_ += open.size();
    for (std::size_t depth = 1; at_ < text_.size();) {
        const char c = text_[at_];
        if (has(close) && --depth == 0) {
            at_ += close.size();
            const std::size_t size = at_ - start - open.size() - close.size();
            return {kind, text_.substr(start + open.size(), size), start};
        }
        depth += has(open) ? 1U : 0U;
        if (const std::size_t end = c == '"' || c == '\'' ? quoted_end(c) : nowhere;
            end != nowhere) {
            at_ = end + 1;
        } else if (!skip_comment()) {
            at_ = std::min(at_ + (c == '\\' || has("->") ? 2 : 1), text_.size());
        }
    }
    fail(start,
         "this " + detail::backquoted(open) + " is never closed; add " + detail::backquoted(close));
    return {.offset = at_};
}

Lexeme Scanner::next() {
    skip_space();
    const std::size_t start = at_;
    if (start == text_.size()) {
        return {.offset = start};
    }
    if (is_name_character(start, true)) {
        return run_of_name(Kind::name);
    }
    switch (text_[start]) {
    case '\'':
        return quoted(Kind::single_quoted, '\'');
    case '"':
        return quoted(Kind::double_quoted, '"');
    case '{':
        return nested(Kind::code, "{", "}");
    case '<':
        return nested(Kind::angles, "<", ">");
    case '[':
        return dialect_ == Dialect::antlr_lexer ? quoted(Kind::brackets, ']')
                                                : nested(Kind::brackets, "[", "]");
    default:
        break;
    }
    if (has("%{")) {
        return nested(Kind::code, "%{", "%}");
    }
    if (has("%") && !has("%%")) {
        return run_of_name(Kind::directive);
    }
    const bool is_pair = has("%%") || has("->") || has("+=") || has("..") || has("::");
    at_ += is_pair ? 2 : detail::character_at(text_, start).size;
    return {text_[start] == '%' ? Kind::directive : Kind::mark, text_.substr(start, at_ - start),
            start};
}

bool Scanner::take(std::string_view mark) {
    skip_space();
    const bool found = has(mark);
    at_ += found ? mark.size() : 0;
    return found;
}

std::string describe(const Lexeme& lexeme) {
    if (lexeme.kind == Kind::end) {
        return "the end of the file";
    }
    return lexeme.kind == Kind::code ? "code in braces" : detail::backquoted(lexeme.text);
}

std::string unescaped(std::string_view text) {
    constexpr std::string_view letters = "abfnrtv";
    constexpr std::string_view controls = "\a\b\f\n\r\t\v";
    std::string out;
    while (!text.empty()) {
        const bool is_escape = text[0] == '\\' && text.size() > 1;
        text.remove_prefix(is_escape ? 1 : 0);
        const char c = text[0];
        if (is_escape && c >= '0' && c <= '7') {
            append_coded(out, text, 8, 3);
            continue;
        }
        text.remove_prefix(1);
        if (is_escape && c == 'u' && text.starts_with('{')) {
            text.remove_prefix(1);
            append_coded(out, text, 16, 6);
            text.remove_prefix(text.starts_with('}') ? 1 : 0);
        } else if (is_escape && (c == 'u' || c == 'x')) {
            append_coded(out, text, 16, c == 'u' ? 4 : 2);
        } else {
            out += is_escape && letters.find(c) != nowhere ? controls[letters.find(c)] : c;
        }
    }
    return out;
}

}  // namespace siding::importer
