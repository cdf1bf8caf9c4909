// The printers that draw a tree.

#include <siding/print.hpp>

#include "print/heads.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"

#include <vector>

namespace siding {
namespace {

// Indenting without end would make the drawing quadratic in the depth.
constexpr std::size_t deepest_indent = 32;

std::string caption(const Tree& tree, Node node) {
    if (node.kind() == Node::Kind::group) {
        return node.op()->pattern;
    }
    return detail::printable(
        detail::Heads{detail::Access::data(tree)}.head(static_cast<std::uint32_t>(node.index())));
}

/// Graphviz reads `\N` and the like, and HTML's entities, inside a label.
void append_dot_label(std::string& out, std::string_view text) {
    // It also refuses a quoted string of 16 KiB, but joins pieces.
    constexpr std::size_t longest_piece = 2000;
    out += '"';
    std::size_t piece = 0;
    for (const char c : text) {
        const bool starts_character = (static_cast<unsigned char>(c) & 0xC0U) != 0x80U;
        if (++piece > longest_piece && starts_character) {
            out += "\" + \"";
            piece = 0;
        }
        if (c == '"' || c == '\\') {
            out += '\\';
        }
        out += c;
        out += c == '&' ? "amp;" : "";
    }
    out += '"';
}

}  // namespace

std::string to_tree(const Tree& tree) {
    struct Line {
        Node node;
        std::size_t depth = 0;
        bool is_last = true;
    };
    std::string out;
    std::vector<Line> pending{{tree.root()}};
    std::vector<bool> was_last;  // of each ancestor
    bool abbreviated = false;
    while (!pending.empty()) {
        const Line line = pending.back();
        pending.pop_back();
        was_last.resize(line.depth);
        if (line.depth > deepest_indent) {
            out += "[depth " + std::to_string(line.depth) + "] ";
            abbreviated = true;
        } else {
            for (std::size_t depth = 1; depth < line.depth; ++depth) {
                out += was_last[depth] ? "   " : "│  ";
            }
        }
        if (line.depth > 0) {
            out += line.is_last ? "└─ " : "├─ ";
        }
        out += caption(tree, line.node) + '\n';
        was_last.push_back(line.is_last);
        const std::vector<Node> children = line.node.children();
        for (auto child = children.rbegin(); child != children.rend(); ++child) {
            pending.push_back({*child, line.depth + 1, child == children.rbegin()});
        }
    }
    if (abbreviated) {
        return out + "(abbreviated: below depth " + std::to_string(deepest_indent) +
               ", a number stands for the indentation)";
    }
    out.pop_back();
    return out;
}

std::string to_dot(const Tree& tree) {
    std::string out = "digraph expression {\n  ordering=out;\n";
    for (std::size_t index = 0; index < tree.size(); ++index) {
        const Node node = tree[index];
        const std::string name = "  n" + std::to_string(index);
        out += name + " [label=";
        append_dot_label(out, caption(tree, node));
        if (node.kind() == Node::Kind::atom) {
            out += ", shape=box";
        } else if (node.op() == nullptr) {
            out += ", style=dashed, color=red";
        }
        out += "];\n";
        for (const Node child : node.children()) {
            out += name + " -> n" + std::to_string(child.index()) + ";\n";
        }
    }
    out += '}';
    return out;
}

}  // namespace siding
