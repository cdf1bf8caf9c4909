#include "parse/resolver.hpp"

#include "lex/lexer.hpp"
#include "text/lookalikes.hpp"
#include "text/quote.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace siding::detail {
namespace {

using Code = Diagnostic::Code;
using machine::Edge;

/// An operator that has parts still to come.
struct Open {
    OperatorId op{};
    std::uint16_t hole = 0;
    bool has_separator = false;
    Span opener;
};

class Resolver {
public:
    Resolver(const Tables& tables, std::string_view text, Resolution&& spent)
        : tables_(tables), text_(text), lexer_(tables, text), out_(std::move(spent)) {
        out_.tokens.clear();
        out_.sources.clear();
        out_.missing_operands.clear();
        out_.set_aside.clear();
        out_.diagnostics.clear();
        // Enough for any short text, without a guess that a long one could make costly.
        const std::size_t likely_tokens = std::min<std::size_t>(text.size(), 1024);
        out_.tokens.reserve(likely_tokens);
        out_.sources.reserve(likely_tokens);
        open_.reserve(8);
    }

    [[gnu::flatten]] Resolution run() && {
        report_invalid_utf8(text_, out_.diagnostics);
        for (;;) {
            const Lexeme lexeme = lexer_.next(cursor_);
            if (lexeme.kind == Lexeme::Kind::end) {
                break;
            }
            resolve(lexeme);
        }
        while (!open_.empty()) {
            supply_missing_parts();
        }
        if (!after_operand()) {
            note_missing_operand({last_token().end, last_token().end});
        }
        return std::move(out_);
    }

private:
    void resolve(const Lexeme& lexeme) {
        const bool taken = after_operand()
                               ? take_operator(lexeme) || take_operand(lexeme)
                               : take_operand(lexeme) || end_list(lexeme) || take_operator(lexeme);
        if (taken) {
            return;
        }
        if (!is_awaited_further_out(lexeme)) {
            set_aside(lexeme);
            return;
        }
        while (!awaited(lexeme)) {
            supply_missing_parts();
        }
        take_operator(lexeme);
    }

    [[nodiscard]] bool after_operand() const {
        return !out_.tokens.empty() && !out_.tokens.back().right().exists();
    }

    [[nodiscard]] Span last_token() const {
        return out_.sources.empty() ? Span{} : out_.sources.back().span;
    }

    // The roles.

    /// An atom, or the first part of a prefix or closed operator.
    bool take_operand(const Lexeme& lexeme) {
        if (const auto role = lexer_.match(Position::before_operand, lexeme)) {
            begin_operator(role->op, {lexeme.span.begin, role->end});
            return true;
        }
        if (lexeme.kind == Lexeme::Kind::unclosed_string) {
            report(Code::unclosed_string, lexeme.span, "this string is never closed");
        }
        if (lexeme.is_atom()) {
            add_token({lexeme.span, lexeme.atom_class}, {}, {});
        }
        return lexeme.is_atom();
    }

    /// An awaited part, or the first part of an infix or suffix operator.
    bool take_operator(const Lexeme& lexeme) {
        const auto part = awaited(lexeme);
        const auto role = lexer_.match(Position::after_operand, lexeme);
        if (part && (!role || part->end >= role->end)) {
            continue_operator({lexeme.span.begin, part->end}, part->is_separator);
        } else if (role) {
            begin_operator(role->op, {lexeme.span.begin, role->end});
        }
        return part || role;
    }

    /// The part that ends an empty list, or follows a trailing separator. It becomes one token
    /// with the part before it, since the machine would put M between two.
    bool end_list(const Lexeme& lexeme) {
        if (open_.empty() || out_.tokens.back().right() != Edge::hole() ||
            last_token().end != cursor_) {
            return false;
        }
        const Open& open = open_.back();
        const Shape& shape = tables_.shapes[open.op];
        const List* list = shape.list_at(open.hole);
        if (list == nullptr || (open.has_separator && !list->trailing)) {
            return false;
        }
        const auto end = lexer_.match(shape.parts[open.hole + 1U], lexeme);
        if (end) {
            machine::Token& token = out_.tokens.back();
            token = {token.id(), token.left(), leave_hole()};
            out_.sources.back().span.end = cursor_ = *end;
        }
        return end.has_value();
    }

    [[nodiscard]] std::optional<Awaited> awaited(const Lexeme& lexeme) const {
        if (open_.empty()) {
            return std::nullopt;
        }
        return lexer_.match_awaited(tables_.shapes[open_.back().op], open_.back().hole, lexeme);
    }

    // The open operators.

    void begin_operator(OperatorId op, Span span) {
        const Shape& shape = tables_.shapes[op];
        const bool has_hole = shape.parts.size() > 1;
        add_token({span, label_of(tables_, op)}, shape.left, has_hole ? Edge::hole() : shape.right);
        if (has_hole) {
            open_.push_back({.op = op, .opener = span});
            count_waiter(1);
        }
    }

    void continue_operator(Span span, bool is_separator) {
        const Label label = label_of(tables_, open_.back().op);
        open_.back().has_separator = is_separator;
        add_token({span, label}, Edge::hole(), is_separator ? Edge::hole() : leave_hole());
    }

