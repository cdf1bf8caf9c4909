// From the mixes that a subject rejects to `strict` and `forbid`.
#pragma once

#include "oracle/vocabulary.hpp"

#include <siding/grammar.hpp>
#include <siding/grammar_spec.hpp>
#include <siding/result.hpp>

#include <functional>
#include <string>
#include <vector>

namespace siding::oracle {

/// Expressions of two operators, by what the subject said to them.
struct Mixes {
    std::vector<std::string> accepted;
    std::vector<std::string> rejected;
};

/// The grammar of `spec`, with what it takes to reject the rejected mixes.
Result<Grammar> build_with_bans(GrammarSpec spec, const Mixes& mixes);

/// Which of these expressions the subject rejects.
using Rejections = std::function<std::vector<bool>(const std::vector<std::string>& texts)>;

/// Adds the entries with `through`, which no pair shows: it asks about each banned operator
/// one step further down.
Result<Grammar> with_deep_bans(const Vocabulary& vocabulary, const Rejections& rejections);

}  // namespace siding::oracle
