// Where in a tree a cursor is.
//
// An operand's place reaches from the word before it to the word after it, white space included. A
// word that a repair supplied is still to be written, so the place before it has no end.

#include <siding/edit.hpp>

#include "tree/access.hpp"
#include "tree/parts.hpp"

#include <algorithm>

namespace siding {
namespace detail {
namespace {

struct Whereabouts {
    std::size_t operand = PathStep::no_operand;
    bool is_unfinished = false;  ///< the next word is still to be written
    bool is_vacant = false;      ///< no child is in that place, as in an empty list
};

Whereabouts locate(const TreeData& tree, NodeReader& reader, std::uint32_t node,
                   std::size_t offset) {
    const Label label = tree.records[node].label;
    const auto children = reader.children(node);
    const auto words = reader.words(node);
    if (words.empty()) {
        const bool is_in_second =
            children.size() == 2 && offset >= tree.records[children[1]].span.begin;
        return {children.empty() ? PathStep::no_operand : std::size_t{is_in_second ? 1U : 0U}};
    }
    const Form& form = tree.tables->forms[label.op()];
    const auto next = std::ranges::find_if(
        words, [&](const Word& word) { return word.span.empty() || word.span.end > offset; });
    if (next == words.end()) {
        return {form.right.exists() ? children.size() - 1 : PathStep::no_operand};
    }
    const bool is_unfinished = next->span.empty();
    if (!next->begins_part || (!is_unfinished && next->span.begin < offset)) {
        return {.is_unfinished = is_unfinished};
    }
    if (next == words.begin()) {
        return {form.left.exists() ? 0 : PathStep::no_operand};
    }
    const std::uint32_t operand = std::prev(next)->children_before;
    return {operand, is_unfinished, next->children_before == operand};
}

}  // namespace
}  // namespace detail

std::vector<PathStep> path_to(const Tree& tree, std::size_t offset) {
    const detail::TreeData& data = detail::Access::data(tree);
    detail::NodeReader reader{data};
    std::vector<PathStep> path;
    // In white space, the cursor is in a node only if that, or one below it, waits for more there.
    std::size_t reached = 1;
    for (std::uint32_t node = data.root();;) {
        const auto [operand, is_unfinished, is_vacant] = detail::locate(data, reader, node, offset);
        path.push_back({tree[node], operand});
        const detail::Record record = data.records[node];
        if (is_unfinished || record.label.kind() == Node::Kind::missing ||
            (record.span.begin <= offset && offset <= record.span.end)) {
            reached = path.size();
        }
        if (operand == PathStep::no_operand || is_vacant) {
            break;
        }
        node = reader.children(node)[operand];
    }
    path.erase(path.begin() + static_cast<std::ptrdiff_t>(reached), path.end());
    return path;
}

}  // namespace siding
