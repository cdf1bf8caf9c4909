// From the outcomes of contests to a table of levels.
#pragma once

#include "oracle/cases/contest.hpp"
#include "oracle/cases/vocabulary.hpp"

#include <siding/grammar_spec.hpp>

#include <optional>
#include <span>
#include <vector>

namespace siding::oracle {

struct Fact {
    Contest contest;
    /// Here `rejected` means a tie on a `none` level.
    Outcome outcome = Outcome::unknown;
    /// The subject rejects the text. That hides the outcome, since `forbid` could be the reason.
    bool hidden = false;
};

/// Its spec without `strict` and `right_level`, which speak of levels.
[[nodiscard]] OperatorSpec unranked(OperatorSpec spec);

struct Ranking {
    std::vector<LevelSpec> levels;
    /// The contests whose outcome is a guess: no facts imply it.
    std::vector<Contest> guessed;
};

/// Levels that give every fact's outcome, if there are any. An operator gets a `right_level` only
/// if no table does without.
[[nodiscard]] std::optional<Ranking> rank(const Vocabulary& vocabulary,
                                          std::span<const Operator* const> operators,
                                          std::span<const Fact> facts);

/// Of facts that no table fits: some that none fits either, with none to spare.
[[nodiscard]] std::vector<Fact> contradiction(const Vocabulary& vocabulary,
                                              std::span<const Operator* const> operators,
                                              std::vector<Fact> facts);

/// Of the operators in `circle`, which contradiction() gave: one without which the facts fit a
/// table, or else the one that is in most of the circle's facts.
[[nodiscard]] const Operator* odd_one(const Vocabulary& vocabulary,
                                      std::span<const Operator* const> operators,
                                      std::span<const Fact> facts, std::span<const Fact> circle);

}  // namespace siding::oracle
