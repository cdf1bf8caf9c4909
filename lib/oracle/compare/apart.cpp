#include "oracle/compare/apart.hpp"

#include "spec/pattern.hpp"

#include <siding/parse.hpp>

#include <algorithm>

namespace siding::oracle {
namespace {

using Kind = Finding::Kind;
using Texts = std::vector<std::string>;

bool has_tolerated_mix(const Term& grouped) {
    const Term term = grouped.without_groups();
    const auto is_among = [&](const Texts& patterns, const Operator* op) {
        return std::ranges::any_of(patterns, [&](const std::string& pattern) {
            return term.vocabulary().find(pattern) == op;
        });
    };
    for (Term::Index node = 0; node < term.size(); ++node) {
        const std::vector<Term::Index> operands = term.operands(node);
        for (std::size_t place = 0; place < operands.size(); ++place) {
            const auto is_there = [&](const ForbidSpec& mix) {
                return is_among(mix.in, term.op(node)) &&
                       is_among(mix.bare, term.op(operands[place])) &&
                       (mix.operand == 0 || mix.operand == term.operand_at(node, place));
            };
            if (std::ranges::any_of(term.vocabulary().grammar().spec().tolerated, is_there)) {
                return true;
            }
        }
    }
    return false;
}

bool needs_context(const Tree& tree, const Vocabulary& vocabulary) {
    bool is_needed = false;
    for (std::size_t index = 0; index < tree.size() && !is_needed; ++index) {
        is_needed = tree[index].kind() == Node::Kind::atom
                        ? vocabulary.needs_context(tree[index].text())
                        : vocabulary.needs_context(tree[index].op());
    }
    return is_needed;
}

/// Outside its context `yield` is a name, and so `yield * a` is a product.
bool may_read_as_name(const Tree& tree, const Vocabulary& vocabulary) {
    for (const Node node : tree) {
        if (vocabulary.needs_context(node.op()) && !node.op()->left.exists()) {
            std::string text{tree.source()};
            text.replace(node.span().begin, detail::split_words(node.op()->pattern).front().size(),
                         vocabulary.options().operands.front());
            if (parse(vocabulary.grammar(), text).ok()) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace

bool is_apart(const std::string& text, const Judge& judge) {
    const Vocabulary& vocabulary = judge.vocabulary();
    const Tree tree = parse(vocabulary.grammar(), judge.verdict(text).input);
    switch (judge.verdict(text).kind) {
    case Kind::accepts:
    case Kind::rejects:
        return needs_context(tree, vocabulary) || has_tolerated_mix({tree, vocabulary});
    case Kind::grouping:
        // A line break after such a word may end the statement around it.
        return may_read_as_name(tree, vocabulary) ||
               (text.find('\n') != std::string::npos && needs_context(tree, vocabulary));
    default:
        return false;
    }
}

}  // namespace siding::oracle
