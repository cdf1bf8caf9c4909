// check() for any Runner, which is how the command reaches it.
#pragma once

#include "oracle/cases/cases.hpp"
#include "oracle/compare/baseline.hpp"
#include "oracle/compare/explain.hpp"
#include "oracle/compare/judge.hpp"
#include "oracle/subject/session.hpp"

#include <siding/oracle.hpp>

#include <string>

namespace siding::oracle {

inline constexpr Sides sides_of_diff{"first grammar", "second grammar", false};

/// How a command line names the grammar, if it is a built-in one. Empty otherwise.
[[nodiscard]] std::string argument_for(const Grammar& grammar);

/// Decides the cases, counts the verdicts, and shrinks, merges and explains the disagreements.
[[nodiscard]] Report examine(const Cases& cases, Judge& judge, const Sides& sides);

/// The same, and fails a subject whose answers show nothing.
[[nodiscard]] Report examine(const Cases& cases, Judge& judge, Session& session,
                             const Baseline& baseline = {});

/// The session must have the options' wrap and deadline.
[[nodiscard]] Report check(const Grammar& grammar, Session& session, const Options& options);

}  // namespace siding::oracle
