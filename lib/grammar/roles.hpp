// Which role a lexeme has, given what is open before it. The resolver asks this of the text, and
// the printer of the words that it is about to write, so the two cannot disagree.
#pragma once

#include "grammar/tables.hpp"
#include "lex/lexeme.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

namespace siding::detail {

struct Reading {
    enum class Kind : std::uint8_t {
        none,
        atom,
        first_part,
        later_part,      ///< the innermost hole waits for it
        late_part,       ///< it turns a short form into a longer one, as `else` does
        immediate_part,  ///< it ends a list with no operand before it
    };

    Kind kind = Kind::none;
    std::uint8_t words = 0;
    StateId state = StateId::none;  ///< after the part
    std::uint32_t short_form = 0;   ///< the one that a late part goes to
    Lexeme last{};                  ///< the atom, or the part's last word

    explicit operator bool() const { return kind != Kind::none; }
};

/// A short form that is on the machine's stack, above every open hole.
struct OpenShortForm {
    StateId state = StateId::none;  ///< none if there is no such
    std::uint32_t depth = 0;
};

/// `Source` has the members that Lexer lists for it. `Open` has
///   hole()         the innermost open hole's state, or null
///   current()      the state after the last token, if an operand is due and nothing came since
///   short_form(n)  the topmost OpenShortForm with that State::short_form
template <class Source, class Open>
class Roles {
public:
    Roles(const Tables& tables, const Source& source, const Open& open, std::uint32_t previous_end)
        : tables_(tables), source_(source), open_(open), previous_end_(previous_end) {}

    /// A role of its own position if it has one, and else one of the other, for the machine to
    /// mend.
    [[nodiscard]] Reading read(const Lexeme& lexeme, Position position) const {
        if (position == Position::after_operand) {
            const Reading reading = as_operator(lexeme);
            if (reading) {
                return reading;
            }
            const Reading shorter =
                tables_.has_split_first_parts ? as_cut_operator(lexeme) : Reading{};
            return shorter ? shorter : as_operand(source_.as_operand(lexeme));
        }
        if (const Reading reading = as_operand(lexeme)) {
            return reading;
        }
        if (const State* state = open_.current()) {
            if (const Reading reading =
                    among(state->immediate_parts, lexeme, Kind::immediate_part)) {
                return reading;
            }
        }
        return as_operator(lexeme);
    }

    /// An awaited part comes before a role, and a longer part before a shorter, unless the
    /// awaited one is of an `eager` operator: SQL's `position(a in (b))` holds no `_ in ( _,* )`.
    [[nodiscard]] Reading as_operator(const Lexeme& lexeme) const {
        const Reading awaited = as_awaited(lexeme);
        if (awaited && tables_.forms[tables_.states[awaited.state].op].eager) {
            return awaited;
        }
        for (const Transition& role : tables_.symbols[lexeme.symbol].after_operand) {
            if (role.words <= awaited.words) {
                break;
            }
            if (const Reading reading = take(role, lexeme, spell(role, lexeme), Kind::first_part)) {
                return reading;
            }
        }
        return awaited;
    }

    /// A later part of an open operator. `else` takes the nearest `if`.
    [[nodiscard]] Reading as_awaited(const Lexeme& lexeme) const {
        Reading best;
        std::uint32_t depth = 0;
        for (const std::uint32_t index : tables_.symbols[lexeme.symbol].short_forms) {
            const OpenShortForm open = open_.short_form(index);
            if (open.state != StateId::none && open.depth > depth) {
                if (const Reading late =
                        among(tables_.states[open.state].later_parts, lexeme, Kind::late_part)) {
                    best = late;
                    best.short_form = index;
                    depth = open.depth;
                }
            }
        }
        const State* hole = open_.hole();
        return best || hole == nullptr ? best : among(hole->later_parts, lexeme, Kind::later_part);
    }