    /// Moves the innermost open operator past its next part, and gives that part's right edge.
    Edge leave_hole() {
        count_waiter(-1);
        Open& open = open_.back();
        const Shape& shape = tables_.shapes[open.op];
        open.has_separator = false;
        if (++open.hole + 1U == shape.parts.size()) {
            open_.pop_back();
            return shape.right;
        }
        count_waiter(1);
        return Edge::hole();
    }

    // Counting those who wait for each part tells a stray one in constant time. Valid text never
    // asks, so the count starts at the first question.

    void count_waiter(int change) {
        if (!waiters_.empty()) {
            count_waiter(open_.back(), change);
        }
    }

    void count_waiter(const Open& open, int change) {
        const Shape& shape = tables_.shapes[open.op];
        waiters_[shape.parts[open.hole + 1U]] += change;
        if (const List* list = shape.list_at(open.hole)) {
            waiters_[list->separator] += change;
        }
    }

    [[gnu::noinline]] bool is_awaited_further_out(const Lexeme& lexeme) {
        if (lexeme.symbol == SymbolId::none) {
            return false;
        }
        if (waiters_.empty()) {
            waiters_.resize(tables_.parts.size());
            for (const Open& open : open_) {
                count_waiter(open, 1);
            }
        }
        return std::ranges::any_of(tables_.symbols[lexeme.symbol].later_parts, [&](PartId part) {
            return waiters_[part] > 0 && lexer_.match(part, lexeme);
        });
    }

    // The repairs.

    [[gnu::noinline]] void supply_missing_parts() {
        const Open open = open_.back();
        const std::vector<PartId>& parts = tables_.shapes[open.op].parts;
        const Span here{last_token().end, last_token().end};
        for (const PartId part : std::span{parts}.subspan(open.hole + 1U)) {
            report(Code::missing_part, open.opener,
                   quote(open.opener) + " has no matching " + backquoted(tables_.part_text(part)));
            continue_operator(here, false);
        }
    }

    /// The machine repairs just where operands and operators fail to alternate (theorem 5 of the
    /// proofs), so its repairs can be reported here, where their text is at hand.
    void add_token(TokenSource source, Edge left, Edge right) {
        if (left.exists() && !after_operand()) {
            note_missing_operand(source.span);
        } else if (!left.exists() && after_operand() && !tables_.juxtaposition) {
            note_missing_operator(source.span);
        }
        out_.tokens.emplace_back(static_cast<machine::TokenId>(out_.tokens.size()), left, right);
        out_.sources.push_back(source);
        cursor_ = std::max(cursor_, source.span.end);
    }

    [[gnu::noinline]] void note_missing_operator(Span next) {
        report(Code::missing_operator, next, "expected an operator before " + quote(next));
    }

    [[gnu::noinline]] void note_missing_operand(Span next) {
        std::string message = "expected an operand";
        if (!next.empty()) {
            message += " before " + quote(next);
        } else if (!last_token().empty()) {
            message += " after " + quote(last_token());
        }
        out_.missing_operands.push_back(next.begin);
        report(Code::missing_operand, {next.begin, next.begin}, std::move(message));
    }

    [[gnu::noinline]] void set_aside(const Lexeme& lexeme) {
        const Span span = lexeme.span;
        out_.set_aside.push_back(span);
        cursor_ = span.end;
        if (lexeme.kind == Lexeme::Kind::symbol) {
            report(Code::stray_part, span, quote(span) + why_stray(tables_.symbols[lexeme.symbol]));
        } else if (lexeme.kind == Lexeme::Kind::unclosed_comment) {
            report(Code::unclosed_comment, span, "this comment is never closed");
        } else if (lexeme.kind == Lexeme::Kind::unknown_character) {
            report(Code::unknown_character, span,
                   "unknown character " +
                       describe_character(character_at(text_, span.begin).point));
        }
    }

    [[nodiscard]] std::string why_stray(const Symbol& symbol) const {
        if (!symbol.later_parts.empty()) {
            return " matches nothing that is open here";
        }
        for (const auto* roles : {&symbol.after_operand, &symbol.before_operand}) {
            if (!roles->empty()) {
                return " needs more after it, as in " +
                       backquoted(tables_.operators[roles->back()].pattern);
            }
        }
        return " is reserved, and cannot stand here";
    }

    [[nodiscard]] std::string quote(Span span) const { return backquoted(span.in(text_), 32); }

    [[gnu::noinline]] void report(Code code, Span span, std::string message) {
        out_.diagnostics.push_back({code, span, std::move(message)});
    }

    const Tables& tables_;
    std::string_view text_;
    Lexer lexer_;
    std::uint32_t cursor_ = 0;  // the end of the last lexeme that was dealt with
    std::vector<Open> open_;
    Table<PartId, int> waiters_;
    Resolution out_;
};

}  // namespace

Resolution resolve(const Tables& tables, std::string_view text, Resolution spent) {
    return Resolver{tables, text, std::move(spent)}.run();
}

void report_invalid_utf8(std::string_view text, std::vector<Diagnostic>& diagnostics) {
    for (std::size_t at = find_invalid_utf8(text); at != std::string_view::npos;) {
        const std::size_t end = invalid_utf8_end(text, at);
        diagnostics.push_back({Code::invalid_utf8,
                               {static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(end)},
                               "the byte 0x" +
                                   hexadecimal(static_cast<unsigned char>(text[at]), 2) +
                                   " is not UTF-8; save the text as UTF-8"});
        at = find_invalid_utf8(text, end);
    }
}

}  // namespace siding::detail
