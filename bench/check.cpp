#include "check.hpp"

#include <siding/parse.hpp>
#include <siding/tree.hpp>

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {
namespace {

using Kind = siding::Node::Kind;

/// Whether a peer's node, which names only a first lexeme, stands for this operator.
bool names(const Node& node, const siding::Operator& op) {
    std::string_view words = op.pattern;
    if (op.left.exists()) {
        words.remove_prefix(std::string_view{"_ "}.size());
    }
    const bool left = node.form != Form::prefix && node.form != Form::group;
    const bool right = node.form != Form::suffix && node.form != Form::group;
    return words.substr(0, words.find(' ')) == spelling(node.symbol) && op.left.exists() == left &&
           op.right.exists() == right;
}

bool same_role(const Node& node, siding::Node wanted) {
    switch (node.form) {
    case Form::atom:
        return wanted.kind() == Kind::atom && wanted.atom_class() == spelling(node.symbol);
    case Form::group:
        return wanted.kind() == Kind::group && names(node, *wanted.op());
    case Form::chain:
        return wanted.kind() == Kind::chain && names(node, *wanted.op());
    default:
        return wanted.kind() == Kind::operation && names(node, *wanted.op());
    }
}

/// For each node, the index of the first node of its subtree.
std::vector<std::uint32_t> subtree_starts(const siding::Tree& tree) {
    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> operands;
    for (std::uint32_t index = 0; index < tree.size(); ++index) {
        const std::size_t kept = operands.size() - tree[index].arity();
        operands.push_back(index);
        operands.resize(kept + 1);
        starts.push_back(operands.back());
    }
    return starts;
}

void compare(const Peer& peer, std::string_view line, const siding::Tree& tree,
             const std::vector<std::uint32_t>& starts, Node* nodes) {
    const std::size_t count = peer.parse(line, nodes);
    if (count != tree.size()) {
        fail_on(line, std::string{peer.name} +
                          (count == 0 ? " rejects" : " has another number of nodes for"));
    }
    for (std::size_t index = 0; index < count; ++index) {
        const Node& node = nodes[index];
        if (siding::Span{node.begin, node.end} != tree[index].span() ||
            node.first != starts[index] || !same_role(node, tree[index])) {
            fail_on(line, std::string{peer.name} + " differs from siding at node " +
                              std::to_string(index) + " of");
        }
    }
}

}  // namespace

siding::Grammar grammar_of(const Language& language) {
    return siding::Grammar::builtin(language.grammar).value();
}

void fail_on(std::string_view line, std::string_view why) {
    constexpr std::size_t shown = 400;
    throw std::runtime_error{std::string{why} + ": " + std::string{line.substr(0, shown)} +
                             (line.size() > shown ? "..." : "")};
}

void check_validity(const Language& language, const Lines& lines, bool valid) {
    siding::Parser parser{grammar_of(language)};
    for (const std::string_view line : lines) {
        if (parser.parse(line).ok() != valid) {
            fail_on(line, valid ? "siding rejects" : "siding accepts");
        }
    }
}

void check_steps(const Language& language, const Lines& lines) {
    const siding::Grammar grammar = grammar_of(language);
    siding::Parser parser{grammar};
    for (const std::string_view line : lines) {
        if (parser.parse(line) != siding::parse_by_steps(grammar, line)) {
            fail_on(line, "the stepping driver differs from Parser::parse on");
        }
    }
}

void check_peers(const Language& language, const Lines& lines) {
    siding::Parser parser{grammar_of(language)};
    const auto nodes = std::make_unique_for_overwrite<Node[]>(lines.longest());
    for (const std::string_view line : lines) {
        const siding::Tree& tree = parser.parse(line);
        if (!tree.ok()) {
            fail_on(line, "siding rejects");
        }
        const std::vector<std::uint32_t> starts = subtree_starts(tree);
        for (const Peer& peer : language.peers) {
            compare(peer, line, tree, starts, nodes.get());
        }
        if (language.scan(line) == 0) {
            fail_on(line, "the scanner rejects");
        }
    }
}

}  // namespace bench