    /// The part's last word, if `first` and the lexemes after it spell that part.
    [[nodiscard, gnu::noinline]] std::optional<Lexeme> spell(PartId part,
                                                             const Lexeme& first) const {
        const std::span<const SymbolId> words = tables_.parts[part];
        Lexeme last = first;
        if (!read_as(last, words[0])) {
            return std::nullopt;
        }
        for (const SymbolId word : words.subspan(1)) {
            if (!source_.may_come_after(last, word)) {
                return std::nullopt;
            }
            const bool is_atom = tables_.is_wildcard(word);
            last =
                source_.after(last, is_atom ? Position::before_operand : Position::after_operand);
            if (!read_as(last, word)) {
                return std::nullopt;
            }
        }
        return last;
    }

private:
    using Kind = Reading::Kind;

    /// As the public spell(), but most parts are settled by their first word, or by the byte after
    /// it.
    [[nodiscard]] std::optional<Lexeme> spell(const Transition& part, const Lexeme& first) const {
        const bool is_fixed = part.first_word != SymbolId::none;
        if ((is_fixed && part.first_word != first.symbol) ||
            (part.second_word != SymbolId::none &&
             !source_.may_come_after(first, part.second_word))) {
            return std::nullopt;
        }
        return is_fixed && part.words == 1 ? first : spell(part.part, first);
    }

    /// Whether it is that word. For a wildcard, it becomes what that matches.
    [[nodiscard]] bool read_as(Lexeme& lexeme, SymbolId word) const {
        if (!tables_.is_wildcard(word)) {
            return lexeme.symbol == word;
        }
        if (lexeme.symbol == word && lexeme.kind == Lexeme::Kind::atom &&
            !tables_.has_pattern_atoms(word)) {
            return true;  // it is of that class, and no regex could match more
        }
        const std::optional<Lexeme> match = source_.as_wildcard(lexeme, word);
        if (match) {
            lexeme = *match;
        }
        return match.has_value();
    }

    [[nodiscard]] Reading as_operand(const Lexeme& lexeme) const {
        for (const Transition& role : tables_.symbols[lexeme.symbol].before_operand) {
            const Reading reading = take(role, lexeme, spell(role, lexeme), Kind::first_part);
            if (reading && !takes_awaited_word(role, lexeme) && !is_false_start(role, reading)) {
                return reading;
            }
        }
        return lexeme.is_atom() ? Reading{.kind = Kind::atom, .words = 1, .last = lexeme}
                                : Reading{};
    }

    /// A prefix that only a regex spelled, with no operand after it: `(n_t) / 2` holds no cast.
    [[nodiscard]] bool is_false_start(const Transition& role, const Reading& reading) const {
        const State& state = tables_.states[reading.state];
        return reading.words > 1 && state.right.exists() && !state.right.is_hole() &&
               !state.operand_is_optional &&
               std::ranges::any_of(
                   tables_.parts[role.part],
                   [&](SymbolId word) { return tables_.has_pattern_atoms(word); }) &&
               !is_followed_on(state, reading.last);
    }

    /// `<word> : _` must leave `b :` alone in `a ? b : c`.
    [[nodiscard]] bool takes_awaited_word(const Transition& role, const Lexeme& first) const {
        return tables_.parts[role.part][0] == SymbolId::any_word &&
               as_awaited(source_.after(first, Position::after_operand));
    }

    /// As `?` from the `?.` of `a?.5:b`, or `.` from the number in `t.0`.
    [[nodiscard]] Reading as_cut_operator(const Lexeme& lexeme) const {
        const bool is_number = lexeme.is_atom() && lexeme.atom_class == AtomClass::number;
        const bool may_cut =
            lexeme.kind == Lexeme::Kind::symbol || (is_number && tables_.cuts_numbers);
        const auto first = may_cut ? source_.cut(lexeme, SymbolId::none) : std::nullopt;
        for (const Transition& role :
             tables_.symbols[first ? first->symbol : SymbolId::none].after_operand) {
            if (first && role.is_split) {
                const Reading reading = take(role, *first, spell(role, *first), Kind::first_part);
                // An unfinished `a?.` is no `?` before a stray dot.
                const State& state = tables_.states[reading.state];
                if (reading && (tables_.symbols[lexeme.symbol].after_operand.empty() ||
                                !state.right.exists() || state.operand_is_optional ||
                                is_followed_on(state, reading.last))) {
                    return reading;
                }
            }
        }
        return {};
    }

