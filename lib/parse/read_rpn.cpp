// From RPN to a tree, by way of the infix text that it stands for.

#include <siding/parse.hpp>

#include "grammar/names.hpp"
#include "lex/lexer.hpp"
#include "parse/resolver.hpp"
#include "print/outline.hpp"
#include "text/lookalikes.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"
#include "tree/access.hpp"
#include "tree/diagnostics.hpp"

namespace siding {
namespace detail {
namespace {

using Code = Diagnostic::Code;

class RpnReader {
public:
    RpnReader(const Tables& tables, std::string_view text)
        : tables_(tables), text_(text), lexer_(tables, text), outline_(tables) {}

    /// If there is no diagnostic, outline() is one whole tree.
    std::vector<Diagnostic> read() {
        report_invalid_utf8(text_, diagnostics_);
        for (std::uint32_t at = 0; at < text_.size();) {
            at = read_item(at);
        }
        if (counts_operands_ && operands_.empty()) {
            report(Code::too_few_operands, {}, "expected an operand");
        } else if (counts_operands_ && operands_.size() > 1) {
            report(Code::too_many_operands, {operands_[1], last_end_},
                   counted(operands_.size(), "value") + " are left at the end, but an expression " +
                       "has one; an operator is missing");
        }
        sort_by_place(diagnostics_);
        return std::move(diagnostics_);
    }

    [[nodiscard]] const Outline& outline() const { return outline_; }

private:
    /// Returns where the item ends.
    std::uint32_t read_item(std::uint32_t from) {
        // A name comes first, since its `<` could be the start of a lexeme, or of a comment.
        if (const Span item = bracketed_item(static_cast<std::uint32_t>(lexer_.skip_space(from)));
            !item.empty() && read_named(item)) {
            return item.end;
        }
        const Lexeme lexeme = lexer_.next(from);
        if (const Span item = bracketed_item(lexeme.span.begin); item.end > lexeme.span.end) {
            if (!read_named(item)) {
                report_unknown(item, " names no operator of this grammar");
            }
            return item.end;
        }
        read_lexeme(lexeme);
        return lexeme.span.end;
    }

    /// The text from `<` to the next white space, if it ends with `>`. Else empty.
    Span bracketed_item(std::uint32_t begin) {
        if (!text_.substr(begin).starts_with('<')) {
            return {};
        }
        for (run_end_ = std::max(run_end_, begin); run_end_ < text_.size();) {
            const Character character = character_at(text_, run_end_);
            if (is_space(character.point)) {
                break;
            }
            run_end_ += character.size;
        }
        return text_[run_end_ - 1] == '>' && run_end_ - begin > 2 ? Span{begin, run_end_} : Span{};
    }

    bool read_named(Span item) {
        const std::string_view text = item.in(text_);
        if (text == missing_item) {
            report(Code::missing_operand, item, "an operand is missing here");
            take_operands(item, 0);
        } else if (text == juxtaposed_item) {
            report(Code::missing_operator, item, "an operator is missing here");
            take_operands(item, 2);
        } else if (const auto use = read_name(tables_, text.substr(1, text.size() - 2))) {
            apply(item, *use);
        } else {
            return false;
        }
        return true;
    }

    void read_lexeme(const Lexeme& lexeme) {
        const Span span = lexeme.span;
        switch (lexeme.kind) {
        case Lexeme::Kind::atom:
            if (take_operands(span, 0)) {
                outline_.add_atom(span.in(text_));
            }
            break;
        case Lexeme::Kind::symbol:
            if (const auto op = tables_.symbols[lexeme.symbol].in_rpn) {
                apply(span, {{*op}, tables_.shapes[*op].operands(), {}});
            } else {
                report_unknown(span, " is no item of RPN by itself" + how_to_write(lexeme.symbol));
            }
            break;
        case Lexeme::Kind::unclosed_string:
            report(Code::unclosed_string, span, "this string is never closed");
            counts_operands_ = false;
            break;
        case Lexeme::Kind::unclosed_comment:
            report(Code::unclosed_comment, span, "this comment is never closed");
            break;
        case Lexeme::Kind::unknown_character:
            report(Code::unknown_character, span,
                   "unknown character " +
                       describe_character(character_at(text_, span.begin).point));
            counts_operands_ = false;
            break;
        case Lexeme::Kind::invalid_bytes:
        case Lexeme::Kind::end:
            break;
        }
    }

    [[nodiscard]] std::string how_to_write(SymbolId word) const {
        const Symbol& symbol = tables_.symbols[word];
        for (const auto* roles : {&symbol.after_operand, &symbol.before_operand}) {
            if (!roles->empty() && !tables_.shapes[roles->back()].is_group) {
                const Operator& op = tables_.operators[roles->back()];
                const Shape& shape = tables_.shapes[roles->back()];
                return "; " + backquoted(op.pattern) + " is written " +
                       backquoted('<' + op.name + (shape.has_identifier ? ":NAME" : "") +
                                  (shape.list ? "/OPERANDS>" : ">"));
            }
        }
        return "";
    }

    void apply(Span item, const NamedUse& use) {
        if (take_operands(item, use.operands)) {
            outline_.add_operation(use.operators, use.operands, use.identifier);
        }
    }

    /// Replaces that many operands with one. False once anything is wrong.
    bool take_operands(Span item, std::size_t count) {
        if (count > operands_.size() && counts_operands_) {
            report(Code::too_few_operands, item,
                   backquoted(item.in(text_)) + " needs " + counted(count, "operand") +
                       ", but has " + std::to_string(operands_.size()) + " before it");
        }
        const std::size_t kept = operands_.size() - std::min(count, operands_.size());
        operands_.resize(kept + 1, item.begin);
        last_end_ = item.end;
        return diagnostics_.empty();
    }

    void report_unknown(Span item, const std::string& why) {
        report(Code::unknown_item, item, backquoted(item.in(text_)) + why);
        counts_operands_ = false;
    }

    void report(Code code, Span span, std::string message) {
        diagnostics_.push_back({code, span, std::move(message)});
    }

    const Tables& tables_;
    std::string_view text_;
    Lexer lexer_;
    Outline outline_;
    std::vector<std::uint32_t> operands_;  // where each starts
    std::uint32_t last_end_ = 0;
    std::uint32_t run_end_ = 0;    // remembered, so that `<<<<…` is scanned once
    bool counts_operands_ = true;  // after an unknown item, any count would be a guess
    std::vector<Diagnostic> diagnostics_;
};

}  // namespace
}  // namespace detail

Result<Tree, std::vector<Diagnostic>> parse_rpn(const Grammar& grammar, std::string_view text) {
    if (text.size() > max_expression_size) {
        return std::vector{detail::too_large()};
    }
    detail::RpnReader reader{detail::Access::tables(grammar), text};
    if (auto diagnostics = reader.read(); !diagnostics.empty()) {
        return diagnostics;
    }
    const detail::Outline& outline = reader.outline();
    std::string why;
    for (const auto brackets : {detail::fewest_brackets, detail::every_application}) {
        Tree tree = parse(grammar, detail::write_text(outline, brackets(outline)));
        if (tree.ok() && detail::same_shape(outline, detail::Outline{detail::Access::data(tree)})) {
            return tree;
        }
        if (why.empty()) {
            why = detail::backquoted(tree.source()) +
                  (tree.ok() ? " would mean something else" : ": " + tree.diagnostics()[0].message);
        }
    }
    return std::vector<Diagnostic>{{Diagnostic::Code::inexpressible,
                                    {0, static_cast<std::uint32_t>(text.size())},
                                    "found no way to write this tree in the grammar: " + why}};
}

}  // namespace siding
