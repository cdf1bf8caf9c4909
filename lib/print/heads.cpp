#include "print/heads.hpp"

#include "grammar/names.hpp"
#include "lex/lexer.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace siding::detail {
namespace {

/// The word of a one-word operator, as the source has it.
std::string_view written_word(const TreeData& tree, std::uint32_t node) {
    const Tables& tables = *tree.tables;
    if (tables.spec.ignore_case || !tables.spec.aliases.empty()) {
        return Access::node(tree, node).parts().front().span.in(tree.source);
    }
    return tables.symbols[tables.first_part(tree.records[node].label.op())[0]].text;
}

/// See grammar/names.hpp. This leaves out the number of operands.
void append_name(std::string& out, const TreeData& tree, std::uint32_t node) {
    const Tables& tables = *tree.tables;
    const Label label = tree.records[node].label;
    if (label.kind() == Node::Kind::chain) {
        for (const Part& part : Access::node(tree, node).parts()) {
            out += link_name(part.op->pattern);
        }
        out += '_';
        return;
    }
    out += tables.operators[label.op()].name;
    if (tables.shapes[label.op()].has_identifier) {
        const Lexer lexer{tables, tree.source};
        std::uint32_t at = Access::node(tree, node).parts().front().span.begin;
        for (const SymbolId word : tables.first_part(label.op())) {
            const Span span = lexer.next(at).span;
            if (is_wildcard(word)) {
                out.append(":").append(span.in(tree.source));
            }
            at = span.end;
        }
    }
}

/// Such as `++` in C, where one operand does not tell which it is.
bool is_prefix_and_suffix(const Tables& tables, const Symbol& symbol) {
    const auto is_unary_word = [&](OperatorId op) {
        return tables.shapes[op].is_one_word && tables.shapes[op].operands() == 1;
    };
    return std::ranges::any_of(symbol.before_operand, is_unary_word) &&
           std::ranges::any_of(symbol.after_operand, is_unary_word);
}

}  // namespace

void append_rpn_item(std::string& out, const TreeData& tree, std::uint32_t node) {
    const Record& record = tree.records[node];
    switch (record.label.kind()) {
    case Node::Kind::atom:
        out += record.span.in(tree.source);
        return;
    case Node::Kind::missing:
        out += missing_item;
        return;
    case Node::Kind::juxtaposed:
        out += juxtaposed_item;
        return;
    case Node::Kind::group:
        return;
    case Node::Kind::operation:
    case Node::Kind::chain:
        break;
    }
    const Shape& shape = tree.tables->shapes[record.label.op()];
    if (shape.is_bare_in_rpn && record.label.kind() == Node::Kind::operation) {
        out += written_word(tree, node);
        return;
    }
    out += '<';
    append_name(out, tree, node);
    if (shape.list) {
        out += '/';
        append_number(out, count_children(tree.records, node));
    }
    out += '>';
}

// Atoms, operators and groups come in no order that a branch could predict. So each short item is
// one copy of a fixed size, from the source or the grammar, of which only the item's own bytes
// count.
void append_rpn(std::string& out, const TreeData& tree) {
    constexpr std::size_t copy_size = sizeof(ShortItem);
    constexpr std::size_t chunk_size = 512;
    std::array<char, chunk_size + copy_size> padded;
    std::string_view source = tree.source;
    if (source.size() <= chunk_size) {
        std::ranges::copy(source, padded.begin());
        source = {padded.data(), padded.size()};
    }
    const ShortItem* const items = tree.tables->rpn_items.data();
    std::array<char, chunk_size + copy_size> chunk;
    std::size_t used = 0;
    for (const Record& record : tree.records) {
        const Node::Kind kind = record.label.kind();
        const std::size_t is_atom = kind == Node::Kind::atom ? 1 : 0;
        const std::size_t is_operator =
            kind == Node::Kind::operation || kind == Node::Kind::group ? 1 : 0;
        const ShortItem& item = items[static_cast<std::size_t>(record.label.op()) * is_operator];
        const std::array<const void*, 2> texts{&item, source.data() + record.span.begin};
        const std::array<std::size_t, 2> sizes{item.size, record.span.size() + std::size_t{1}};
        const std::size_t size = sizes[is_atom];
        if (is_atom + is_operator == 0 || size > copy_size || used >= chunk_size ||
            record.span.begin + copy_size > source.size()) [[unlikely]] {
            out.append(chunk.data(), std::exchange(used, 0));
            append_rpn_item(out, tree, static_cast<std::uint32_t>(&record - tree.records.data()));
            out.append(kind == Node::Kind::group ? 0 : 1, ' ');
            continue;
        }
        std::memcpy(&chunk[used], texts[is_atom], copy_size);
        used += size;
        chunk[std::max<std::size_t>(used, 1) - 1] = ' ';
    }
    out.append(chunk.data(), used);
    out.pop_back();
}

std::string head_of(const TreeData& tree, std::uint32_t node) {
    const Tables& tables = *tree.tables;
    const Label label = tree.records[node].label;
    std::string head;
    if (!label.has_op()) {
        append_rpn_item(head, tree, node);
    } else if (label.kind() == Node::Kind::operation && tables.shapes[label.op()].is_one_word &&
               !is_prefix_and_suffix(tables, tables.symbols[tables.first_part(label.op())[0]])) {
        head = written_word(tree, node);
    } else {
        append_name(head, tree, node);
    }
    return head;
}

}  // namespace siding::detail
