// The fourteen rules in order, then `step` and the driver.
//
// A state is written ⟨mode | output | stack | input⟩, with E for expression mode and S for suffix
// mode. The stack's top is on the right, and the next token on the left. A token shows its edges:
// `a` is an atom, `p:i` a prefix, `j:s` a suffix, `j:x:k` an infix, and `j:t` a suffix or an infix.

#include "machine/moves.hpp"

#include <siding/machine.hpp>

#include <utility>

namespace siding::machine {
namespace {

// What the guards ask.

enum class Next : std::uint8_t { none, atom, prefix, suffix, infix };

inline Next next(const State& state) {
    if (state.input().empty()) {
        return Next::none;
    }
    const Token& token = state.input().front();
    if (token.left().exists()) {
        return token.right().exists() ? Next::infix : Next::suffix;
    }
    return token.right().exists() ? Next::prefix : Next::atom;
}

inline bool in_expression(const State& state) {
    return state.mode() == Mode::expression;
}

inline bool in_suffix(const State& state) {
    return state.mode() == Mode::suffix;
}

inline bool next_has_left(const State& state) {
    return !state.input().empty() && state.input().front().left().exists();
}

/// Suffix mode with a top and a next token that face each other, so that i and j both exist.
inline bool facing(const State& state) {
    return in_suffix(state) && !state.stack().empty() && next_has_left(state);
}

inline Edge i(const State& state) {
    return state.stack().back().right();
}

inline Edge j(const State& state) {
    return state.input().front().left();
}

// A rule is a guard and an action. The action changes the state in place and may assume the guard.
template <Rule>
struct Definition;

// 1. ⟨E | out | stack | a rest⟩ → ⟨S | out a | stack | rest⟩
template <>
struct Definition<Rule::emit_atom> {
    static bool guard(const State& s) { return in_expression(s) && next(s) == Next::atom; }
    static void action(State& s) {
        Moves::next_to_output(s);
        Moves::enter(s, Mode::suffix);
    }
};

// 2. ⟨E | out | stack | p:i rest⟩ → ⟨E | out | stack p:i | rest⟩
template <>
struct Definition<Rule::push_prefix> {
    static bool guard(const State& s) { return in_expression(s) && next(s) == Next::prefix; }
    static void action(State& s) { Moves::next_to_stack(s); }
};

// 3. ⟨S | out | stack p:i | j:t rest⟩ → ⟨S | out p | stack | j:t rest⟩, if i < j
template <>
struct Definition<Rule::pop_tighter> {
    static bool guard(const State& s) { return facing(s) && i(s) < j(s); }
    static void action(State& s) { Moves::top_to_output(s); }
};

// 4. ⟨S | out | stack p:i | j:x:k rest⟩ → ⟨E | out | stack p:i j:x:k | rest⟩, if i > j
template <>
struct Definition<Rule::push_infix> {
    static bool guard(const State& s) { return facing(s) && i(s) > j(s) && next(s) == Next::infix; }
    static void action(State& s) {
        Moves::next_to_stack(s);
        Moves::enter(s, Mode::expression);
    }
};

// 5. ⟨S | out | stack p:i | j:s rest⟩ → ⟨S | out s | stack p:i | rest⟩, if i > j
template <>
struct Definition<Rule::emit_suffix> {
    static bool guard(const State& s) {
        return facing(s) && i(s) > j(s) && next(s) == Next::suffix;
    }
    static void action(State& s) { Moves::next_to_output(s); }
};

// 6. ⟨S | out | | j:x:k rest⟩ → ⟨E | out | j:x:k | rest⟩
template <>
struct Definition<Rule::push_infix_on_empty> {
    static bool guard(const State& s) {
        return in_suffix(s) && s.stack().empty() && next(s) == Next::infix;
    }
    static void action(State& s) {
        Moves::next_to_stack(s);
        Moves::enter(s, Mode::expression);
    }
};

// 7. ⟨S | out | | j:s rest⟩ → ⟨S | out s | | rest⟩
template <>
struct Definition<Rule::emit_suffix_on_empty> {
    static bool guard(const State& s) {
        return in_suffix(s) && s.stack().empty() && next(s) == Next::suffix;
    }
    static void action(State& s) { Moves::next_to_output(s); }
};

// 8. ⟨S | out | stack p:i | ⟩ → ⟨S | out p | stack | ⟩
template <>
struct Definition<Rule::drain> {
    static bool guard(const State& s) {
        return in_suffix(s) && !s.stack().empty() && next(s) == Next::none;
    }
    static void action(State& s) { Moves::top_to_output(s); }
};

// 9. ⟨E | out | stack | j:t rest⟩ → ⟨E | out | stack | M j:t rest⟩
template <>
struct Definition<Rule::missing_before_operator> {
    static bool guard(const State& s) { return in_expression(s) && next_has_left(s); }
    static void action(State& s) { Moves::insert_missing(s); }
};

// 10. ⟨E | out | stack | ⟩ → ⟨E | out | stack | M⟩
// The notes end in suffix mode here, which would turn `1 +` into the ill-formed `1 M J +`.
template <>
struct Definition<Rule::missing_at_end> {
    static bool guard(const State& s) { return in_expression(s) && next(s) == Next::none; }
    static void action(State& s) { Moves::insert_missing(s); }
};

// 11. ⟨S | out | stack | a rest⟩ → ⟨S | out | stack | J a rest⟩
template <>
struct Definition<Rule::juxtapose_atom> {
    static bool guard(const State& s) { return in_suffix(s) && next(s) == Next::atom; }
    static void action(State& s) { Moves::insert_juxtapose(s); }
};

// 12. ⟨S | out | stack | p:i rest⟩ → ⟨S | out | stack | J p:i rest⟩
template <>
struct Definition<Rule::juxtapose_prefix> {
    static bool guard(const State& s) { return in_suffix(s) && next(s) == Next::prefix; }
    static void action(State& s) { Moves::insert_juxtapose(s); }
};

// 13. ⟨S | out | stack p:i | j:t rest⟩ → ⟨S | out p | stack | j:t rest⟩, if i = j ≠ hole
template <>
struct Definition<Rule::pop_tie> {
    static bool guard(const State& s) { return facing(s) && i(s) == j(s) && !i(s).is_hole(); }
    static void action(State& s) { Moves::top_to_output(s); }
};

// 14. ⟨S | out | stack p:hole | hole:x:k rest⟩ → ⟨E | out | stack px:k | rest⟩
//     ⟨S | out | stack p:hole | hole:s rest⟩   → ⟨S | out ps | stack | rest⟩
template <>
struct Definition<Rule::join> {
    static bool guard(const State& s) { return facing(s) && i(s) == j(s) && i(s).is_hole(); }
    static void action(State& s) {
        Moves::merge_next_into_top(s);
        if (s.stack().back().right().exists()) {
            Moves::enter(s, Mode::expression);
        } else {
            Moves::top_to_output(s);
        }
    }
};

template <Rule Which>
bool try_rule(State& state) {
    if (!Definition<Which>::guard(state)) {
        return false;
    }
    Definition<Which>::action(state);
    return true;
}

template <Rule Which>
Transition transition(State&& state) {
    if (try_rule<Which>(state)) {
        return std::move(state);
    }
    return Refusal{"rule " + std::to_string(number(Which)) + ", " + std::string(name(Which)) +
                       ", does not apply to this state",
                   std::move(state)};
}

constexpr Rule no_rule{};

/// Fires the first rule from `From` on whose guard holds. The order is of no account, since the
/// guards exclude each other.
template <Rule From = Rule::emit_atom>
[[gnu::always_inline]] inline Rule advance(State& state) {
    if (try_rule<From>(state)) {
        return From;
    }
    if constexpr (From == Rule::join) {
        return no_rule;
    } else {
        return advance<static_cast<Rule>(number(From) + 1)>(state);
    }
}

}  // namespace

Result<Step, Refusal> step(State state) {
    if (const Rule rule = advance(state); rule != no_rule) {
        return Step{rule, std::move(state)};
    }
    return Refusal{"no rule applies to a final state", std::move(state)};
}

[[gnu::flatten]] State run(State state, const Observer& observer) {
    for (Rule rule{}; (rule = advance(state)) != no_rule;) {
        if (observer) {
            observer(rule, state);
        }
    }
    return state;
}

// The public face of each rule.

bool can_emit_atom(const State& state) {
    return Definition<Rule::emit_atom>::guard(state);
}
Transition emit_atom(State state) {
    return transition<Rule::emit_atom>(std::move(state));
}

bool can_push_prefix(const State& state) {
    return Definition<Rule::push_prefix>::guard(state);
}
Transition push_prefix(State state) {
    return transition<Rule::push_prefix>(std::move(state));
}

bool can_pop_tighter(const State& state) {
    return Definition<Rule::pop_tighter>::guard(state);
}
Transition pop_tighter(State state) {
    return transition<Rule::pop_tighter>(std::move(state));
}

bool can_push_infix(const State& state) {
    return Definition<Rule::push_infix>::guard(state);
}
Transition push_infix(State state) {
    return transition<Rule::push_infix>(std::move(state));
}

bool can_emit_suffix(const State& state) {
    return Definition<Rule::emit_suffix>::guard(state);
}
Transition emit_suffix(State state) {
    return transition<Rule::emit_suffix>(std::move(state));
}

bool can_push_infix_on_empty(const State& state) {
    return Definition<Rule::push_infix_on_empty>::guard(state);
}
Transition push_infix_on_empty(State state) {
    return transition<Rule::push_infix_on_empty>(std::move(state));
}

bool can_emit_suffix_on_empty(const State& state) {
    return Definition<Rule::emit_suffix_on_empty>::guard(state);
}
Transition emit_suffix_on_empty(State state) {
    return transition<Rule::emit_suffix_on_empty>(std::move(state));
}

bool can_drain(const State& state) {
    return Definition<Rule::drain>::guard(state);
}
Transition drain(State state) {
    return transition<Rule::drain>(std::move(state));
}

bool can_missing_before_operator(const State& state) {
    return Definition<Rule::missing_before_operator>::guard(state);
}
Transition missing_before_operator(State state) {
    return transition<Rule::missing_before_operator>(std::move(state));
}

bool can_missing_at_end(const State& state) {
    return Definition<Rule::missing_at_end>::guard(state);
}
Transition missing_at_end(State state) {
    return transition<Rule::missing_at_end>(std::move(state));
}

bool can_juxtapose_atom(const State& state) {
    return Definition<Rule::juxtapose_atom>::guard(state);
}
Transition juxtapose_atom(State state) {
    return transition<Rule::juxtapose_atom>(std::move(state));
}

bool can_juxtapose_prefix(const State& state) {
    return Definition<Rule::juxtapose_prefix>::guard(state);
}
Transition juxtapose_prefix(State state) {
    return transition<Rule::juxtapose_prefix>(std::move(state));
}

bool can_pop_tie(const State& state) {
    return Definition<Rule::pop_tie>::guard(state);
}
Transition pop_tie(State state) {
    return transition<Rule::pop_tie>(std::move(state));
}

bool can_join(const State& state) {
    return Definition<Rule::join>::guard(state);
}
Transition join(State state) {
    return transition<Rule::join>(std::move(state));
}

}  // namespace siding::machine
