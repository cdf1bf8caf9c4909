// Cases for the faults that are not in a parser's table, but in its lexer or its buffers.
#pragma once

#include "oracle/cases/random.hpp"
#include "oracle/cases/term.hpp"

#include <siding/parse.hpp>

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace siding::oracle {

/// All that it gives is valid, and has the operators that were meant.
class Variations {
public:
    explicit Variations(const Vocabulary& vocabulary)
        : vocabulary_(&vocabulary), parser_(vocabulary.grammar()) {}

    /// The small terms with other spacing, and the sample atoms beside operators.
    [[nodiscard]] std::vector<std::string> of_spelling(std::span<const Term> small);
    /// Long runs, long lists and deep brackets.
    [[nodiscard]] std::vector<std::string> of_size();
    /// With random spacing and some sample atoms. Written plainly if that would not be valid.
    [[nodiscard]] std::string respelled(const Term& term, Random& random);

private:
    /// False if the text is dropped.
    bool offer(const Term& term, Spaces spaces = Spaces::separate);
    void offer_atom(const Operator& op, const std::string& sample,
                    std::span<const Spaces> spacings);
    void offer_samples();
    void offer_separators(const Operator& op);
    void offer_runs(const Operators& level);
    void offer_brackets(const Operator& group);
    /// Each atom becomes what `sample()` gives, unless that is empty or its place is restricted.
    Term with_samples(const Term& meant, const std::function<std::string_view()>& sample);

    const Vocabulary* vocabulary_;
    Parser parser_;
    std::vector<std::string> texts_;
};

}  // namespace siding::oracle
