#include "oracle/cases/contest.hpp"

#include <siding/parse.hpp>

#include <algorithm>

namespace siding::oracle {

Term Contest::tree(Outcome outcome) const {
    if (outcome == Outcome::right) {
        return around(*first, first->holes() - 1, on_atoms(*second));
    }
    Term term = around(*second, 0, on_atoms(*first));
    term.back().chained = outcome == Outcome::chain;
    return term;
}

Outcome Contest::outcome(const Term& term) const {
    for (const Outcome candidate : {Outcome::left, Outcome::right, Outcome::chain}) {
        if (term == tree(candidate)) {
            return candidate;
        }
    }
    return Outcome::unknown;
}

std::optional<Contest> Contest::mirror() const {
    if (first == second || !second->has_right() || !first->has_left()) {
        return std::nullopt;
    }
    return Contest{second, first};
}

std::optional<Contest> contest_of(const Term& term) {
    if (count_operators(term) != 2) {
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
    for (const Form* first : vocabulary.chosen()) {
        for (const Form* second : vocabulary.chosen()) {
            if (!first->has_right() || !second->has_left()) {
                continue;
            }
            const Contest contest{first, second};
            const std::string text = contest.text(vocabulary);
            const std::optional<Term> read = term_of(parser.parse(text), vocabulary);
            if (read && contest.outcome(*read) != Outcome::unknown) {
                all.push_back(contest);
            }
        }
    }
    return all;
}

std::vector<Contest> contests_in(const Term& term) {
    const auto open_left = [&](std::size_t at) {
        return term[at].is_operator() && term[at].form->has_left();
    };
    const auto open_right = [&](std::size_t at) {
        return term[at].is_operator() && term[at].form->has_right();
    };
    std::vector<Contest> found;
    for (std::size_t root = 0; root < term.size(); ++root) {
        // A node meets each operator along the near flank of an outer operand.
        if (open_left(root)) {
            for (std::size_t at = operands_of(term, root).front(); open_right(at); --at) {
                found.push_back({term[at].form, term[root].form});
            }
        }
        if (open_right(root)) {
            for (std::size_t at = root - 1; open_left(at); at = operands_of(term, at).front()) {
                found.push_back({term[root].form, term[at].form});
            }
        }
    }
    return found;
}

}  // namespace siding::oracle
