#include "cli/inspect.hpp"

#include "edit/fixes.hpp"
#include "print/json.hpp"
#include "text/json.hpp"
#include "tree/diagnostics.hpp"

#include <siding/edit.hpp>

#include <algorithm>

namespace siding::cli {
namespace {

using detail::JsonObject;

void append_lexeme(std::string& out, const Lexeme& lexeme) {
    JsonObject object{out};
    detail::append_json(object.text("kind", name(lexeme.kind)).key("span"), lexeme.span);
    object.count("node", lexeme.node.index());
    if (lexeme.partner) {
        object.count("partner", *lexeme.partner);
    }
    if (!lexeme.atom_class.empty()) {
        object.text("class", lexeme.atom_class);
    }
    if (lexeme.kind == Lexeme::Kind::atom) {
        if (const auto text = string_of(lexeme.node)) {
            object.text("string", *text);
        } else if (const auto number = integer_of(lexeme.node)) {
            object.raw("integer", std::to_string(*number));
        }
    }
    object.close();
}

void append_step(std::string& out, const PathStep& step) {
    JsonObject{out}
        .count("node", step.node.index())
        .raw("operand",
             step.operand == PathStep::no_operand ? "null" : std::to_string(step.operand))
        .close();
}

void append_edit(std::string& out, const Edit& edit) {
    JsonObject object{out};
    detail::append_json(object.key("span"), edit.span);
    object.text("text", edit.text).close();
}

void append_fixes(std::string& out, const std::vector<Fix>& fixes) {
    out += '[';
    for (const Fix& fix : fixes) {
        out += out.back() == '[' ? "" : ",";
        JsonObject{out}.text("title", fix.title).list("edits", fix.edits, append_edit).close();
    }
    out += ']';
}

}  // namespace

void append_inspection(std::string& out, const Tree& tree, std::size_t offset) {
    offset = std::min(offset, tree.source().size());
    const Expected expected = expected_at(tree.grammar(), tree.source(), offset);
    auto fixes = detail::affordable_fixes(tree, SIZE_MAX);
    fixes.resize(tree.diagnostics().size());

    JsonObject object = detail::json_envelope(out, tree.ok());
    detail::append_tree_json(object.key("tree"), tree.source(), &tree, tree.diagnostics());
    object.list("lexemes", lexemes_of(tree), append_lexeme)
        .list("fixes", fixes, append_fixes)
        .count("cursor", offset)
        .list("path", path_to(tree, offset), append_step);
    JsonObject{object.key("expected")}
        .list("words", expected.words, detail::append_json_string)
        .list("atom_classes", expected.atom_classes, detail::append_json_string)
        .close();
    object.close();
}

}  // namespace siding::cli
