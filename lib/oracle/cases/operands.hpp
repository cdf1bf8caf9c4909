// The atoms that cases are made of.
#pragma once

#include <siding/grammar.hpp>
#include <siding/oracle.hpp>

#include <string>
#include <vector>

namespace siding::oracle {

[[nodiscard]] bool is_atom(const Grammar& grammar, const std::string& text);

/// Letters, or small numbers for Answer::value.
[[nodiscard]] std::vector<std::string> default_operands(const Grammar& grammar, Answer answer);

/// Each kind of number, string and atom that the grammar has, and names that begin or end with an
/// operator's word. The plainest of a class comes first, and none is among the options' operands.
[[nodiscard]] std::vector<std::string> sample_atoms(const Grammar& grammar, const Options& options);

}  // namespace siding::oracle
