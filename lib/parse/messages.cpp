#include "parse/messages.hpp"

#include "operands/tables.hpp"
#include "text/lookalikes.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

using Code = Diagnostic::Code;

class Wording {
public:
    Wording(const TreeData& tree, const Lexer& lexer, const Finding& finding)
        : tree_(tree), tables_(*tree.tables), finding_(finding), lexer_(lexer) {}

    [[nodiscard]] std::string message() const {
        const Span span = finding_.span;
        switch (finding_.code) {
        case Code::missing_operand:
            return "expected an operand" + place_of_operand();
        case Code::missing_operator:
            return "expected an operator before " + quote(span) + spacing_hint();
        case Code::missing_part:
            return quote(span) + " has no matching " +
                   backquoted(tables_.part_text(finding_.part)) +
                   (finding_.met.empty() ? "" : ", but meets " + quote(finding_.met));
        case Code::stray_part:
            return why_stray(lexer_.next(span.begin));
        case Code::unknown_character:
            return "unknown character " +
                   describe_character(character_at(tree_.source, span.begin).point);
        case Code::invalid_utf8:
            return "the byte 0x" +
                   hexadecimal(static_cast<unsigned char>(tree_.source[span.begin]), 2) +
                   " is not UTF-8; save the text as UTF-8";
        case Code::unclosed_string:
            return closing_bracket(tree_.source[span.begin]) == ')' ? "this bracket is never closed"
                                                                    : "this string is never closed";
        case Code::unclosed_comment:
            return "this comment is never closed";
        case Code::non_associative:
            return tie();
        case Code::bad_lexeme:
            return "the host gave the lexeme " + std::to_string(finding_.met.begin) + ".." +
                   std::to_string(finding_.met.end) +
                   ", which is empty, out of order or past the end of the text";
        default:
            return forbidden();
        }
    }

private:
    [[nodiscard]] std::string quote(Span span) const {
        return backquoted(span.in(tree_.source), 32);
    }
    [[nodiscard]] std::string pattern(OperatorId op) const {
        return backquoted(tables_.operators[op].pattern);
    }
    [[nodiscard]] Span span_of_node(std::uint32_t node) const { return tree_.records[node].span; }

    [[nodiscard]] std::string place_of_operand() const {
        const std::uint32_t at = finding_.span.begin;
        const Span next = lexer_.next(at).span;
        if (next.begin == at && at < tree_.extent.end &&
            !std::ranges::binary_search(tree_.set_aside, at, {}, &Span::begin)) {
            return " before " + quote(next);
        }
        Span last;
        if (finding_.parent != Finding::no_node) {
            NodeReader reader{tree_};
            for (const Word& word : reader.words(finding_.parent)) {
                if (!word.span.empty() && word.span.end <= at) {
                    last = {word.begins_part ? word.span.begin : last.begin, word.span.end};
                }
            }
        }
        return last.empty() ? "" : " after " + quote(last);
    }

    /// If the lexeme at fault would have had a role with other white space around it.
    [[nodiscard]] std::string spacing_hint() const {
        for (const Transition& role :
             tables_.symbols[lexer_.next(finding_.span.begin).symbol].after_operand) {
            const OperatorId op = tables_.operator_of(role);
            switch (tables_.forms[op].spacing) {
            case Spacing::tight:
                return "; " + pattern(op) + " takes no space before it";
            case Spacing::same_line:
                return "; " + pattern(op) + " takes no line break before it";
            case Spacing::balanced:
                return "; " + pattern(op) + " takes space on both sides or on neither";
            case Spacing::any:
                break;
            }
        }
        return "";
    }

    [[nodiscard]] std::string why_stray(const Lexeme& lexeme) const {
        const Symbol& symbol = tables_.symbols[lexeme.symbol];
        const std::string word = quote(lexeme.span);
        if (const std::string hint = spacing_hint(); !hint.empty()) {
            return word + " cannot stand here" + hint;
        }
        if (!symbol.later_parts.empty()) {
            return word + " matches nothing that is open here";
        }
        for (const auto* roles : {&symbol.after_operand, &symbol.before_operand}) {
            for (std::size_t nth = roles->size(); nth-- > 0;) {
                const Transition& role = (*roles)[nth];
                if (tables_.parts[role.part][0] == lexeme.symbol) {
                    return word + " needs more after it, as in " +
                           pattern(tables_.operator_of(role));
                }
            }
        }
        return word + " is reserved, and cannot stand here";
    }

    [[nodiscard]] std::string tie() const {
        const Span whole = span_of_node(finding_.parent);
        const std::uint32_t left_operand = *find_first_child(tree_.records, finding_.parent);
        return pattern(finding_.slot.op) + " does not associate with the " + pattern(finding_.op) +
               " before it; write " + regrouped(whole, span_of_node(left_operand)) + " or " +
               regrouped(whole, {span_of_node(finding_.culprit - 1).begin, whole.end});
    }

    [[nodiscard]] std::string forbidden() const {
        using Cause = Finding::Cause;
        const Record culprit = tree_.records[finding_.culprit];
        const bool has_op = culprit.label.has_op();
        const std::string what = has_op ? pattern(finding_.op) : quote(culprit.span);
        if (finding_.cause == Cause::too_few_items) {
            return what + " needs more in its list";
        }
        if (has_op && finding_.cause == Cause::wrong_sort &&
            !rules_of(tables_, finding_.op).inside.empty()) {
            std::vector<std::string_view> hosts;
            for (const OperatorId host : rules_of(tables_, finding_.op).inside) {
                hosts.push_back(tables_.operators[host].pattern);
            }
            if (std::ranges::count(rules_of(tables_, finding_.op).inside, finding_.slot.op) == 0 ||
                finding_.slot.operand == 0) {
                return what + " may stand only directly inside " + alternatives(hosts);
            }
        }
        const bool is_root = finding_.parent == Finding::no_node;
        std::string message =
            what + (is_root ? " may not be the whole expression"
                            : " may not be operand " + std::to_string(finding_.slot.operand) +
                                  " of " + pattern(finding_.slot.op));
        if (finding_.cause == Cause::needs_group) {
            return message + " without parentheses; write " +
                   regrouped(is_root ? culprit.span : span_of_node(finding_.parent), culprit.span);
        }
        return message +
               (finding_.cause == Cause::even_grouped ? ", even in parentheses" : " here");
    }

    /// The text of `whole`, with brackets around `inner`.
    [[nodiscard]] std::string regrouped(Span whole, Span inner) const {
        std::string open = "(";
        std::string close = ")";
        if (!tables_.groups.empty() && tables_.operators[tables_.groups[0]].pattern != "( _ )") {
            open = tables_.part_text(tables_.forms[tables_.groups[0]].parts[0]) + ' ';
            close = ' ' + tables_.part_text(tables_.forms[tables_.groups[0]].parts[1]);
        }
        const auto text = [&](std::uint32_t begin, std::uint32_t end) {
            return excerpt(Span{begin, end}.in(tree_.source));
        };
        return '`' + text(whole.begin, inner.begin) + open + text(inner.begin, inner.end) + close +
               text(inner.end, whole.end) + '`';
    }

    const TreeData& tree_;
    const Tables& tables_;
    const Finding& finding_;
    const Lexer& lexer_;
};

}  // namespace

std::string message_of(const TreeData& tree, const Lexer& lexer, const Finding& finding) {
    return Wording{tree, lexer, finding}.message();
}

Diagnostic too_deep(std::size_t limit) {
    return {Code::too_deep, {}, "an expression may be at most " + std::to_string(limit) + " deep"};
}

}  // namespace siding::detail
