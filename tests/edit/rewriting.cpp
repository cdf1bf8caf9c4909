#include "edit/rewriting.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace test {
namespace {

using namespace siding;
using Outcome = Rewritten::Outcome;

/// The bytes that the result must have, in order. Between two of them, there may be padding.
using Stretches = std::vector<std::string>;

struct Change {
    const Tree* expression = nullptr;
    // Or else the node's own operator, on its operands in this order.
    std::vector<Node> operands{};
};
using Changes = std::map<std::size_t, Change>;

// NOLINTBEGIN(misc-no-recursion): these trees are small
void choose(Node node, std::span<const Tree> expressions,
            const std::function<std::size_t(std::size_t)>& below, std::size_t odds,
            Changes& changes) {
    std::vector<Node> children = node.children();
    if (below(odds) == odds - 1) {
        if (node.kind() != Node::Kind::operation || children.empty() || below(2) == 0) {
            changes[node.index()] = {&expressions[below(expressions.size())]};
            return;
        }
        std::swap(children[below(children.size())], children[below(children.size())]);
        changes[node.index()] = {nullptr, children};
    }
    for (const Node child : children) {
        choose(child, expressions, below, odds, changes);
    }
}

/// An operator that is written anew counts as padding, so only its operands are listed.
void list_stretches(Node node, std::string_view source, const Changes& changes, Stretches& out) {
    const auto change = changes.find(node.index());
    if (change != changes.end()) {
        out.emplace_back();
        if (change->second.expression != nullptr) {
            out.back() = change->second.expression->source();
        }
        for (const Node operand : change->second.operands) {
            out.emplace_back();
            list_stretches(operand, source, changes, out);
        }
        out.emplace_back();
        return;
    }
    std::uint32_t copied = node.span().begin;
    for (const Node child : node.children()) {
        out.back() += Span{copied, child.span().begin}.in(source);
        list_stretches(child, source, changes, out);
        copied = child.span().end;
    }
    out.back() += Span{copied, node.span().end}.in(source);
}

/// The tree that was asked for, with no groups: an account that owes nothing to the library.
std::string outline(Node node, const Changes* changes) {
    std::vector<Node> children = node.children();
    if (changes != nullptr && changes->contains(node.index())) {
        const Change& change = changes->at(node.index());
        if (change.expression != nullptr) {
            return outline(change.expression->root(), nullptr);
        }
        children = change.operands;
    }
    if (node.kind() == Node::Kind::group) {
        return outline(children[0], changes);
    }
    std::string text{node.kind() == Node::Kind::atom ? node.text() : ""};
    for (const Part& part : node.parts()) {
        text += part.op != nullptr && node.kind() == Node::Kind::chain ? part.op->name : "";
    }
    text += node.op() != nullptr ? node.op()->name : "";
    for (const std::string_view word : node.words()) {
        text.append(":").append(word);
    }
    for (const Node child : children) {
        text += ' ' + outline(child, changes);
    }
    return '(' + text + ')';
}

Builder::Term term_for(Builder& builder, Node top, const Changes& changes) {
    return builder.copy(top, [&](Node node) -> std::optional<Builder::Term> {
        const auto change = changes.find(node.index());
        if (change == changes.end()) {
            return std::nullopt;
        }
        if (change->second.expression != nullptr) {
            return builder.copy(change->second.expression->root());
        }
        std::vector<Builder::Term> operands;
        for (const Node operand : change->second.operands) {
            operands.push_back(term_for(builder, operand, changes));
        }
        return builder.apply(node, operands);
    });
}
// NOLINTEND(misc-no-recursion)

/// Where each byte that is in no stretch could be, if only `padding` lies between them.
std::optional<std::vector<std::size_t>> find_padding(std::string_view text, const Stretches& all,
                                                     std::optional<std::string_view> padding) {
    // From each offset that the stretches so far can end at, to the padding before it.
    std::map<std::size_t, std::vector<std::size_t>> ends{{0, {}}};
    for (std::size_t nth = 0; nth < all.size(); ++nth) {
        std::map<std::size_t, std::vector<std::size_t>> next;
        std::size_t tried = 0;
        for (auto& [end, added] : ends) {
            for (std::size_t at = end; at >= tried; added.push_back(at++)) {
                tried = at + 1;
                if (text.substr(at).starts_with(all[nth])) {
                    next.emplace(at + all[nth].size(),
                                 padding ? added : std::vector<std::size_t>{});
                }
                if (nth == 0 || at == text.size() ||
                    (padding && padding->find(text[at]) == std::string_view::npos)) {
                    break;
                }
            }
        }
        ends = std::move(next);
    }
    return ends.contains(text.size()) ? std::optional{ends[text.size()]} : std::nullopt;
}

/// Without one space, or the two brackets of one group.
bool is_same_with_less(const Tree& tree, const std::vector<std::size_t>& padding) {
    const auto is_added = [&](std::size_t at) { return std::ranges::count(padding, at) > 0; };
    std::vector<std::string> shorter;
    for (const std::size_t at : padding) {
        if (tree.source()[at] == ' ') {
            shorter.push_back(std::string{tree.source()}.erase(at, 1));
        }
    }
    for (const Node node : tree) {
        const auto [begin, end] = node.span();
        if (node.kind() == Node::Kind::group && is_added(begin) && is_added(end - 1)) {
            shorter.push_back(std::string{tree.source()}.erase(end - 1, 1).erase(begin, 1));
        }
    }
    return std::ranges::any_of(shorter, [&](const std::string& text) {
        const Tree other = parse(tree.grammar(), text);
        return other.ok() && same_shape(other, tree);
    });
}

}  // namespace

