#include "describe.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

namespace siding::detail {
namespace {

using Kind = Found::Kind;

template <class Number>
std::string field(Number number) {
    return '\t' + std::to_string(static_cast<std::size_t>(number));
}

// The table.

std::string_view why_outside(const Tables& tables, const Form& form) {
    if (form.parts.empty()) {
        return "juxtaposition";
    }
    if (form.wildcards > 0) {
        return "a class of atoms in the pattern";
    }
    const auto is_long = [&](PartId part) { return tables.parts[part].size() > 1; };
    if (std::ranges::any_of(form.parts, is_long) ||
        (form.list && is_long(form.list->separators[0]))) {
        return "a part of several words";
    }
    if (form.list && form.list->separators.size() > 1) {
        return "several separators";
    }
    if (form.optional_operands != 0) {
        return "an optional operand";
    }
    return form.spacing != Spacing::any || form.weak || form.cut || form.eager
               ? "spacing, weak, cut or eager"
               : "";
}

std::string describe_pattern(const Tables& tables, const Form& form) {
    std::string out = "pattern";
    for (const machine::Edge edge : {form.left, form.right}) {
        out += edge.exists() ? field(edge.precedence()) : "\t-";
    }
    out += '\t' + tables.part_text(form.parts[0]);
    for (std::size_t hole = 0; hole + 1 < form.parts.size(); ++hole) {
        if (const List* list = form.list_at(hole)) {
            out += list->trailing ? "\ttrailing\t" : "\tlist\t";
            out += tables.part_text(list->separators[0]);
        } else {
            out += "\toperand";
        }
        out += '\t' + tables.part_text(form.parts[hole + 1]);
    }
    return out;
}

// The automaton.

/// One of each of Lexicon::automata.
using States = std::vector<Automaton::State>;

/// The order in which docs/lexemes.md settles a tie in length. The least wins.
auto rank_of(const Lexicon& lexicon, Automaton::Winner winner) {
    const Found found = lexicon.rules[winner.rule];
    switch (found.kind) {
    case Kind::symbol:
    case Kind::string:
    case Kind::comment:
        return std::tuple{0, std::size_t{winner.tier == Tier::whole ? 0U : 1U}};
    case Kind::regex:
        return std::tuple{lexicon.regexes[found.index].atom_class ? 2 : 1,
                          lexicon.regexes[found.index].entry};
    case Kind::atom:
        return std::tuple{2, std::size_t{found.index}};
    default:
        return std::tuple{3, std::size_t{winner.rule}};
    }
}

bool opens(const Lexicon& lexicon, Automaton::Winner winner) {
    const Kind kind = lexicon.rules[winner.rule].kind;
    return winner.tier == Tier::balanced ||
           (winner.tier != Tier::whole && (kind == Kind::string || kind == Kind::comment));
}

std::string describe_kind(const Lexicon& lexicon, Automaton::Winner winner) {
    const Found found = lexicon.rules[winner.rule];
    if (opens(lexicon, winner)) {
        return "\topener\t0";
    }
    if (found.kind == Kind::symbol) {
        const auto kind = lexicon.symbols[static_cast<SymbolId>(found.index)].kind;
        return (kind == Terminal::Kind::word ? "\tword" : "\tatom") + field(found.index);
    }
    const auto atom_class = lexicon.class_of(found);
    return atom_class ? "\tatom" + field(lexicon.atom_classes[*atom_class].wildcard)
                      : "\tskipped\t0";
}

/// Where the lexer's code may overrule the automaton.
std::string describe_note(const Lexicon& lexicon, std::span<const Automaton::Winner> winners,
                          Tiers unfinished) {
    for (const Automaton::Winner winner : winners) {
        if (opens(lexicon, winner)) {
            const bool reads_on =
                winner.tier == Tier::spelling && (unfinished & tiers_of(Tier::whole)) != 0;
            return reads_on ? "\topens" : "\thands_over";
        }
        if (lexicon.rules[winner.rule].kind == Kind::number_with_bare_dot) {
            return "\tbare_dot";
        }
    }
    return "\t-";
}

std::string describe_state(const Lexicon& lexicon, const States& states) {
    std::vector<Automaton::Winner> winners;
    Tiers unfinished = 0;
    for (std::size_t nth = 0; nth < states.size(); ++nth) {
        std::ranges::copy(lexicon.automata[nth].winners(states[nth]), std::back_inserter(winners));
        unfinished |= lexicon.automata[nth].unfinished(states[nth]);
    }
    if (winners.empty()) {
        return "\t-\t0\t-";
    }
    const auto rank = [&](Automaton::Winner each) { return rank_of(lexicon, each); };
    return describe_kind(lexicon, std::ranges::min(winners, {}, rank)) +
           describe_note(lexicon, winners, unfinished);
}

/// The states that ASCII reaches, and for each byte its column of moves, as fields.
struct Explored {
    std::vector<States> states;
    std::vector<std::vector<std::string>> columns{ascii_end};
};

Explored explore(const Lexicon& lexicon, Position position) {
    Explored found;
    found.states.resize(1);
    for (const Automaton& each : lexicon.automata) {
        found.states[0].push_back(each.start(position == Position::before_operand));
    }
    const States dead(lexicon.automata.size(), Automaton::dead);
    std::map<States, std::size_t> numbers{{found.states[0], 0}};
    for (std::size_t from = 0; from < found.states.size(); ++from) {
        for (std::size_t byte = 0; byte < ascii_end; ++byte) {
            States next = found.states[from];
            for (std::size_t nth = 0; nth < next.size(); ++nth) {
                next[nth] = lexicon.automata[nth].step(next[nth], static_cast<char>(byte));
            }
            if (next != dead && numbers.emplace(next, found.states.size()).second) {
                found.states.push_back(next);
            }
            found.columns[byte].push_back(next == dead ? "\t-" : field(numbers[next]));
        }
    }
    return found;
}

}  // namespace

std::string describe_table(const Tables& tables) {
    std::string out;
    for (const Operator& op : tables.operators) {
        const Form& form = tables.forms[tables.id_of(op)];
        const std::string reason{why_outside(tables, form)};
        out += reason.empty() ? describe_pattern(tables, form)
                              : "outside\t" + reason + '\t' + op.pattern;
        out += '\n';
    }
    return out + "juxtaposition" + field(tables.juxtapose.left) + field(tables.juxtapose.right) +
           '\n';
}

std::string describe_automaton(const Lexicon& lexicon, Position position) {
    const Explored found = explore(lexicon, position);
    std::vector<std::vector<std::string>> classes;
    std::string out = "classes";
    for (const auto& column : found.columns) {
        if (std::ranges::count(classes, column) == 0) {
            classes.push_back(column);
        }
        out += field(std::ranges::find(classes, column) - classes.begin());
    }
    out += "\nnames";
    for (std::size_t byte = 0; byte < ascii_end; ++byte) {
        out += lexicon.name_continue[byte] ? field(byte) : "";
    }
    for (std::size_t state = 0; state < found.states.size(); ++state) {
        out += "\nrow" + describe_state(lexicon, found.states[state]);
        for (const auto& column : classes) {
            out += column[state];
        }
    }
    return out + '\n';
}

}  // namespace siding::detail
