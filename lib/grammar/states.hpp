// The parts of a grammar's operators as an automaton, so that operators may begin alike.
//
// A state stands for all the operators that fit the parts read so far. Beside `_ [ _ ]` and
// `_ [ _ : _ ]`, the state after `[` has a transition for `]` and one for `:`.
#pragma once

#include "grammar/ids.hpp"

#include <siding/grammar_spec.hpp>
#include <siding/machine.hpp>

#include <compare>
#include <cstdint>
#include <vector>

namespace siding::detail {

/// A part, and where it leads. With both targets, as for `_ %` beside `_ % _`, the lexeme after the
/// part decides.
struct Transition {
    PartId part{};
    StateId ends = StateId::none;           ///< if no operand follows
    StateId goes_on = StateId::none;        ///< if one does
    SymbolId first_word = SymbolId::none;   ///< of the part, unless it is a wildcard
    SymbolId second_word = SymbolId::none;  ///< unless only a regex says where the first ends
    std::uint8_t words = 0;
    bool is_split = false;  ///< it is cut from a longer symbol
};

/// An operator, just after one of its parts or after its separator.
struct Item {
    OperatorId op{};
    std::uint16_t part = 0;
    bool after_separator = false;

    friend auto operator<=>(const Item&, const Item&) = default;
};

/// A right edge as one number: a precedence, `first_hole` plus a state, or `no_edge`.
using Rank = std::uint32_t;
inline constexpr Rank first_hole = 0x10000;
inline constexpr Rank no_edge = UINT32_MAX;

struct State {
    static constexpr std::uint32_t not_short = UINT32_MAX;

    machine::Edge left;  ///< of the token that leads here
    machine::Edge right;
    Rank rank = no_edge;  ///< `right` again
    /// The operator that ends here. At a hole, the one that needs the fewest further parts.
    OperatorId op{};
    Label label{};

    /// The parts that may follow the operand, the longest first. Where `right` is a precedence they
    /// are those of longer forms, as `else` after `if _ then _`.
    std::vector<Transition> later_parts;
    /// Those that end an empty list or follow a trailing separator.
    std::vector<Transition> immediate_parts;
    /// At a hole, the part that a repair supplies.
    Transition repair;
    /// Numbers the states where a short form has ended and a longer one may go on.
    std::uint32_t short_form = not_short;

    bool operand_is_optional = false;
    bool is_link = false;
    Risk risk = Risk::never;
    // These speak of a first part.
    bool left_is_optional = false;
    bool is_weak = false;
    Spacing spacing = Spacing::any;
};

}  // namespace siding::detail
