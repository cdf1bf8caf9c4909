// The printers that write one line of text.

#include <siding/print.hpp>

#include "print/heads.hpp"
#include "print/text.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"
#include "tree/diagnostics.hpp"

#include <ostream>

namespace siding {
namespace {

using detail::Access;

template <class Items, class Append>
void append_json_array(std::string& out, std::string_view key, const Items& items, Append append) {
    out.append(",\"").append(key).append("\":[");
    for (const auto& item : items) {
        append(item);
        out += ',';
    }
    if (out.back() == ',') {
        out.pop_back();
    }
    out += ']';
}

void append_json_member(std::string& out, std::string_view key, std::string_view value) {
    out.append(",\"").append(key).append("\":");
    detail::append_json_string(out, value);
}

void append_json_node(std::string& out, Node node) {
    out.append(R"({"kind":")").append(detail::name_of(node.kind()));
    out += R"(","span":)";
    detail::append_json(out, node.span());
    if (node.kind() == Node::Kind::atom) {
        append_json_member(out, "class", node.atom_class());
        append_json_member(out, "text", node.text());
    } else if (node.kind() != Node::Kind::missing) {
        const std::vector<Part> parts = node.parts();
        if (node.kind() == Node::Kind::chain) {
            append_json_array(out, "links", parts, [&](const Part& part) {
                detail::append_json_string(out, part.op->pattern);
            });
        } else if (const Operator* op = node.op()) {
            append_json_member(out, "pattern", op->pattern);
            append_json_member(out, "name", op->name);
        }
        out += node.is_significant() ? R"(,"significant":true)" : "";
        append_json_array(out, "parts", parts,
                          [&](Part part) { detail::append_json(out, part.span); });
        append_json_array(out, "children", node.children(),
                          [&](Node child) { detail::append_number(out, child.index()); });
    }
    out += '}';
}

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

}  // namespace

std::string to_rpn(const Tree& tree) {
    std::string out;
    detail::append_rpn(out, Access::data(tree));
    return out;
}

std::string to_parens(const Tree& tree) {
    return detail::write_text(Access::data(tree), detail::Brackets::every_application);
}

std::string to_infix(const Tree& tree) {
    return detail::write_text(Access::data(tree), detail::Brackets::fewest);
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

std::string to_json(const Tree& tree) {
    std::string out = R"({"version":1,"ok":)";
    out += tree.ok() ? "true" : "false";
    append_json_member(out, "source", tree.source());
    out += R"(,"root":)";
    detail::append_number(out, tree.root().index());
    out += R"(,"nodes":[)";
    for (std::size_t index = 0; index < tree.size(); ++index) {
        append_json_node(out, tree[index]);
        out += ',';
    }
    out.back() = ']';
    const auto append = [&](const auto& value) { detail::append_json(out, value); };
    append_json_array(out, "set_aside", tree.set_aside(), append);
    append_json_array(out, "diagnostics", tree.diagnostics(), append);
    out += '}';
    return out;
}

}  // namespace siding
