#include "print/json.hpp"

#include "print/spill.hpp"
#include "text/json.hpp"
#include "tree/data.hpp"
#include "tree/diagnostics.hpp"

#include <siding/print.hpp>

#include <vector>

namespace siding {
namespace detail {
namespace {

void append_node(std::string& out, Node node) {
    JsonObject object{out};
    append_json(object.text("kind", name_of(node.kind())).key("span"), node.span());
    if (node.kind() == Node::Kind::atom) {
        object.text("class", node.atom_class()).text("text", node.text());
    } else if (node.kind() != Node::Kind::missing) {
        const std::vector<Part> parts = node.parts();
        if (node.kind() == Node::Kind::chain) {
            object.list("links", parts, [](std::string& to, const Part& part) {
                append_json_string(to, part.op->pattern);
            });
        } else if (const Operator* op = node.op()) {
            object.text("pattern", op->pattern).text("name", op->name);
        }
        if (node.is_significant()) {
            object.flag("significant", true);
        }
        object.list("parts", parts, [](std::string& to, Part part) { append_json(to, part.span); })
            .list("children", node.children(),
                  [](std::string& to, Node child) { append_number(to, child.index()); });
    }
    object.close();
}

}  // namespace

void append_tree_json(std::string& out, std::string_view source, const Tree* tree,
                      std::span<const Diagnostic> diagnostics, std::ostream* overflow) {
    const std::size_t size = tree == nullptr ? 0 : tree->size();
    JsonObject object = json_envelope(out, diagnostics.empty());
    object.text("source", source)
        .raw("root", size == 0 ? "null" : std::to_string(size - 1))
        .raw("nodes", "[");
    for (std::size_t index = 0; index < size; ++index) {
        append_node(out.append(index == 0 ? "" : ","), (*tree)[index]);
        spill(out, overflow);
    }
    out += ']';
    const auto append = [&](std::string& to, const auto& value) {
        spill(to, overflow);
        append_json(to, value);
    };
    object.list("set_aside", tree == nullptr ? std::span<const Span>{} : tree->set_aside(), append)
        .list("diagnostics", diagnostics, append)
        .close();
}

}  // namespace detail

std::string to_json(const Tree& tree) {
    std::string out;
    detail::append_tree_json(out, tree.source(), &tree, tree.diagnostics());
    return out;
}

}  // namespace siding
