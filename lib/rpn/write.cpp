#include "rpn/write.hpp"

#include "grammar/names.hpp"
#include "print/spill.hpp"
#include "rpn/lexer.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"

#include <siding/print.hpp>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace siding::detail {
namespace {

/// An atom that would be read as something else where it stands is written as `<"TEXT">`.
[[gnu::noinline]] void append_rpn_with_care(std::string& out, const TreeData& tree) {
    RpnItems writer{tree};
    const std::size_t start = out.size();
    std::vector<Span> atoms;
    for (std::uint32_t node = 0; node < tree.records.size(); ++node) {
        const std::size_t begin = out.size();
        writer.append_item(out, node);
        if (tree.records[node].label.kind() == Node::Kind::atom) {
            atoms.push_back(span_of(begin - start, out.size() - start));
        }
        if (out.size() > begin) {
            out += ' ';
        }
    }
    out.pop_back();
    RpnLexer lexer{*tree.tables, std::string_view{out}.substr(start)};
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

[[gnu::noinline]] void RpnItems::append_item(std::string& out, std::uint32_t node) {
    const Label label = tree_.records[node].label;
    const Tables& tables = *tree_.tables;
    if (!label.has_op()) {
        out += heads_.leaf_text(node);
    } else if (label.kind() == Node::Kind::operation && tables.forms[label.op()].is_bare_in_rpn) {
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

// Atoms, operators and groups come in no order that a branch could predict. So each short item is
// one copy of a fixed size, from the source or the grammar, of which only the item's own bytes
// count.
[[gnu::flatten]] void append_rpn(std::string& out, const TreeData& tree, std::ostream* overflow) {
    if (!tree.tables->regexes.empty() || !tree.tables->spec.contextual.empty() ||
        tree.has_given_lexemes) {
        append_rpn_with_care(out, tree);
        return;
    }
    RpnItems writer{tree};
    constexpr std::size_t copy_size = sizeof(ShortItem);
    constexpr std::size_t chunk_size = 512;
    std::array<char, chunk_size + copy_size> padded;
    std::string_view source = tree.source;
    if (source.size() <= chunk_size) {
        std::ranges::copy(source, padded.begin());
        source = {padded.data(), padded.size()};
    }
    const ShortItem* const items = tree.tables->rpn_items.data();
    const std::size_t operators = tree.tables->operators.size();
    std::array<char, chunk_size + copy_size> chunk;
    std::size_t used = 0;
    tree.records.each([&](std::uint32_t node, const Record& record) {
        const Node::Kind kind = record.label.kind();
        const std::size_t is_atom = kind == Node::Kind::atom ? 1 : 0;
        const bool is_operator = kind == Node::Kind::operation || record.label.only_groups();
        const std::array<std::size_t, 2> indices{operators + static_cast<std::size_t>(kind),
                                                 static_cast<std::size_t>(record.label.op())};
        const ShortItem& item = items[indices[is_operator ? 1 : 0]];
        const std::array<const void*, 2> texts{&item, source.data() + record.span.begin};
        const std::array<std::size_t, 2> sizes{item.size, record.span.size() + std::size_t{1}};
        const std::size_t size = sizes[is_atom];
        if (size > copy_size || used >= chunk_size ||
            (is_atom * record.span.begin) + copy_size > source.size()) [[unlikely]] {
            out.append(chunk.data(), std::exchange(used, 0));
            spill(out, overflow);
            writer.append_item(out, node);
            out.append(record.label.only_groups() ? 0 : 1, ' ');
            return;
        }
        std::memcpy(&chunk[used], texts[is_atom], copy_size);
        used += size;
        chunk[std::max<std::size_t>(used, 1) - 1] = ' ';
    });
    out.append(chunk.data(), used);
    out.pop_back();
}

}  // namespace siding::detail

std::string siding::to_rpn(const Tree& tree) {
    std::string out;
    detail::append_rpn(out, detail::Access::data(tree));
    return out;
}
