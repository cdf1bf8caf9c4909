// Whether the parser would give a word of a script the role that it is intended to have.
#pragma once

#include "print/script.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>

namespace siding::detail {

/// The words to look at, as if the text had no others.
struct Stretch {
    Place first = 0;
    Place last = nowhere;
};

/// With no open operator around it that could take it: as `is` before `not`, beside `is not`.
bool is_misread(const Script& script, Place token, Stretch within);

/// The operand of the nearest operator that would take it for its own next part, as a call takes
/// the comma of `a, b`.
std::optional<std::uint32_t> find_capture(const Script& script, Place token, Stretch within);

/// The same for an operator in just that state.
bool is_captured_by(const Script& script, Place token, Stretch within, StateId state);

/// Whether its role depends on what comes after it.
inline bool looks_ahead(const Script& script, Place token) {
    const Written& word = script[token];
    return word.role != Written::Role::continuation &&
           (script.tables().symbols[word.symbol].looks_ahead || word.to != word.after_own_part);
}

}  // namespace siding::detail