    [[nodiscard]] Reading among(std::span<const Transition> parts, const Lexeme& lexeme,
                                Kind kind) const {
        for (const Transition& part : parts) {
            if (const auto last = spell(part, lexeme)) {
                return take(part, lexeme, last, kind);
            }
        }
        for (const Transition& part : parts) {
            if (part.is_split && lexeme.kind == Lexeme::Kind::symbol) {
                if (const auto last = source_.cut(lexeme, tables_.parts[part.part][0])) {
                    return take(part, lexeme, last, kind);
                }
            }
        }
        return {};
    }

    /// Chooses among the targets of a part that ends with `last`, if it does.
    [[nodiscard]] Reading take(const Transition& part, const Lexeme& first,
                               const std::optional<Lexeme>& last, Kind kind) const {
        if (!last) {
            return {};
        }
        const bool may_end = allows(part.ends, first, *last);
        const bool goes_on = allows(part.goes_on, first, *last) &&
                             (!may_end || is_followed_on(tables_.states[part.goes_on], *last));
        if (!may_end && !goes_on) {
            return {};
        }
        return {.kind = kind,
                .words = part.words,
                .state = goes_on ? part.goes_on : part.ends,
                .last = *last};
    }

    [[nodiscard]] bool has_spacing(const State& state, Lexeme first, const Lexeme& last) const {
        if (tables_.forms[state.op].spaces_second_word &&
            read_as(first, tables_.first_part(state.op)[0])) {
            return source_.has_spacing(state.spacing, first.span.end,
                                       source_.after(first, Position::after_operand), last);
        }
        return source_.has_spacing(state.spacing, previous_end_, first, last);
    }

    [[nodiscard]] bool allows(StateId id, const Lexeme& first, const Lexeme& last) const {
        if (id == StateId::none) {
            return false;
        }
        const State& state = tables_.states[id];
        if (state.spacing != Spacing::any && !has_spacing(state, first, last)) {
            return false;
        }
        if (!state.is_weak) {
            return true;
        }
        const Lexeme next = source_.after(last, Position::before_operand);
        const Symbol& symbol = tables_.symbols[next.symbol];
        return next.is_atom() ||
               (spells_any(symbol.before_operand, next) && !spells_any(symbol.after_operand, next));
    }

    /// Whether what follows can go on from that state: as a rule, whether it can begin an operand.
    [[nodiscard]] bool is_followed_on(const State& state, const Lexeme& last) const {
        const Lexeme next = source_.after(last, Position::before_operand);
        const Symbol& symbol = tables_.symbols[next.symbol];
        // `.. b` begins an operand only if its M would be its own.
        const auto needs_no_left = [&](const Transition& role) {
            const State& other =
                tables_.states[role.goes_on == StateId::none ? role.ends : role.goes_on];
            return other.left_is_optional && other.left < state.right && spell(role, next);
        };
        return next.is_atom() || spells_any(symbol.before_operand, next) ||
               spells_any(state.immediate_parts, next) ||
               (state.operand_is_optional && spells_any(state.later_parts, next)) ||
               std::ranges::any_of(symbol.after_operand, needs_no_left);
    }

    [[nodiscard]] bool spells_any(std::span<const Transition> parts, const Lexeme& first) const {
        return std::ranges::any_of(
            parts, [&](const Transition& each) { return spell(each, first).has_value(); });
    }

    const Tables& tables_;
    const Source& source_;
    const Open& open_;
    std::uint32_t previous_end_;
};

}  // namespace siding::detail
