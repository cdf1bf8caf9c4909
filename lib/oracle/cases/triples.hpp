// Expressions of three operators, where a parser's special cases show.
#pragma once

#include "oracle/cases/random.hpp"
#include "oracle/cases/term.hpp"

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace siding::oracle {

/// Every way to put a third operator in the place of an atom of two nested ones.
class Triples {
public:
    explicit Triples(const Vocabulary& vocabulary);

    /// Nothing if there are more than `limit`.
    [[nodiscard]] std::optional<std::vector<Term>> all(std::size_t limit) const;
    [[nodiscard]] Term draw(Random& random) const;

private:
    std::vector<Term> singles_;
    std::vector<std::pair<const Operator*, Term::Index>> places_;
};

/// Each sequence of three levels that has a prefix or a suffix, with the levels' operators in turn.
/// A prefix after the next tighter level is where parsers keep their special cases, as in
/// `a ** -b * c`, so there the operators are combined in many ways.
[[nodiscard]] std::vector<Term> triples_of_levels(const Vocabulary& vocabulary);

}  // namespace siding::oracle
