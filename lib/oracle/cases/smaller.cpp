#include "oracle/cases/smaller.hpp"

#include "oracle/cases/contest.hpp"

#include <algorithm>

namespace siding::oracle {
namespace {

using Index = Term::Index;

/// Equal sizes keep their order, so that every platform shrinks alike.
void sort_by_size(std::vector<Term>& terms) {
    std::ranges::stable_sort(terms, {}, &Term::size);
}

/// A node's operands without the node: each takes the place of the last atom of those before it.
Term spliced(const Term& term, const std::vector<Index>& operands) {
    Term joined = atom(term.vocabulary());
    for (const Index operand : operands) {
        Index end = joined.size();
        while (end > 0 && !joined.is_atom(end - 1)) {
            --end;
        }
        if (end > 0 && term.kind(operand) != Node::Kind::missing) {
            joined = joined.replaced(end - 1, term.subterm(operand));
        }
    }
    return joined;
}

/// Without one item of its list, and without all that follow that item.
void add_shorter_lists(std::vector<Term>& found, const Term& term, Index root, std::size_t place) {
    const detail::Form& form = term.vocabulary().form(*term.op(root));
    const std::vector<Index> operands = term.operands(root);
    const std::size_t first = form.list->hole + (form.left.exists() ? 1 : 0);
    const std::size_t items = operands.size() + 1 - form.operands();
    if (items > 1 && place >= first && place < first + items) {
        const Index item = operands[place];
        found.push_back(
            term.without([&](Index n) { return n >= term.records[item].first && n <= item; }));
        found.push_back(
            term.without([&](Index n) { return n > item && n <= operands[first + items - 1]; }));
    }
}

}  // namespace

std::vector<Term> small_parts(const Term& term) {
    const Vocabulary& vocabulary = term.vocabulary();
    std::vector<Term> found{atom(vocabulary)};
    for (Index root = 0; root < term.size(); ++root) {
        const Operator* op = term.op(root);
        if (op == nullptr) {
            continue;
        }
        const std::vector<Index> operands = term.operands(root);
        found.push_back(on_atoms(vocabulary, *op));
        if (const detail::Form& form = vocabulary.form(*op); form.list) {
            found.push_back(on_atoms(
                vocabulary, *op, std::min<std::size_t>(operands.size() + 1 - form.operands(), 2)));
        }
        for (std::size_t place = 0; place < operands.size(); ++place) {
            const Index top = operands[place];
            const Index inner = term.is_group(top) ? top - 1 : top;
            if (term.is_operator(inner)) {
                const Term alone = on_atoms(vocabulary, *term.op(inner));
                found.push_back(around(*op, term.operand_at(root, place) - 1,
                                       inner == top ? alone : around(*term.op(top), 0, alone)));
            }
        }
    }
    for (const Contest& contest : contests_in(term)) {
        found.push_back(contest.tree(vocabulary, Outcome::left));
    }
    sort_by_size(found);
    return found;
}

std::vector<Term> smaller_terms(const Term& term) {
    std::vector<Term> found;
    const Index stride = 1 + term.size() / most_candidate_roots;
    for (Index root = term.root() % stride; root < term.size(); root += stride) {
        if (root < term.root() && term.kind(root) != Node::Kind::missing) {
            found.push_back(term.subterm(root));
        }
        const std::vector<Index> operands = term.operands(root);
        if (operands.empty()) {
            continue;
        }
        found.push_back(term.replaced(root, atom(term.vocabulary())));
        found.push_back(term.replaced(root, spliced(term, operands)));
        for (std::size_t place = 0; place < operands.size(); place += stride) {
            if (term.kind(operands[place]) != Node::Kind::missing) {
                found.push_back(term.replaced(root, term.subterm(operands[place])));
            }
            if (term.vocabulary().form(*term.op(root)).list) {
                add_shorter_lists(found, term, root, place);
            }
        }
    }
    sort_by_size(found);
    return found;
}

}  // namespace siding::oracle
