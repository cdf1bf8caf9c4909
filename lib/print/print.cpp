// The printers that write one line of text.

#include <siding/print.hpp>

#include "print/heads.hpp"
#include "print/proofread.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"
#include "tree/diagnostics.hpp"

#include <ostream>

namespace siding {
namespace {

using detail::Access;
using detail::Brackets;

std::string sexpr_of(const detail::TreeData& data, std::uint32_t root) {
    constexpr std::uint32_t close = UINT32_MAX;
    detail::Heads heads{data};
    std::string out;
    std::vector<std::uint32_t> pending{root};
    while (!pending.empty()) {
        std::uint32_t node = pending.back();
        pending.pop_back();
        if (node == close) {
            out += ')';
            continue;
        }
        node = detail::skip_groups(data.records, node);
        const Node::Kind kind = data.records[node].label.kind();
        out += out.empty() ? "" : " ";
        const std::string head = heads.head(node);
        if (kind == Node::Kind::atom || kind == Node::Kind::missing) {
            out += head;
            continue;
        }
        out += '(';
        if (head.find_first_of("()\"") == std::string::npos) {
            out += head;
        } else {
            detail::append_json_string(out, head);
        }
        pending.push_back(close);
        for (std::uint32_t end = node; end > data.records[node].first;
             end = data.records[end - 1].first) {
            pending.push_back(end - 1);
        }
    }
    return out;
}

/// A repaired tree has no text to read back, nor do parentheses that the grammar lacks.
bool can_read_back(const Tree& tree, Brackets brackets) {
    return tree.ok() && (brackets == Brackets::fewest || !tree.grammar().spec().groups.empty());
}

std::string text_of(const Tree& tree, Brackets brackets) {
    return can_read_back(tree, brackets) ? write_proofread(Access::data(tree), brackets).text
                                         : write_text(Access::data(tree), brackets);
}

Result<std::string, std::vector<Diagnostic>> right_text_of(const Tree& tree, Brackets brackets) {
    if (!tree.ok()) {
        return Access::data(tree).diagnostics;
    }
    if (!can_read_back(tree, brackets)) {
        return write_text(Access::data(tree), brackets);
    }
    detail::Proofread printed = write_proofread(Access::data(tree), brackets);
    if (!printed.is_right) {
        return std::vector{printed.fault(tree.root().span())};
    }
    return std::move(printed.text);
}

}  // namespace

std::string to_parens(const Tree& tree) {
    return text_of(tree, Brackets::every_application);
}

std::string to_infix(const Tree& tree) {
    return text_of(tree, Brackets::fewest);
}

Result<std::string, std::vector<Diagnostic>> try_to_parens(const Tree& tree) {
    return right_text_of(tree, Brackets::every_application);
}

Result<std::string, std::vector<Diagnostic>> try_to_infix(const Tree& tree) {
    return right_text_of(tree, Brackets::fewest);
}

std::string to_sexpr(const Tree& tree) {
    return sexpr_of(Access::data(tree), Access::data(tree).root());
}

std::ostream& operator<<(std::ostream& out, Node node) {
    return out << sexpr_of(Access::data(node), static_cast<std::uint32_t>(node.index()));
}

std::ostream& operator<<(std::ostream& out, const Tree& tree) {
    out << tree.root();
    for (const Diagnostic& diagnostic : tree.diagnostics()) {
        out << "; " << diagnostic;
    }
    return out;
}

}  // namespace siding
