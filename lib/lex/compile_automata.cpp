// Each kind of lexeme as a rule of the automaton. This is the one place that spells them out.

#include "lex/compile_lexicon.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

using Kind = Found::Kind;

std::string class_of_set(const AsciiSet& set) {
    return class_of([&](unsigned char byte) { return set[byte]; });
}

bool is_all_ascii(std::string_view text) {
    return std::ranges::all_of(text, is_ascii);
}

class RuleWriter {
public:
    RuleWriter(Lexicon& lexicon, const GrammarSpec& spec) : lexicon_(lexicon), spec_(spec) {}

    std::vector<Rule> run() && {
        for (std::uint32_t index = 0; index < lexicon_.regexes.size(); ++index) {
            if (const RegexSyntax& syntax = lexicon_.regexes[index];
                syntax.where != Where::pattern) {
                Rule& rule =
                    add(syntax.balanced ? Tier::balanced : Tier::regex, {Kind::regex, 0, index});
                rule.rest = syntax.program;
                rule.is_extra = syntax.where == Where::operand;
            }
        }
        if (spec_.numbers.enabled) {
            add_numbers(spec_.numbers);
        }
        if (spec_.identifiers.enabled) {
            const auto starts = [&](unsigned char byte) {
                return is_identifier_start(byte) ||
                       spec_.identifiers.also_start.find(static_cast<char>(byte)) !=
                           std::string::npos;
            };
            add(Tier::name, {Kind::name}, "",
                class_of(starts) + class_of_set(lexicon_.name_continue) + '*');
        }
        for (const auto& [text, found] : lexicon_.prefixes) {
            add_prefixed(text, found);
        }
        for (const auto& [text, found] : lexicon_.spellings) {
            add(Tier::spelling, found, text);
            if (found.kind == Kind::string) {
                add_whole_string(text, found);
            } else if (found.kind == Kind::comment) {
                add_whole_comment(text, found);
            } else if (!is_ascii(text[0]) || lexicon_.continues_name(character_at(text, 0))) {
                lexicon_.symbols[static_cast<SymbolId>(found.index)].may_be_name = true;
            }
        }
        return std::move(rules_);
    }

private:
    Rule& add(std::uint8_t tier, Found found, std::string_view text = "",
              const std::string& regex = "") {
        for (std::size_t at = 0; at < text.size(); at += character_at(text, at).size) {
            ++found.characters;
        }
        lexicon_.rules.push_back(found);
        return rules_.emplace_back(
            Rule{static_cast<std::uint32_t>(rules_.size()), tier, text,
                 regex.empty() ? RegexProgram{} : read_regex(regex, false).value()});
    }

    void add_numbers(const NumberSpec& numbers) {
        const auto digits = [&](const std::string& digit) {
            return '(' + digit + "([" + escaped(numbers.separator) + "]?" + digit + ")*)";
        };
        const auto is_suffix = [&](unsigned char byte) {
            return numbers.suffixes.find(static_cast<char>(byte)) != std::string::npos;
        };
        const std::string decimal = digits("\\d");
        const std::string hex = digits("[\\da-fA-F]");
        std::string whole = "[]";
        std::string with_bare_dot = "[]";
        const auto add_float = [&](const std::string& start, const std::string& run,
                                   bool has_fractions, const std::string& letters) {
            const std::string exponent = "([" + letters + "][-+]?" + decimal + ")?";
            whole += '|' + start + (has_fractions ? '(' + run + "?\\.)?" : "") + run + exponent;
            with_bare_dot += has_fractions ? '|' + start + run + "\\." + exponent : "";
        };
        add_float("", decimal, numbers.fractions, numbers.exponents ? "eE" : "");
        if (numbers.hex) {
            add_float("0[xX]", hex, numbers.hex_floats, numbers.hex_floats ? "pP" : "");
        }
        whole += numbers.octal ? "|0[oO]" + digits("[0-7]") : "";
        whole += numbers.binary ? "|0[bB]" + digits("[01]") : "";
        const std::string suffixes = class_of(is_suffix) + '*';
        add(Tier::number, {Kind::number}, "", '(' + whole + ')' + suffixes);
        add(Tier::number, {Kind::number_with_bare_dot}, "", '(' + with_bare_dot + ')' + suffixes);
    }

    void add_prefixed(std::string_view text, Found found) {
        if (found.kind == Kind::atom) {
            add(Tier::prefixed, found, text,
                class_of_set(lexicon_.atoms[found.index].characters) + '+');
            return;
        }
        const Delimiters& delimiters = lexicon_.delimiters_of(found);
        add(Tier::prefixed, found, text,
            class_of_set(delimiters.tag) + '*' + escaped(delimiters.open_after_tag));
    }

