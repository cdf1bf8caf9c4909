// What may stand between the lexemes of a case.
#pragma once

#include "print/text.hpp"

#include <siding/grammar.hpp>

#include <string>
#include <vector>

namespace siding::oracle {

struct Layout {
    std::string name;  ///< as it follows "It has"
    detail::Spaces spaces = detail::Spaces::wide;
    std::string gap{};  ///< if there is one, it stands between any two words
    std::string end{};  ///< after the last

    /// It is more than spaces, so a subject may well not have it.
    [[nodiscard]] bool is_optional() const { return !gap.empty() || !end.empty(); }
};

/// The plain layout, the one with no spaces and the one with several, in this order. Then come
/// tabs, line breaks and each kind of comment that the grammar has.
[[nodiscard]] std::vector<Layout> layouts_of(const Grammar& grammar, bool may_break_lines,
                                             bool is_wrapped);

}  // namespace siding::oracle
