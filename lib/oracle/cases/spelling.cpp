#include "oracle/cases/spelling.hpp"

#include <algorithm>
#include <vector>

namespace siding::oracle {

Spelled::Spelled(const Tree& tree, const Vocabulary& vocabulary)
    : text(tree.source()), term(term_of(tree, vocabulary).value_or(Term{})) {
    if (term.empty()) {
        return;
    }
    std::vector<std::string> atoms;
    auto next = term.begin();
    for (std::size_t index = 0; index < tree.size(); ++index) {
        if (const Node node = tree[index]; node.kind() == Node::Kind::atom) {
            next = std::find_if(next, term.end(), [](const TermNode& n) { return n.is_atom(); });
            atoms.emplace_back(node.text());
            if (std::ranges::count(vocabulary.options().operands, node.text()) == 0) {
                next->span = node.span();
            }
            ++next;
        }
    }
    for (const Spacing guess : {Spacing::usual, Spacing::tight, Spacing::wide}) {
        if (!spacing && write(term, vocabulary, {atoms, guess, text}) == text) {
            spacing = guess;
        }
    }
}

std::size_t Spelled::oddness() const {
    const auto atoms =
        std::ranges::count_if(term, [](const TermNode& n) { return n.span.end > 0; });
    return static_cast<std::size_t>(atoms) + (spacing == Spacing::usual ? 0 : 1) +
           (spacing ? 0 : 1);
}

Term unspelled(Term term) {
    for (TermNode& node : term) {
        node.span = {};
    }
    return term;
}

}  // namespace siding::oracle
