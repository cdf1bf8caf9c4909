// From RPN to a tree, by way of the infix text that it stands for.

#include "rpn/read.hpp"

#include "edit/from_draft.hpp"
#include "grammar/names.hpp"
#include "parse/faults.hpp"
#include "parse/messages.hpp"
#include "rpn/lexer.hpp"
#include "rpn/tables.hpp"
#include "text/quote.hpp"
#include "tree/diagnostics.hpp"

namespace siding {
namespace detail {
namespace {

using Code = Diagnostic::Code;

class RpnReader {
public:
    RpnReader(const Grammar& grammar, std::string_view text, std::size_t max_depth)
        : scrap_(grammar), tables_(*scrap_.tables), text_(text), lexer_(tables_, text),
          max_depth_(max_depth) {
        scrap_.source = text;
    }

    /// If there is no diagnostic, draft() is one whole tree.
    std::vector<Diagnostic> read() {
        faults_.add_invalid_utf8(text_, span_of(0, text_.size()));
        for (RpnItem item = lexer_.next(0); item.lexeme.kind != Lexeme::Kind::end;
             item = lexer_.next(item.lexeme.span.end)) {
            if (item.is_bracketed) {
                read_named(item.lexeme.span);
            } else {
                read_lexeme(item.lexeme);
            }
            if (!operands_.empty() && operands_.back().depth > max_depth_) {
                return {too_deep(max_depth_)};
            }
        }
        for (const Operand& operand : operands_) {
            check_missing(operand);
        }
        if (counts_operands_ && operands_.empty()) {
            report(Code::too_few_operands, {}, "expected an operand");
        } else if (counts_operands_ && operands_.size() > 1) {
            report(Code::too_many_operands, {operands_[1].begin, last_end_},
                   counted(operands_.size(), "value") + " are left at the end, but an expression " +
                       "has one; an operator is missing");
        }
        const std::size_t found = diagnostics_.size() + unlisted_ + faults_.size();
        faults_.report(scrap_);
        diagnostics_.insert(diagnostics_.begin(), scrap_.diagnostics.begin(),
                            scrap_.diagnostics.end());
        sort_by_place(diagnostics_);
        if (diagnostics_.size() > max_diagnostics) {
            const std::uint32_t at = diagnostics_[max_diagnostics].span.begin;
            diagnostics_.resize(max_diagnostics);
            diagnostics_.push_back(too_many_errors(at, found - max_diagnostics));
        }
        return std::move(diagnostics_);
    }

    [[nodiscard]] const Draft& draft() const { return draft_; }

private:
    struct Operand {
        std::uint32_t begin = 0;
        std::uint32_t depth = 1;
        bool is_missing = false;
    };

    void read_named(Span item) {
        const std::string_view text = item.in(text_);
        std::string_view name = text.substr(1, text.size() - 2);
        if (text == missing_item) {
            if (take_operands(item, 0)) {
                draft_.add_missing();
            }
            operands_.back().is_missing = true;
        } else if (text == juxtaposed_item) {
            report(Code::missing_operator, item, "an operator is missing here");
            take_operands(item, 2);
        } else if (const auto use = read_name(tables_, name)) {
            apply(item, *use);
        } else if (const auto atom = read_quoted_atom(name)) {
            add_atom(item, *atom, whole_lexeme(tables_, *atom));
        } else {
            report_unknown(item, why_unknown(name));
        }
    }

    /// The name may be right, and its count or its word wrong.
    [[nodiscard]] std::string why_unknown(std::string_view name) const {
        for (std::size_t end = std::min(name.size(), tables_.longest_name); end > 0; --end) {
            const auto found = end == name.size() || name[end] == ':' || name[end] == '/'
                                   ? tables_.by_name.find(name.substr(0, end))
                                   : tables_.by_name.end();
            if (found != tables_.by_name.end() && !tables_.forms[found->second].is_group) {
                return " is incomplete or malformed" + how_to_write(found->second);
            }
        }
        return " names no operator of this grammar";
    }

    void add_atom(Span item, std::string_view text, const Lexeme& lexeme) {
        if (lexeme.kind != Lexeme::Kind::atom) {
            report_unknown(item, " is no atom of this grammar");
        } else if (take_operands(item, 0)) {
            draft_.add_atom(text, lexeme.atom_class);
        }
    }

