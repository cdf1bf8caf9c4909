#include "oracle/cases/triples.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

namespace siding::oracle {
namespace {

/// Of one sequence of levels with a prefix after the next tighter level.
constexpr std::size_t most_combinations = 16;

using Sequence = std::array<const Operator*, 3>;

/// The chosen prefixes, suffixes and infixes of each level. One that is no expression comes only
/// where its level has no other.
std::vector<Operators> kinds_of(const Vocabulary& vocabulary) {
    std::map<std::tuple<std::size_t, bool, bool>, Operators> by_kind;
    for (const Operator* op : vocabulary.chosen()) {
        if (op->level) {
            by_kind[{*op->level, op->left.exists(), op->right.exists()}].push_back(op);
        }
    }
    std::vector<Operators> kinds;
    kinds.reserve(by_kind.size());
    for (auto& [kind, operators] : by_kind) {
        const auto is_fragment = [&](const Operator* op) { return !vocabulary.is_expression(*op); };
        if (!std::ranges::all_of(operators, is_fragment)) {
            std::erase_if(operators, is_fragment);
        }
        kinds.push_back(std::move(operators));
    }
    return kinds;
}

/// Its text has the operators in this order. A prefix must follow an operator's right edge.
Term in_sequence(const Vocabulary& vocabulary, std::span<const Operator* const> operators) {
    Term term = atom(vocabulary);
    for (const Operator* op : operators) {
        if (op->left.exists()) {
            term = around(*op, 0, term);
        } else {
            Term::Index last = term.root();
            while (!term.is_atom(last)) {
                --last;
            }
            term = term.replaced(last, on_atoms(vocabulary, *op));
        }
    }
    return term;
}

bool may_follow(const Operators& before, const Operators& after) {
    return after.front()->left.exists() || before.front()->right.exists();
}

bool is_infix(const Operators& kind) {
    return kind.front()->left.exists() && kind.front()->right.exists();
}

/// The second are prefixes, on the level just looser than the first.
bool is_inverted(const Operators& first, const Operators& second) {
    return !second.front()->left.exists() && *first.front()->level + 1 == *second.front()->level;
}

/// The first `count` of all the combinations. The middle operator changes fastest.
void add_combinations(std::vector<Term>& terms, const Vocabulary& vocabulary,
                      const std::array<const Operators*, 3>& kinds, std::size_t count) {
    const std::size_t turn = terms.size();
    const std::size_t all = kinds[0]->size() * kinds[1]->size() * kinds[2]->size();
    for (std::size_t nth = 0; nth < std::min(count, all); ++nth) {
        Sequence sequence{};
        std::size_t rest = nth;
        for (const std::size_t place : {1U, 2U, 0U}) {
            const Operators& kind = *kinds[place];
            sequence[place] = kind[(rest + turn) % kind.size()];
            rest /= kind.size();
        }
        terms.push_back(in_sequence(vocabulary, sequence));
    }
}

}  // namespace

Triples::Triples(const Vocabulary& vocabulary) {
    for (const Operator* op : vocabulary.chosen()) {
        singles_.push_back(on_atoms(vocabulary, *op));
        for (Term::Index place = 0; place < vocabulary.form(*op).operands(); ++place) {
            places_.emplace_back(op, place);
        }
    }
}

std::optional<std::vector<Term>> Triples::all(std::size_t limit) const {
    std::vector<Term> terms;
    for (const auto& [outer, place] : places_) {
        for (const Term& middle : singles_) {
            const Term pair = around(*outer, place, middle);
            // Atoms before the middle operator give the same terms as those after it.
            for (Term::Index at = place; at < pair.size(); ++at) {
                for (std::size_t k = 0; pair.is_atom(at) && k < singles_.size(); ++k) {
                    terms.push_back(pair.replaced(at, singles_[k]));
                }
            }
            if (terms.size() > limit) {
                return std::nullopt;
            }
        }
    }
    return terms;
}

Term Triples::draw(Random& random) const {
    const auto& [outer, place] = random.pick(places_);
    const Term pair = around(*outer, place, random.pick(singles_));
    auto at = static_cast<Term::Index>(random.below(pair.size()));
    while (pair.count(Node::Kind::atom) > 0 && !pair.is_atom(at)) {
        at = static_cast<Term::Index>(random.below(pair.size()));
    }
    return pair.replaced(at, random.pick(singles_));
}

std::vector<Term> triples_of_levels(const Vocabulary& vocabulary) {
    const std::vector<Operators> kinds = kinds_of(vocabulary);
    std::vector<Term> terms;
    for (const Operators& first : kinds) {
        for (const Operators& second : kinds) {
            if (!may_follow(first, second)) {
                continue;
            }
            const std::size_t count = is_inverted(first, second) ? most_combinations : 1;
            for (const Operators& third : kinds) {
                if (may_follow(second, third) &&
                    !(is_infix(first) && is_infix(second) && is_infix(third))) {
                    add_combinations(terms, vocabulary, {&first, &second, &third}, count);
                }
            }
        }
    }
    return terms;
}

}  // namespace siding::oracle
