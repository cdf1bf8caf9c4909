// A case's text, taken apart into its term and the way in which that is written.
#pragma once

#include "oracle/cases/term.hpp"

#include <siding/tree.hpp>

#include <cstddef>
#include <optional>
#include <string>

namespace siding::oracle {

struct Spelled {
    Spelled(const Tree& tree, const Vocabulary& vocabulary);

    std::string text;
    /// Empty if the text is malformed. Atoms other than the plain operands have their spans.
    Term term;
    /// None if the text has a layout of its own, as a line of a corpus may.
    std::optional<Spacing> spacing;

    /// For writing the term, or a piece of it, as the text is written.
    [[nodiscard]] Style style() const { return {{}, spacing.value_or(Spacing::usual), text}; }
    /// How far it is from the plain way to write its term: 0 if it is that way.
    [[nodiscard]] std::size_t oddness() const;
};

/// With plain operands for all its atoms.
[[nodiscard]] Term unspelled(Term term);

}  // namespace siding::oracle
