#include "oracle/subject/answers.hpp"
#include "oracle/subject/words.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace siding::oracle {
namespace {

using Index = Term::Index;

/// Beside juxtaposition, a call with the brackets of a group. `(f (a + b))` reads as such a call,
/// but is a juxtaposition: the call would be `(f((a + b)))`.
bool mimics_juxtaposition(const Operator& foreign, const Vocabulary& vocabulary) {
    const detail::Tables& tables = vocabulary.tables();
    const Operator* op = vocabulary.find(foreign);
    return tables.juxtaposition && !tables.groups.empty() && op->left.exists() &&
           !op->right.exists() &&
           vocabulary.form(*op).parts == tables.forms[tables.groups.front()].parts;
}

bool is_application(Node node) {
    return node.op() != nullptr && node.kind() != Node::Kind::group;
}

/// For each application, whether it has a pair of its own: in postfix order, that comes next.
std::vector<bool> pairs_of(const Tree& tree, const Vocabulary& vocabulary) {
    std::vector<bool> pairs;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        if (is_application(tree[index])) {
            const Node next = tree[std::min(index + 1, tree.size() - 1)];
            pairs.push_back(next != tree[index] && next.op() != nullptr &&
                            (next.op()->is_group ||
                             (next.arity() == 2 && mimics_juxtaposition(*next.op(), vocabulary))));
        }
    }
    return pairs;
}

/// A subject may chain what the grammar does not, as in `(a < b < c)`. The pairs of the answer show
/// that only if they are groups of the vocabulary's.
bool may_chain(const Operator& first, const Operator& second, const Vocabulary& vocabulary) {
    const auto chains = [&](const Operator& foreign) {
        const Operator& op = *vocabulary.find(foreign);
        return vocabulary.is_chainable(op) && vocabulary.is_expression(op);
    };
    return !vocabulary.tables().groups.empty() && first.level == second.level && chains(first) &&
           chains(second);
}

std::vector<std::size_t> parents_of(const Tree& tree) {
    std::vector<std::size_t> parents(tree.size(), tree.size() - 1);
    for (std::size_t index = 0; index < tree.size(); ++index) {
        for (const Node child : tree[index].children()) {
            parents[child.index()] = index;
        }
    }
    return parents;
}

/// The first application that lacks a pair, though to_parens() gives it one. Some get none, such
/// as a keyword argument, or one around which a pair would carry meaning.
std::optional<Node> without_pair(const Tree& answer, const Vocabulary& vocabulary) {
    const std::vector<bool> pairs = pairs_of(answer, vocabulary);
    const std::vector<bool> needed =
        pairs_of(parse(answer.grammar(), to_parens(answer)), vocabulary);
    const std::vector<std::size_t> parents = parents_of(answer);
    for (std::size_t index = 0, nth = 0; index < answer.size(); ++index) {
        const Node node = answer[index];
        if (!is_application(node)) {
            continue;
        }
        const std::size_t own = nth++;
        if (pairs[own] || !node.op()->level || (needed.size() == pairs.size() && !needed[own])) {
            continue;
        }
        const bool is_literal = !node.op()->left.exists() && is_signed_number(node.text()) &&
                                answer[index - 1].kind() == Node::Kind::atom;
        const Node parent = answer[parents[index]];
        const bool is_link = is_application(parent) && parent.children().front() == node &&
                             may_chain(*node.op(), *parent.op(), vocabulary);
        if (!is_literal && !is_link) {
            return node;
        }
    }
    return std::nullopt;
}

}  // namespace

Result<Grammar> parens_grammar(const Vocabulary& vocabulary) {
    if (!vocabulary.grammar().spec().groups.empty()) {
        return vocabulary.grammar();
    }
    Result<Grammar> grammar =
        Grammar::build(GrammarSpec{vocabulary.grammar().spec()}.group("( _ )"));
    if (!grammar) {
        return Error{Error::Kind::usage,
                     "the grammar has no group and cannot take '( _ )' as one, so answers must be "
                     "in sexpr form"};
    }
    return grammar;
}

Result<Reading, Unreadable> read_parens(const Tree& answer, const Vocabulary& vocabulary) {
    Term term{answer, vocabulary};
    if (term.empty()) {
        return Unreadable{"is no expression of the grammar in parens form" +
                          shown(": " + answer.diagnostics().front().message)};
    }
    if (const std::optional<Node> node = without_pair(answer, vocabulary)) {
        return Unreadable{"is not fully parenthesised: " + backquoted(node->text()) +
                          " has no pair of its own"};
    }
    const detail::Tables& tables = vocabulary.tables();
    for (Index node = 0; node < term.size(); ++node) {
        const std::vector<Index> operands = term.operands(node);
        if (!term.is_operator(node) || operands.size() != 2) {
            continue;
        }
        detail::Label& label = term.records[node].label;
        if (mimics_juxtaposition(*term.op(node), vocabulary) && term.is_operator(operands[1])) {
            label = label_of(tables, *tables.juxtaposition);
        } else if (term.is_operator(operands[0]) &&
                   may_chain(*term.op(operands[0]), *term.op(node), vocabulary)) {
            label = {Node::Kind::chain, label.op()};
        }
    }
    return Reading{std::move(term), atoms_of(answer)};
}

}  // namespace siding::oracle
