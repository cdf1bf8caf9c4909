// Grammars, parsing, nodes and printed forms.

#include "capi/boundary.hpp"
#include "text/quote.hpp"

#include <siding/edit.hpp>
#include <siding/parse.hpp>
#include <siding/print.hpp>
#include <siding/trace.hpp>

#include <algorithm>

using namespace siding;
using namespace siding::capi;

namespace {

static_assert(static_cast<int>(Node::Kind::atom) == SIDING_ATOM &&
              static_cast<int>(Node::Kind::operation) == SIDING_OPERATION &&
              static_cast<int>(Node::Kind::chain) == SIDING_CHAIN &&
              static_cast<int>(Node::Kind::group) == SIDING_GROUP &&
              static_cast<int>(Node::Kind::missing) == SIDING_MISSING &&
              static_cast<int>(Node::Kind::juxtaposed) == SIDING_JUXTAPOSED);

siding_status give(const Result<Grammar>& loaded, siding_grammar** grammar) {
    if (!loaded) {
        return fail(loaded.error());
    }
    *grammar = new siding_grammar{Tag::grammar, loaded.value()};
    return SIDING_OK;
}

siding_status give(Tree&& parsed, siding_tree** tree) {
    *tree = new siding_tree{Tag::tree, Diagnostics{parsed.diagnostics()}, std::move(parsed)};
    return SIDING_OK;
}

template <class Body>
siding_status with_node(const siding_tree* tree, std::size_t index, Need result, Body body) {
    return guarded({handle(tree, Tag::tree, "tree"), result}, [&] {
        return index < tree->tree.size() ? body(tree->tree[index])
                                         : fail(Need{false, "index", "is past the last node"});
    });
}

template <class Items, class Out, class Convert>
siding_status fill(const Items& items, Out* out, std::size_t room, Convert convert) {
    if (items.size() > room) {
        return fail(Need{false, "room", "is too small"});
    }
    std::ranges::transform(items, out, convert);
    return SIDING_OK;
}

const char* pattern_of(const Operator* op) {
    return op != nullptr ? op->pattern.c_str() : "";
}

struct Writer {
    std::string_view form;
    std::string (*write)(const Tree&);
    /// It takes the place of `write` for a tree with no faults.
    Result<std::string, std::vector<Diagnostic>> (*try_write)(const Tree&) = nullptr;
};

siding_status write_as(std::initializer_list<Writer> writers, const siding_tree* tree,
                       const char* form, siding_text* text) {
    return guarded(
        {handle(tree, Tag::tree, "tree"), {form != nullptr, "form"}, output(text, "text")}, [&] {
            std::vector<std::string_view> known;
            for (const Writer& writer : writers) {
                if (writer.form == form) {
                    const bool may_fail = writer.try_write != nullptr && tree->tree.ok();
                    const auto written =
                        may_fail ? writer.try_write(tree->tree) : writer.write(tree->tree);
                    if (!written) {
                        return fail(written.error(), tree->tree.source());
                    }
                    *text = copy_of(written.value());
                    return SIDING_OK;
                }
                known.push_back(writer.form);
            }
            return fail(Error{Error::Kind::usage, "unknown form " + detail::backquoted(form) +
                                                      detail::suggestion(form, known)});
        });
}

template <TraceFormat Format>
std::string traced(const Tree& tree) {
    return to_trace(tree, Format);
}

std::string rendered(const Tree& tree) {
    return render(tree);
}

}  // namespace

siding_status siding_grammar_builtin(const char* name, siding_grammar** grammar) {
    return guarded({{name != nullptr, "name"}, output(grammar, "grammar")},
                   [&] { return give(Grammar::builtin(name), grammar); });
}

siding_status siding_grammar_from_file(const char* path, siding_grammar** grammar) {
    return guarded({{path != nullptr, "path"}, output(grammar, "grammar")},
                   [&] { return give(Grammar::from_file(path), grammar); });
}

siding_status siding_grammar_from_json(const char* json, size_t size, siding_grammar** grammar) {
    return guarded({array(json, size, "json"), output(grammar, "grammar")},
                   [&] { return give(Grammar::from_json({json, size}), grammar); });
}