    /// Unless it has a prefix, its opener ends like a name, or its closer could be mistaken for
    /// something else in it.
    void add_whole_string(std::string_view open, Found found) {
        const StringSyntax& syntax = lexicon_.strings[found.index];
        const std::string& close = syntax.delimiters.close;
        const std::string escape = escaped(syntax.escape);
        const bool doubles = syntax.escape == close;
        if (open != lexicon_.folded(spec_.strings[found.index].open) ||
            is_identifier_continue(character_at(open, character_before(open, open.size())).point) ||
            !syntax.interpolation.empty() || syntax.escape.size() > 1 || !is_all_ascii(close) ||
            (!doubles && close.find_first_of(syntax.escape) != std::string::npos)) {
            return;
        }
        const std::string plain = "[^" + escape + (syntax.multiline ? "]" : "\\n\\r]");
        const std::string after_escape = doubles ? escape : "(\\r\\n|[^])";
        add(Tier::whole, found, open,
            '(' + plain + "|[" + escape + ']' + after_escape + ")*" + escaped(close))
            .is_lazy = !doubles;
    }

    void add_whole_comment(std::string_view open, Found found) {
        const Delimiters& comment = lexicon_.comments[found.index];
        if (comment.close.empty()) {
            add(Tier::whole, found, open, "[^\\n\\r]*");
        } else if (comment.nested_open.empty() && is_all_ascii(comment.close)) {
            add(Tier::whole, found, open, "[^]*" + escaped(comment.close)).is_lazy = true;
        }
    }

    Lexicon& lexicon_;
    const GrammarSpec& spec_;
    std::vector<Rule> rules_;
};

/// Rules that are too many for one automaton are halved. One alone always fits.
std::vector<Automaton> automata_of(std::span<const Rule> rules, Folding folding) {
    constexpr std::size_t most_rules = 4096;
    std::vector<Automaton> automata;
    std::size_t shared_work = 0;
    for (std::vector pending{rules}; !pending.empty();) {
        const std::span<const Rule> some = pending.back();
        pending.pop_back();
        if (std::size_t own_work = 0; some.size() <= most_rules) {
            auto built = Automaton::build(some, folding, some.size() > 1 ? shared_work : own_work);
            if (built || some.size() == 1) {
                automata.push_back(std::move(built).value());
                continue;
            }
        }
        pending.insert(pending.end(), {some.subspan(some.size() / 2), some.first(some.size() / 2)});
    }
    return automata;
}

/// The symbol of the lexemes that a rule makes. None for a comment.
SymbolId symbol_of(const Lexicon& lexicon, Found found) {
    if (found.kind == Kind::symbol) {
        return static_cast<SymbolId>(found.index);
    }
    const auto atom_class = lexicon.class_of(found);
    return atom_class ? lexicon.atom_classes[*atom_class].wildcard : SymbolId::none;
}

void find_what_may_start(Lexicon& lexicon) {
    auto& may_start = lexicon.may_start;
    may_start.resize(lexicon.symbols.size());
    for (char byte = '!'; byte <= '~'; ++byte) {
        const auto index = static_cast<std::size_t>(static_cast<unsigned char>(byte));
        for (const Automaton& automaton : lexicon.automata) {
            for (const std::uint32_t rule : automaton.starting_with(byte)) {
                const SymbolId id = symbol_of(lexicon, lexicon.rules[rule]);
                const Terminal& symbol = lexicon.symbols[id];
                may_start[id].set(index);
                if (symbol.kind != Terminal::Kind::word) {
                    may_start[lexicon.atom_classes[symbol.atom_class].wildcard].set(index);
                }
            }
        }
        for (const RegexSyntax& regex : lexicon.regexes) {
            if (regex.where == Where::pattern && !regex.alone.starting_with(byte).empty()) {
                may_start[lexicon.atom_classes[*regex.atom_class].wildcard].set(index);
            }
        }
    }
    may_start[SymbolId::any_word] = may_start[SymbolId::any_identifier];
    const auto visible_ascii =
        (std::bitset<256>{}.set() << ('~' + 1)) ^ (std::bitset<256>{}.set() << '!');
    const auto always = may_start[SymbolId::none] | ~visible_ascii;
    for (auto& bytes : may_start) {
        bytes |= always;
    }
}

}  // namespace

void compile_automata(Lexicon& lexicon, const GrammarSpec& spec) {
    lexicon.automata = automata_of(RuleWriter{lexicon, spec}.run(), lexicon.folding);
    lexicon.allows_glance = lexicon.automata.size() == 1;
    find_what_may_start(lexicon);
}

}  // namespace siding::detail