    void read_lexeme(const Lexeme& lexeme) {
        const Span span = lexeme.span;
        switch (lexeme.kind) {
        case Lexeme::Kind::atom:
            add_atom(span, span.in(text_), lexeme);
            break;
        case Lexeme::Kind::symbol:
            if (const auto op = tables_.rpn->operator_of[lexeme.symbol]) {
                apply(span, {{*op}, tables_.forms[*op].operands()});
            } else {
                report_unknown(span, " is no item of RPN by itself" + how_to_write(lexeme.symbol));
            }
            break;
        case Lexeme::Kind::unclosed_string:
            faults_.add({Code::unclosed_string, span});
            counts_operands_ = false;
            break;
        case Lexeme::Kind::unclosed_comment:
            faults_.add({Code::unclosed_comment, span});
            break;
        case Lexeme::Kind::unknown_character:
            faults_.add({Code::unknown_character, span});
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
            if (!roles->empty() && !tables_.forms[tables_.operator_of(roles->back())].is_group) {
                return how_to_write(tables_.operator_of(roles->back()));
            }
        }
        return "";
    }

    [[nodiscard]] std::string how_to_write(OperatorId op) const {
        const Form& form = tables_.forms[op];
        std::string item = '<' + tables_.operators[op].name;
        for (std::size_t word = 0; word < form.wildcards; ++word) {
            item += ":NAME";
        }
        return "; " + backquoted(tables_.operators[op].pattern) + " is written " +
               backquoted(item + (form.list ? "/OPERANDS>" : ">")) +
               (form.list ? ", with the number of all its operands" : "");
    }

    void apply(Span item, const NamedUse& use) {
        const Form& form = tables_.forms[use.operators[0]];
        for (std::size_t nth = 0;
             nth < use.operands && use.operands <= operands_.size() && use.operators.size() == 1;
             ++nth) {
            Operand& operand = operands_[operands_.size() - use.operands + nth];
            operand.is_missing =
                operand.is_missing && !form.is_optional(form.operand_of(nth, use.operands));
        }
        if (take_operands(item, use.operands)) {
            draft_.add(tables_, use.operators, use.operands, use.words);
        }
    }

    void check_missing(const Operand& operand) {
        if (operand.is_missing) {
            report(Code::missing_operand,
                   span_of(operand.begin, operand.begin + missing_item.size()),
                   "an operand is missing here");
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
        Operand result{count > 0 && !operands_.empty() ? operands_[kept].begin : item.begin};
        for (const Operand& operand : std::span{operands_}.subspan(kept)) {
            check_missing(operand);
            result.depth = std::max(result.depth, operand.depth + 1);
        }
        operands_.resize(kept);
        operands_.push_back(result);
        last_end_ = item.end;
        return diagnostics_.empty() && faults_.empty();
    }

    void report_unknown(Span item, const std::string& why) {
        report(Code::unknown_item, item, backquoted(item.in(text_)) + why);
        counts_operands_ = false;
    }

    void report(Code code, Span span, std::string message) {
        if (diagnostics_.size() > max_diagnostics) {
            ++unlisted_;
        } else {
            diagnostics_.push_back({code, span, std::move(message)});
        }
    }

    TreeData scrap_;  // only for the words of lexical faults
    const Tables& tables_;
    std::string_view text_;
    RpnLexer lexer_;
    std::size_t max_depth_;
    Draft draft_;
    std::vector<Operand> operands_;
    std::uint32_t last_end_ = 0;
    Faults faults_;
    std::size_t unlisted_ = 0;
    bool counts_operands_ = true;  // after an unknown item, any count would be a guess
    std::vector<Diagnostic> diagnostics_;
};

}  // namespace

Result<Tree, std::vector<Diagnostic>> read_rpn(const Grammar& grammar, std::string_view text,
                                               Limits limits) {
    if (text.size() > std::min(limits.max_bytes, max_expression_size)) {
        return std::vector{too_large(limits.max_bytes)};
    }
    RpnReader reader{grammar, text, limits.max_depth};
    if (auto diagnostics = reader.read(); !diagnostics.empty()) {
        return diagnostics;
    }
    auto tree = from_draft(grammar, reader.draft(), span_of(0, text.size()));
    // The groups that its text needs make a tree deeper than its RPN shows.
    if (tree && tree.value().size() > limits.max_depth &&
        !Parser{grammar, {.max_depth = limits.max_depth}}.parse(tree.value().source()).ok()) {
        return std::vector{too_deep(limits.max_depth)};
    }
    return tree;
}

}  // namespace detail

Result<Tree, std::vector<Diagnostic>> parse_rpn(const Grammar& grammar, std::string_view text) {
    return detail::read_rpn(grammar, text, {});
}

}  // namespace siding
