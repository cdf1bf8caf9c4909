#include "parse/fused/guards.hpp"

#include <algorithm>
#include <set>
#include <string>

namespace siding::detail {
namespace {

/// All of a wildcard's text. Nothing unless that is a name or has a regex.
std::optional<std::string> whole_word(const Tables& tables, SymbolId word) {
    const AtomClass atom_class = tables.symbols[word].atom_class;
    const auto is_of_class = [&](const auto& syntax) { return syntax.atom_class == atom_class; };
    const bool is_name = atom_class == AtomClass::identifier;
    if ((!is_name && atom_class <= AtomClass::keyword) ||
        std::ranges::any_of(tables.lexicon.strings, is_of_class) ||
        std::ranges::any_of(tables.lexicon.atoms, is_of_class)) {
        return std::nullopt;
    }
    std::string source =
        is_name
            ? class_of([&](std::size_t byte) { return tables.lexicon.name_continue[byte]; }) + '+'
            : "[]";
    for (const RegexSyntax& syntax : tables.lexicon.regexes) {
        if (is_of_class(syntax) && syntax.balanced) {
            return std::nullopt;
        }
        source += is_of_class(syntax) ? "|(?:" + tables.spec.atoms[syntax.entry].regex + ')' : "";
    }
    return "(?:" + source + ')';
}

}  // namespace

// A rival is followed over at most one wildcard, and to the first byte of a fixed word.
std::optional<Automaton> guard_against(const Tables& tables, SymbolId symbol,
                                       std::span<const Transition> rivals) {
    const auto start_of = [&](SymbolId word) {
        return "\\s*" + class_of([&](std::size_t byte) {
                   return byte > ' ' && tables.lexicon.may_start[word][byte];
               });
    };
    std::set<std::string> alternatives{start_of(SymbolId::none)};
    for (const Transition& rival : rivals) {
        const std::vector<SymbolId>& words = tables.parts[rival.part];
        if (words[0] != symbol || words.size() == 1) {
            return std::nullopt;
        }
        if (!tables.is_wildcard(words[1])) {
            alternatives.insert(start_of(words[1]));
        } else if (const auto word = whole_word(tables, words[1])) {
            alternatives.insert(
                "\\s*" + *word +
                (words.size() > 2 && !tables.is_wildcard(words[2]) ? start_of(words[2]) : ""));
        } else {
            return std::nullopt;
        }
    }
    std::string source = "[]";
    for (const std::string& alternative : alternatives) {
        source += '|' + alternative;
    }
    // A guard is only a shortcut, so it gets a small share of the usual budget.
    std::size_t work = Automaton::max_work - (Automaton::max_work / 10);
    const auto program = read_regex(source, tables.spec.ignore_case);
    auto regex = program ? Automaton::of_regex(program.value(), work) : program.error();
    return regex ? std::optional{std::move(regex).value()} : std::nullopt;
}

}  // namespace siding::detail
