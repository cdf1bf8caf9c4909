// Judges an answer by the stretches of the case that its nodes cover.
#pragma once

#include "oracle/cases/vocabulary.hpp"
#include "oracle/compare/judge.hpp"
#include "oracle/subject/positions.hpp"

#include <siding/tree.hpp>

#include <optional>
#include <vector>

namespace siding::oracle {

struct SpanFit {
    Verdict::Status status = Verdict::Status::undecided;
    std::optional<Span> wrong_node{};
};

/// It is misgrouped if one of its nodes overlaps one of the grammar's without nesting, and agreed
/// only if it has a node for each of the grammar's.
[[nodiscard]] SpanFit fit_of(const Tree& truth, const std::vector<Spanned>& spans,
                             const Vocabulary& vocabulary);

/// A node that is only the end of a name, as the `x` of `notx`.
[[nodiscard]] std::optional<Span> piece_of_name(const Tree& truth,
                                                const std::vector<Spanned>& spans);

}  // namespace siding::oracle
