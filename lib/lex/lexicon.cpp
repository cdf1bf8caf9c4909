#include "lex/lexicon.hpp"

namespace siding::detail {
namespace {

Tiers merging_tiers_of(const Automaton& automaton, Automaton::State after_last,
                       std::string_view next) {
    Tiers tiers = 0;
    Automaton::State state = after_last;
    for (std::size_t at = 0; at < next.size() && state != Automaton::dead;
         at += character_at(next, at).size) {
        state = automaton.step(state, character_at(next, at));
        tiers |= automaton.won(state);
    }
    const Automaton::State apart = automaton.step(automaton.step(after_last, ' '), next);
    // A balanced atom goes on past its match, so a space helps only if it spoils that.
    const Tiers open =
        automaton.unfinished(state) | (automaton.won(state) & tiers_of(Tier::balanced));
    return (tiers & ~tiers_of(Tier::balanced)) |
           (open & ~(automaton.unfinished(apart) | automaton.won(apart)));
}

}  // namespace

std::string Lexicon::folded(std::string_view text) const {
    std::string folded;
    for (std::size_t at = 0; at < text.size(); at += character_at(text, at).size) {
        const char32_t point = character_at(text, at).point;
        const bool folds =
            folding == Folding::unicode || (folding == Folding::ascii && point < ascii_end);
        append_utf8(folded, folds ? fold_case(point) : point);
    }
    return folded;
}

Found Lexicon::find(std::string_view text) const {
    for (const Automaton& each : automata) {
        Automaton::State state = each.start();
        std::size_t at = 0;
        for (; at < text.size() && (each.unfinished(state) & tiers_of(Tier::spelling)) != 0;
             at += character_at(text, at).size) {
            state = each.step(state, character_at(text, at));
        }
        if (at == text.size() && (each.won(state) & tiers_of(Tier::spelling)) != 0) {
            return spelling_in(each, state);
        }
    }
    return {};
}

Lexeme Lexicon::glance(std::string_view text, std::size_t at, Position position,
                       std::size_t most) const {
    constexpr Tiers plain = tiers_of(Tier::number, Tier::name);
    const Automaton& automaton = automata.front();
    const std::size_t stop = std::min(text.size(), at + most);
    Automaton::State state = automaton.start(position == Position::before_operand);
    Automaton::State last = Automaton::dead;  // with a match
    Automaton::State head = Automaton::dead;  // likewise, of those that say what a lexeme is
    Span span = span_of(at, at);
    for (; state != Automaton::dead; ++at) {
        const Automaton::State next = at < stop ? automaton.step(state, text[at]) : Automaton::dead;
        if (next == state) {
            continue;
        }
        if (const Tiers won = automaton.won(state); won != 0) {
            last = state;
            head = (won & (plain | tiers_of(Tier::spelling, Tier::prefixed))) != 0 ? state : head;
            span.end = static_cast<std::uint32_t>(at);
        }
        if (next == Automaton::dead) {
            break;
        }
        state = next;
    }
    if (last == Automaton::dead || !allows_glance ||
        (at < text.size() && (at == stop || !is_ascii(text[at])))) {
        return {};
    }
    const Automaton::Winner winner = automaton.winners(last)[0];
    const Found found = rules[winner.rule];
    bool is_settled = false;
    if (winner.tier == Tier::spelling) {
        is_settled = found.kind == Found::Kind::symbol &&
                     (span.end == text.size() ||
                      !name_continue[static_cast<unsigned char>(text[span.end])] ||
                      !name_continue[static_cast<unsigned char>(text[span.end - 1])]);
    } else if (winner.tier == Tier::whole) {
        is_settled = found == spelling_in(automaton, head) &&
                     !text.substr(span.end).starts_with(text[span.end - 1]);  // as in `'a''`
    } else if (winner.tier >= Tier::regex) {
        is_settled = (automaton.won(last) & plain) != 0 && text[span.begin] != '.' &&
                     found.kind != Found::Kind::number_with_bare_dot;
    }
    return is_settled && (found.kind == Found::Kind::symbol || class_of(found))
               ? lexeme_of(found, span)
               : Lexeme{};
}

bool Lexicon::may_start_operand_atom(std::string_view text) const {
    return has_operand_regex && std::ranges::any_of(automata, [&](const Automaton& each) {
               return each.step(each.start(true), text) != each.step(each.start(false), text);
           });
}

Tiers Lexicon::merging_tiers(std::string_view last, std::string_view next,
                             Position position) const {
    // Past ASCII the automaton knows no names, and no word may end inside one.
    const bool is_in_name = continues_name(character_at(next, 0)) &&
                            continues_name(character_at(last, character_before(last, last.size())));
    Tiers tiers = is_in_name ? tiers_of(Tier::name) : 0;
    for (const Automaton& each : automata) {
        const Automaton::State start = each.start(position == Position::before_operand);
        tiers |= merging_tiers_of(each, each.step(start, last), next);
    }
    return tiers;
}

bool Lexicon::merges_in_pattern(std::string_view last, std::string_view next,
                                AtomClass atom_class) const {
    return std::ranges::any_of(atom_classes[atom_class].pattern_regexes, [&](std::size_t index) {
        const Automaton& regex = regexes[index].alone;
        return merging_tiers_of(regex, regex.step(regex.start(), last), next) != 0;
    });
}

}  // namespace siding::detail
