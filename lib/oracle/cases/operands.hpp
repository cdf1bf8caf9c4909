// The atoms that cases are made of.
#pragma once

#include "grammar/ids.hpp"

#include <siding/grammar.hpp>
#include <siding/oracle.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace siding::oracle {

/// If the text is one atom, even one that cannot stand alone.
[[nodiscard]] std::optional<detail::AtomClass> atom_class(const Grammar& grammar,
                                                          std::string_view text);
/// One that can.
[[nodiscard]] bool is_atom(const Grammar& grammar, const std::string& text);

/// Letters, or small numbers for Answer::value.
[[nodiscard]] std::vector<std::string> default_operands(const Grammar& grammar, Answer answer);

/// Each kind of number, string and atom that the grammar has, and names that begin or end with an
/// operator's word. The plainest of a class comes first, and none is among the options' operands.
[[nodiscard]] std::vector<std::string> sample_atoms(const Grammar& grammar, const Options& options);

/// At least one, the plainest first.
[[nodiscard]] std::vector<std::string> atoms_of_class(const Grammar& grammar,
                                                      detail::AtomClass wanted);

/// One for each entry of `fragments` that is no operator.
[[nodiscard]] std::vector<std::string> fragment_atoms(const Grammar& grammar);

}  // namespace siding::oracle
