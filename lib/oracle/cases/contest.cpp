#include "oracle/cases/contest.hpp"

#include <siding/parse.hpp>

namespace siding::oracle {

Term Contest::tree(const Vocabulary& vocabulary, Outcome outcome) const {
    if (outcome == Outcome::right) {
        return around(*first, vocabulary.form(*first).operands() - 1,
                      on_atoms(vocabulary, *second));
    }
    Term term = around(*second, 0, on_atoms(vocabulary, *first));
    if (outcome == Outcome::chain) {
        term.records.back().label = {Node::Kind::chain, term.records.back().label.op()};
    }
    return term;
}

Outcome Contest::outcome(const Term& term) const {
    for (const Outcome candidate : {Outcome::left, Outcome::right, Outcome::chain}) {
        if (!term.empty() && term == tree(term.vocabulary(), candidate)) {
            return candidate;
        }
    }
    return Outcome::unknown;
}

std::optional<Contest> Contest::mirror() const {
    if (first == second || !second->right.exists() || !first->left.exists()) {
        return std::nullopt;
    }
    return Contest{second, first};
}

std::optional<Contest> contest_of(const Term& term) {
    if (term.operators().size() != 2) {
        return std::nullopt;
    }
    const std::vector<Contest> found = contests_in(term);
    if (found.empty() || found.front().outcome(term) == Outcome::unknown) {
        return std::nullopt;
    }
    return found.front();
}

std::vector<Contest> contests(const Vocabulary& vocabulary) {
    std::vector<Contest> all;
    Parser parser{vocabulary.grammar()};
    for (const Operator* first : vocabulary.chosen()) {
        for (const Operator* second : vocabulary.chosen()) {
            if (const Contest contest{first, second};
                first->right.exists() && second->left.exists() &&
                contest.outcome({parser.parse(contest.text(vocabulary)), vocabulary}) !=
                    Outcome::unknown) {
                all.push_back(contest);
            }
        }
    }
    return all;
}

std::vector<Contest> contests_in(const Term& term) {
    const auto open_left = [&](Term::Index at) {
        return term.is_operator(at) && term.op(at)->left.exists();
    };
    const auto open_right = [&](Term::Index at) {
        return term.is_operator(at) && term.op(at)->right.exists();
    };
    std::vector<Contest> found;
    for (Term::Index root = 0; root < term.size(); ++root) {
        // A node meets each operator along the near flank of an outer operand.
        if (open_left(root)) {
            for (Term::Index at = term.operands(root).front(); open_right(at); --at) {
                found.push_back({term.op(at), term.op(root)});
            }
        }
        if (open_right(root)) {
            for (Term::Index at = root - 1; open_left(at); at = term.operands(at).front()) {
                found.push_back({term.op(root), term.op(at)});
            }
        }
    }
    return found;
}

}  // namespace siding::oracle
