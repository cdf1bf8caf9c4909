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
        for (const Automaton::Winner winner : automaton.winners(state)) {
            tiers |= tiers_of(winner.tier);
        }
    }
    const auto live = [&](Automaton::State each) {
        const bool is_balanced = std::ranges::count(automaton.winners(each), Tier::balanced,
                                                    &Automaton::Winner::tier) > 0;
        return automaton.unfinished(each) | (is_balanced ? tiers_of(Tier::balanced) : 0);
    };
    // A balanced atom goes on past its match, so a space helps only if it spoils that.
    return (tiers & ~tiers_of(Tier::balanced)) |
           (live(state) & ~live(automaton.step(automaton.step(after_last, ' '), next)));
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
    Found found;
    for (auto each = automata.begin(); each != automata.end() && found.kind == Found::Kind::none;
         ++each) {
        found = spelling_in(*each, each->step(each->start(), text));
    }
    return found;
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
