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

/// Large cases that strain one part of a parser.
struct Size {
    std::string name;                  ///< such as "deep nesting"
    std::vector<std::string> texts{};  ///< the shortest first
};

/// All that it gives is valid, and has the operators that were meant.
class Variations {
public:
    explicit Variations(const Vocabulary& vocabulary)
        : vocabulary_(&vocabulary), parser_(vocabulary.grammar()) {}

    /// The small terms with other spacing, and the sample atoms beside operators.
    [[nodiscard]] std::vector<std::string> of_spelling(std::span<const Term> small);
    /// Each operator alone in this layout.
    [[nodiscard]] std::vector<std::string> of_layout(const Layout& layout);
    /// Doubled brackets, and operations late in a short list.
    [[nodiscard]] std::vector<std::string> of_shape();
    /// Long runs, long lists and deep nesting.
    [[nodiscard]] std::vector<Size> of_size();
    /// With random spacing and some sample atoms. Written plainly if that would not be valid.
    [[nodiscard]] std::string respelled(const Term& term, Random& random);

private:
    /// False if the text is dropped.
    bool offer(const Term& term, const Layout& layout);
    bool offer(const Term& term) { return offer(term, vocabulary_->plain_layout()); }
    void offer_atom(const Operator& op, const std::string& sample, std::span<const Layout> layouts);
    void offer_samples();
    void offer_separators(const Operator& op);
    void offer_runs(const Operators& level);
    void offer_list(const Operator& op, std::size_t items);
    void offer_nesting(const Operator& group);
    /// Each atom becomes what `sample()` gives, unless that is empty or its place is restricted.
    Term with_samples(const Term& meant, const std::function<std::string_view()>& sample);

    const Vocabulary* vocabulary_;
    Parser parser_;
    std::vector<std::string> texts_;
};

}  // namespace siding::oracle
