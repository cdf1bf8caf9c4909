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

/// An atom that would be read as something else where it stands is written as `<"TEXT">`.
void quote_misread_atoms(const Tables& tables, std::string& out, std::size_t start,
                         std::vector<Span> atoms) {
    RpnLexer lexer{tables, std::string_view{out}.substr(start)};
    std::erase_if(atoms, [&](Span atom) {
        const RpnItem item = lexer.next(atom.begin);
        return item.lexeme.span == atom && !item.is_bracketed && item.lexeme.is_atom();
    });
    if (atoms.empty()) {
        return;
    }
    const std::string text = out.substr(start);
    out.resize(start);
    std::size_t copied = 0;
    for (const Span atom : atoms) {
        out.append(text, copied, atom.begin - copied).append("<");
        append_item_word(out, atom.in(text), true);
        out += '>';
        copied = atom.end;
    }
    out.append(text, copied);
}

}  // namespace

void RpnItems::append_item(std::string& out, std::uint32_t node) {
    const Label label = tree_.records[node].label;
    const Tables& tables = *tree_.tables;
    if (!label.has_op()) {
        out += heads_.leaf_text(node);
    } else if (label.kind() == Node::Kind::operation && tables.forms[label.op()].is_one_word &&
               tables.rpn->operator_of[tables.first_part(label.op())[0]] == label.op()) {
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
    std::vector<Span> atoms;
    for (std::uint32_t node = 0; node < tree.records.size(); ++node) {
        const Label label = tree.records[node].label;
        const std::size_t begin = out.size();
        items.append_item(out, node);
        if (may_be_misread && label.kind() == Node::Kind::atom) {
            atoms.push_back(span_of(begin - start, out.size() - start));
        }
        if (!label.only_groups()) {
            out += ' ';
        }
        spill(out, may_be_misread ? nullptr : overflow);
    }
    out.pop_back();
    if (may_be_misread) {
        quote_misread_atoms(*tree.tables, out, start, std::move(atoms));
    }
}

}  // namespace siding::detail

std::string siding::to_rpn(const Tree& tree) {
    std::string out;
    detail::append_rpn(out, detail::Access::data(tree));
    return out;
}
