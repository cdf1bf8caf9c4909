// From the pairs that a subject rejects to `strict` and `forbid`.
#pragma once

#include "oracle/cases/vocabulary.hpp"

#include <siding/grammar.hpp>
#include <siding/grammar_spec.hpp>
#include <siding/result.hpp>

#include <functional>
#include <string>
#include <vector>

namespace siding::oracle {

/// Expressions of two operators, by what the subject said to them.
struct Pairs {
    std::vector<std::string> accepted;
    std::vector<std::string> rejected;
};

/// It speaks of atoms or of the last item of a list, which no plain pair shows. So it is kept as
/// given.
[[nodiscard]] bool is_beyond_pairs(const ForbidSpec& entry, const Grammar& grammar);

/// The grammar of `spec`, with what it takes to reject the rejected pairs.
Result<Grammar> build_forbidding(GrammarSpec spec, const Pairs& pairs);

/// Which of these expressions the subject rejects.
using Rejections = std::function<std::vector<bool>(const std::vector<std::string>& texts)>;

/// Adds the entries with `through`, which no pair shows: it asks about each forbidden operator
/// one step further down.
Result<Grammar> with_forbidden_through(const Vocabulary& vocabulary, const Rejections& rejections);

}  // namespace siding::oracle
