#include "print/render.hpp"

#include "text/quote.hpp"
#include "text/utf8.hpp"

#include <algorithm>

namespace siding {
namespace {

using detail::character_at;

constexpr std::size_t context_characters = 48;
constexpr std::size_t tab_stop = 8;

/// Counts on from the last place asked for, so that places in source order cost one pass in all.
class Cursor {
public:
    explicit Cursor(std::string_view source) : source_(source) { restart(); }

    void move_to(std::size_t offset) {
        if (offset < offset_) {
            restart();
        }
        for (; offset_ < offset; offset_ += character_at(source_, offset_).size) {
            ++column_;
            if (source_[offset_] == '\n') {
                ++line_;
                line_start_ = offset_ + 1;
                column_ = 0;
            }
        }
    }

    [[nodiscard]] std::size_t offset() const { return offset_; }
    [[nodiscard]] std::size_t line_start() const { return line_start_; }
    // Both from 0. A column counts characters.
    [[nodiscard]] std::size_t line() const { return line_; }
    [[nodiscard]] std::size_t column() const { return column_; }

private:
    void restart() {
        offset_ = source_.starts_with(detail::byte_order_mark) ? detail::byte_order_mark.size() : 0;
        line_start_ = offset_;
        line_ = 0;
        column_ = 0;
    }

    std::string_view source_;
    std::size_t offset_ = 0;
    std::size_t line_start_ = 0;
    std::size_t line_ = 0;
    std::size_t column_ = 0;
};

struct Snippet {
    std::string text;
    std::size_t caret_column = 0;
    std::size_t caret_width = 0;
};

bool ends_line(std::string_view source, std::size_t at) {
    return at == source.size() || source[at] == '\n' || source.substr(at).starts_with("\r\n");
}

/// Tabs become spaces, so that the caret lines up whatever the terminal's tab stops are.
Snippet snippet_at(std::string_view source, const Cursor& place, std::size_t span_end) {
    std::size_t at = place.offset();
    for (std::size_t n = 0; n < context_characters && at > place.line_start(); ++n) {
        at = detail::character_before(source, at);
    }
    Snippet snippet{.text = at > place.line_start() ? "…" : ""};
    std::size_t column = detail::display_width(snippet.text);
    snippet.caret_column = column;
    for (std::size_t after = 0; !ends_line(source, at); after += at > place.offset() ? 1U : 0U) {
        if (after == context_characters) {
            snippet.text += "…";
            break;
        }
        const std::string_view character = source.substr(at, character_at(source, at).size);
        const std::string shown = character == "\t"
                                      ? std::string(tab_stop - (column % tab_stop), ' ')
                                      : detail::printable(character);
        snippet.text += shown;
        column += detail::display_width(shown);
        if (at < place.offset()) {
            snippet.caret_column = column;
        } else if (at < span_end) {
            snippet.caret_width = column - snippet.caret_column;
        }
        at += character.size();
    }
    return snippet;
}

}  // namespace

std::string detail::render_with_help(std::span<const Diagnostic> diagnostics,
                                     std::string_view source, std::span<const Help> helps,
                                     const RenderOptions& options) {
    std::string out;
    const auto paint = [&](std::string_view escape, const std::string& text) {
        out += options.color ? "\x1b[" + std::string{escape} + 'm' + text + "\x1b[0m" : text;
    };
    const std::string file = printable(options.file);
    const auto begin_at = [&](Cursor& place, std::string_view text, Span span) {
        place.move_to(std::min<std::size_t>(span.begin, text.size()));
        paint("1", std::string{file}
                           .append(":")
                           .append(std::to_string(options.first_line + place.line()))
                           .append(":") +
                       std::to_string(place.column() + 1) + ": ");
    };
    const auto end_with_caret = [&](const Cursor& place, std::string_view text, Span span) {
        const std::string line = std::to_string(options.first_line + place.line());
        const Snippet snippet = snippet_at(text, place, span.end);
        out.append("\n ").append(line).append(" | ").append(snippet.text).append("\n");
        out.append(line.size() + 1, ' ').append(" | ").append(snippet.caret_column, ' ');
        paint("1;32", '^' + std::string(std::max<std::size_t>(snippet.caret_width, 1) - 1, '~'));
        out += '\n';
    };
    Cursor place{source};
    for (std::size_t nth = 0; nth < diagnostics.size(); ++nth) {
        const Diagnostic& diagnostic = diagnostics[nth];
        begin_at(place, source, diagnostic.span);
        paint("1;31", "error: ");
        paint("1", diagnostic.message);
        if (diagnostic.code != Diagnostic::Code::custom) {
            out.append(" [").append(name(diagnostic.code)).append("]");
        }
        end_with_caret(place, source, diagnostic.span);
        if (nth < helps.size() && !helps[nth].title.empty()) {
            const Help& help = helps[nth];
            Cursor fixed{help.source};
            begin_at(fixed, help.source, help.span);
            paint("1;36", "help: ");
            out += help.title;
            end_with_caret(fixed, help.source, help.span);
        }
    }
    return out;
}

std::string render(std::span<const Diagnostic> diagnostics, std::string_view source,
                   const RenderOptions& options) {
    return detail::render_with_help(diagnostics, source, {}, options);
}

}  // namespace siding
