#include "rpn/lexer.hpp"

#include "grammar/names.hpp"
#include "rpn/tables.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

namespace siding::detail {

RpnItem RpnLexer::next(std::uint32_t from) {
    // A name comes first, since its `<` could be the start of a lexeme, or of a comment.
    if (const Span item = bracketed_item(static_cast<std::uint32_t>(lexer_.skip_space(from)));
        !item.empty() && is_known(item)) {
        return {{.span = item, .kind = Lexeme::Kind::symbol}, true};
    }
    Lexeme lexeme = lexer_.next(from);
    if (const Span item = bracketed_item(lexeme.span.begin); item.end > lexeme.span.end) {
        return {{.span = item, .kind = Lexeme::Kind::symbol}, true};
    }
    // So `a b / c /` holds no regex literal.
    const bool stands_alone =
        lexeme.span.end == text_.size() || lexer_.skip_space(lexeme.span.end) > lexeme.span.end;
    if (!tables_.rpn->operator_of[lexeme.symbol] || !stands_alone) {
        lexeme = lexer_.as_operand(lexeme);
    }
    lexeme.kind = tables_.rpn->operator_of[lexeme.symbol] ? Lexeme::Kind::symbol : lexeme.kind;
    return {lexeme};
}

/// The text from `<` to the next white space outside quotes, if it ends with `>`. Else empty.
Span RpnLexer::bracketed_item(std::uint32_t begin) {
    if (!text_.substr(begin).starts_with('<')) {
        return {};
    }
    bool in_quotes = false;
    for (run_end_ = std::max(run_end_, begin); run_end_ < text_.size();) {
        const Character character = character_at(text_, run_end_);
        if (is_space(character.point) && !in_quotes) {
            break;
        }
        if (character.point == '"') {
            const char before = text_[run_end_ - 1];
            in_quotes = !in_quotes && (before == ':' || before == '"' || run_end_ == begin + 1);
        }
        run_end_ += character.size;
    }
    return text_[run_end_ - 1] == '>' && run_end_ - begin > 2 ? Span{begin, run_end_} : Span{};
}

bool RpnLexer::is_known(Span item) const {
    const std::string_view text = item.in(text_);
    const std::string_view name = text.substr(1, text.size() - 2);
    return text == missing_item || text == juxtaposed_item || read_name(tables_, name) ||
           read_quoted_atom(name);
}

}  // namespace siding::detail
