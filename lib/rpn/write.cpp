#include "rpn/write.hpp"

#include "grammar/names.hpp"
#include "print/spill.hpp"
#include "rpn/lexer.hpp"
#include "rpn/tables.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"

#include <siding/print.hpp>

#include <vector>

namespace siding::detail {
namespace {

struct BareItem {
    Span span;
    std::uint32_t node = 0;
};

/// An atom that would be read as something else where it stands is written as `<"TEXT">`, and an
/// operator's word by its name.
void bracket_misread(const TreeData& tree, std::string& out, std::size_t start,
                     std::span<const BareItem> items) {
    const std::string text = out.substr(start);
    RpnLexer lexer{*tree.tables, text};
    std::size_t copied = 0;
    out.resize(start);
    for (const auto& [span, node] : items) {
        const Label label = tree.records[node].label;
        const RpnItem read = lexer.next(span.begin);
        if (read.lexeme.span == span && !read.is_bracketed &&
            read.lexeme.is_atom() != label.has_op()) {
            continue;
        }
        out.append(text, copied, span.begin - copied).append("<");
        if (label.has_op()) {
            out += tree.tables->operators[label.op()].name;
        } else {
            append_item_word(out, span.in(text), true);
        }
        out += '>';
        copied = span.end;
    }
    out.append(text, copied);
}

bool is_its_word(const Tables& tables, Label label) {
    return label.kind() == Node::Kind::operation && tables.forms[label.op()].is_one_word &&
           tables.rpn->operator_of[tables.first_part(label.op())[0]] == label.op();
}

}  // namespace

void RpnItems::append_item(std::string& out, std::uint32_t node) {
    const Label label = tree_.records[node].label;
    const Tables& tables = *tree_.tables;
    if (!label.has_op()) {
        out += heads_.leaf_text(node);
    } else if (is_its_word(tables, label)) {
        out += heads_.written_word(node);
    } else if (!label.only_groups()) {
        out += '<';
        heads_.append_name(out, node);
        if (tables.forms[label.op()].list) {
            out += '/';
            append_number(out, count_children(tree_.records, node));
        }
        out += '>';
    }
}

void append_rpn(std::string& out, const TreeData& tree, std::ostream* overflow) {
    const GrammarSpec& spec = tree.tables->spec;
    const bool may_be_misread =
        !tree.tables->lexicon.regexes.empty() || !spec.contextual.empty() || tree.has_given_lexemes;
    const std::size_t start = out.size();
    RpnItems items{tree};
    std::vector<BareItem> bare;
    for (std::uint32_t node = 0; node < tree.records.size(); ++node) {
        const Label label = tree.records[node].label;
        const std::size_t begin = out.size();
        items.append_item(out, node);
        if (may_be_misread &&
            (label.kind() == Node::Kind::atom || is_its_word(*tree.tables, label))) {
            bare.push_back({span_of(begin - start, out.size() - start), node});
        }
        if (!label.only_groups()) {
            out += ' ';
        }
        spill(out, may_be_misread ? nullptr : overflow);
    }
    out.pop_back();
    if (may_be_misread) {
        bracket_misread(tree, out, start, bare);
    }
}

}  // namespace siding::detail

std::string siding::to_rpn(const Tree& tree) {
    std::string out;
    detail::append_rpn(out, detail::Access::data(tree));
    return out;
}
