#include "oracle/cases/smaller.hpp"

#include "oracle/cases/contest.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace siding::oracle {
namespace {

/// Equal sizes keep their order, so that every platform shrinks alike.
void sort_by_size(std::vector<Term>& terms) {
    std::multimap<std::size_t, Term> by_size;
    for (Term& term : terms) {
        const std::size_t size = term.size();
        by_size.emplace(size, std::move(term));
    }
    terms.clear();
    for (auto& entry : by_size) {
        terms.push_back(std::move(entry.second));
    }
}

/// A node's operands without the node: each takes the place of the last atom of those before it.
Term spliced(const Term& term, const std::vector<std::size_t>& operands) {
    Term joined = atom();
    for (const std::size_t operand : operands) {
        std::size_t end = joined.size();
        while (end > 0 && !joined[end - 1].is_atom()) {
            --end;
        }
        if (end > 0) {
            joined = replaced(joined, end - 1, subterm(term, operand));
        }
    }
    return joined;
}

/// A node's list, cut off after one of its items.
Term without_items_after(Term term, std::size_t root, const std::vector<std::size_t>& operands,
                         std::size_t place) {
    const Form& form = *term[root].form;
    const std::size_t last = *form.list + operands.size() - form.holes();
    term[root].arity -= last - place;
    term.erase(term.begin() + static_cast<std::ptrdiff_t>(operands[place] + 1),
               term.begin() + static_cast<std::ptrdiff_t>(operands[last] + 1));
    return term;
}

}  // namespace

std::vector<Term> fragments(const Term& term) {
    std::vector<Term> found{atom()};
    for (std::size_t root = 0; root < term.size(); ++root) {
        if (term[root].is_atom()) {
            continue;
        }
        const Form& form = *term[root].form;
        const std::vector<std::size_t> operands = operands_of(term, root);
        found.push_back(on_atoms(form));
        if (form.list) {
            found.push_back(
                on_atoms(form, std::min<std::size_t>(operands.size() + 1 - form.holes(), 2)));
        }
        for (std::size_t place = 0; place < operands.size(); ++place) {
            const std::size_t top = operands[place];
            const std::size_t inner = term[top].is_group() ? top - 1 : top;
            if (term[inner].is_operator()) {
                const Term alone = on_atoms(*term[inner].form);
                found.push_back(around(form, form.hole_of(place, operands.size()),
                                       inner == top ? alone : around(*term[top].form, 0, alone)));
            }
        }
    }
    for (const Contest& contest : contests_in(term)) {
        found.push_back(contest.tree(Outcome::left));
    }
    sort_by_size(found);
    return found;
}

std::vector<Term> smaller_terms(const Term& term) {
    std::vector<Term> found;
    const std::size_t stride = 1 + term.size() / most_candidate_roots;
    for (std::size_t root = (term.size() - 1) % stride; root < term.size(); root += stride) {
        if (root + 1 < term.size()) {
            found.push_back(subterm(term, root));
        }
        const TermNode& node = term[root];
        if (node.arity == 0) {
            continue;
        }
        const std::vector<std::size_t> operands = operands_of(term, root);
        found.push_back(replaced(term, root, atom()));
        found.push_back(replaced(term, root, spliced(term, operands)));
        for (std::size_t place = 0; place < operands.size(); place += stride) {
            found.push_back(replaced(term, root, subterm(term, operands[place])));
            if (node.arity > node.form->holes() &&
                node.form->hole_of(place, node.arity) == node.form->list) {
                Term shorter = term;
                --shorter[root].arity;
                found.push_back(replaced(shorter, operands[place], {}));
                found.push_back(without_items_after(term, root, operands, place));
            }
        }
    }
    sort_by_size(found);
    return found;
}

}  // namespace siding::oracle
