#include "tree/pieces.hpp"

#include "tree/parts.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

using Role = SourcePiece::Role;

/// Among the words of one node, `(`, `[` and `{` pair with any closing bracket, as in `[ _ , _ )`.
/// With none of those, the words at the two ends of an operator such as `| _ |` are its brackets.
void mark_brackets(const Tables& tables, Label label, std::span<SourcePiece> words) {
    const auto pair = [](SourcePiece& opener, SourcePiece& closer) {
        if (!opener.span.empty() && !closer.span.empty()) {
            opener.role = Role::opener;
            closer.role = Role::closer;
        }
    };
    if (label.kind() == Node::Kind::chain || words.size() < 2) {
        return;
    }
    std::vector<SourcePiece*> open;
    bool has_pair = false;
    for (SourcePiece& word : words) {
        const std::string& text = tables.symbols[word.symbol].text;
        if (!open.empty() && text.find_first_of(")]}") != std::string::npos) {
            pair(*open.back(), word);
            open.pop_back();
            has_pair = true;
        } else if (text.find_first_of("([{") != std::string::npos) {
            open.push_back(&word);
        }
    }
    const Form& form = tables.forms[label.op()];
    if (!has_pair && form.parts.size() > 1 && !form.right.exists()) {
        pair(words.front(), words.back());
    }
}

}  // namespace

// From the right, since each node then comes before all that lies among its words.
std::vector<SourcePiece> pieces_of(const TreeData& tree) {
    std::vector<SourcePiece> pieces;
    std::vector<SourcePiece> pending;  // in source order
    std::size_t strays = tree.set_aside.size();
    const auto emit_strays_from = [&](std::uint32_t offset) {
        for (; strays > 0 && tree.set_aside[strays - 1].begin >= offset; --strays) {
            pieces.push_back({.span = tree.set_aside[strays - 1], .role = Role::stray});
        }
    };
    const auto emit_from = [&](std::uint32_t offset) {
        for (; !pending.empty() && pending.back().span.begin >= offset; pending.pop_back()) {
            if (!pending.back().span.empty()) {
                emit_strays_from(pending.back().span.begin);
                pieces.push_back(pending.back());
            }
        }
    };
    NodeReader reader{tree};
    for (std::uint32_t node = tree.root() + 1; node-- > 0;) {
        const Record record = tree.records[node];
        emit_from(record.span.end);
        const std::size_t before = pending.size();
        if (record.label.kind() == Node::Kind::atom) {
            pending.push_back({record.span, node});
        } else if (record.label.has_op()) {
            for (const Word& word : reader.words(node)) {
                pending.push_back({word.span, node, word.symbol, Role::word});
            }
            mark_brackets(*tree.tables, record.label, std::span{pending}.subspan(before));
        }
    }
    emit_from(0);
    emit_strays_from(0);
    std::ranges::reverse(pieces);
    return pieces;
}

}  // namespace siding::detail