void siding_grammar_free(siding_grammar* grammar) {
    release(grammar, Tag::grammar);
}

siding_status siding_parse(const siding_grammar* grammar, const char* text, size_t size,
                           siding_tree** tree) {
    return guarded(
        {handle(grammar, Tag::grammar, "grammar"), array(text, size, "text"), output(tree, "tree")},
        [&] { return give(parse(grammar->grammar, {text, size}), tree); });
}

siding_status siding_parse_rpn(const siding_grammar* grammar, const char* text, size_t size,
                               siding_tree** tree) {
    return guarded(
        {handle(grammar, Tag::grammar, "grammar"), array(text, size, "text"), output(tree, "tree")},
        [&] {
            auto parsed = parse_rpn(grammar->grammar, {text, size});
            // Text that is too large is not read, here either.
            return parsed ? give(std::move(parsed.value()), tree)
                          : fail(parsed.error(), {text, size > max_expression_size ? 0 : size});
        });
}

void siding_tree_free(siding_tree* tree) {
    release(tree, Tag::tree);
}

siding_status siding_tree_source(const siding_tree* tree, const char** text, size_t* size) {
    return guarded({handle(tree, Tag::tree, "tree"), output(text, "text"), output(size, "size")},
                   [&] {
                       *size = tree->tree.source().size();
                       *text = *size == 0 ? "" : tree->tree.source().data();
                       return SIDING_OK;
                   });
}

siding_status siding_tree_diagnostics(const siding_tree* tree, const siding_diagnostic** items,
                                      size_t* count) {
    return guarded(
        {handle(tree, Tag::tree, "tree"), output(items, "items"), output(count, "count")}, [&] {
            *items = tree->diagnostics.items().data();
            *count = tree->diagnostics.items().size();
            return SIDING_OK;
        });
}

siding_status siding_tree_size(const siding_tree* tree, size_t* size) {
    return guarded({handle(tree, Tag::tree, "tree"), output(size, "size")}, [&] {
        *size = tree->tree.size();
        return SIDING_OK;
    });
}

siding_status siding_tree_node(const siding_tree* tree, size_t index, siding_node* node) {
    return with_node(tree, index, output(node, "node"), [&](Node found) {
        const std::string_view atom_class = found.atom_class();  // a whole string of the grammar's
        *node = {static_cast<siding_node_kind>(found.kind()),
                 atom_class.empty() ? "" : atom_class.data(),
                 pattern_of(found.op()),
                 found.op() != nullptr ? found.op()->name.c_str() : "",
                 found.span().begin,
                 found.span().end,
                 found.arity(),
                 found.parts().size()};
        return SIDING_OK;
    });
}

siding_status siding_tree_children(const siding_tree* tree, size_t index, size_t* children,
                                   size_t room) {
    return with_node(tree, index, array(children, room, "children"), [&](Node node) {
        return fill(node.children(), children, room, &Node::index);
    });
}

siding_status siding_tree_parts(const siding_tree* tree, size_t index, siding_part* parts,
                                size_t room) {
    return with_node(tree, index, array(parts, room, "parts"), [&](Node node) {
        return fill(node.parts(), parts, room, [](const Part& part) {
            return siding_part{pattern_of(part.op), part.span.begin, part.span.end};
        });
    });
}

siding_status siding_print(const siding_tree* tree, const char* form, siding_text* text) {
    return write_as({{"rpn", to_rpn},
                     {"parens", to_parens, try_to_parens},
                     {"sexpr", to_sexpr},
                     {"infix", to_infix, try_to_infix},
                     {"json", to_json},
                     {"tree", to_tree},
                     {"dot", to_dot},
                     {"diagnostics", rendered}},
                    tree, form, text);
}

siding_status siding_trace(const siding_tree* tree, const char* form, siding_text* text) {
    return write_as({{"table", traced<TraceFormat::table>},
                     {"json", traced<TraceFormat::json>},
                     {"html", traced<TraceFormat::html>}},
                    tree, form, text);
}
