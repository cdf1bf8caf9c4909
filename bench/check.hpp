// The checks that come before timing. Each throws std::runtime_error at the first difference.
#pragma once

#include "peers/peers.hpp"
#include "workloads/lines.hpp"

#include <siding/grammar.hpp>

#include <string_view>

namespace bench {

siding::Grammar grammar_of(const Language& language);

[[noreturn]] void fail_on(std::string_view line, std::string_view why);

/// siding accepts every line, or rejects every line.
void check_validity(const Language& language, const Lines& lines, bool valid);

/// The stepping driver gives the trees and diagnostics that Parser::parse gives.
void check_steps(const Language& language, const Lines& lines);

/// Every peer gives siding's nodes: kind, operator, span and subtree. The scanner accepts too.
void check_peers(const Language& language, const Lines& lines);

}  // namespace bench
