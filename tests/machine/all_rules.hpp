// The public guard and transition of each rule, in the order of their numbers.
#pragma once

#include <siding/machine.hpp>

#include <array>
#include <utility>

namespace test {

inline constexpr auto all_rules = [] {
    using namespace siding::machine;
    return std::to_array<std::pair<bool (*)(const State&), Transition (*)(State)>>({
        {can_emit_atom, emit_atom},
        {can_push_prefix, push_prefix},
        {can_pop_tighter, pop_tighter},
        {can_push_infix, push_infix},
        {can_emit_suffix, emit_suffix},
        {can_push_infix_on_empty, push_infix_on_empty},
        {can_emit_suffix_on_empty, emit_suffix_on_empty},
        {can_drain, drain},
        {can_missing_before_operator, missing_before_operator},
        {can_missing_at_end, missing_at_end},
        {can_juxtapose_atom, juxtapose_atom},
        {can_juxtapose_prefix, juxtapose_prefix},
        {can_pop_tie, pop_tie},
        {can_join, join},
    });
}();

}  // namespace test