Rewritten rewrite_some(const Tree& tree, std::span<const Tree> expressions,
                       const std::function<std::size_t(std::size_t)>& below) {
    Changes changes;
    choose(tree.root(), expressions, below, 2 + (tree.size() / 3), changes);
    std::string account{tree.source()};
    Rewriter rewriter{tree};
    bool has_operators = false;
    for (const auto& [index, change] : changes) {
        account.append("\n  ").append(tree[index].text()).append("  :=  ");
        if (change.expression != nullptr) {
            rewriter.replace(tree[index], change.expression->source());
            account += change.expression->source();
            continue;
        }
        const std::vector<std::string_view> words = tree[index].words();
        rewriter.replace(tree[index], tree[index].op()->name, change.operands,
                         {words.begin(), words.end()});
        has_operators = true;
        for (const Node operand : change.operands) {
            account.append(operand.text()).append(" ; ");
        }
    }
    const auto changed = rewriter.build();
    Builder builder{tree.grammar()};
    const auto built = builder.build(term_for(builder, tree.root(), changes));
    account.append("\n  built: ").append(built ? built.value().source() : built.error()[0].message);
    account.append("\n  rewritten: ")
        .append(changed ? changed.value().source() : changed.error()[0].message);
    if (!changed) {
        const bool says_so = changed.error()[0].code == Diagnostic::Code::inexpressible;
        const Outcome outcome = built ? Outcome::refused : Outcome::impossible;
        return {says_so ? outcome : Outcome::wrong, account};
    }
    const Tree& result = changed.value();
    const Span root = tree.root().span();
    Stretches stretches{std::string{tree.source().substr(0, root.begin)}};
    list_stretches(tree.root(), tree.source(), changes, stretches);
    stretches.back() += tree.source().substr(root.end);
    std::string brackets = " \n";
    for (const std::string& group : tree.grammar().spec().groups) {
        brackets += group;
    }
    const auto padding =
        find_padding(result.source(), stretches,
                     has_operators ? std::nullopt : std::optional<std::string_view>{brackets});
    if (!padding || result != parse(tree.grammar(), result.source()) || !result.ok() ||
        outline(result.root(), nullptr) != outline(tree.root(), &changes)) {
        return {Outcome::wrong, account};
    }
    return {is_same_with_less(result, *padding) ? Outcome::padded : Outcome::right, account};
}

}  // namespace test
