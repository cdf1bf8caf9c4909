#include "oracle/cases/operands.hpp"

#include "grammar/tables.hpp"
#include "spec/pattern.hpp"
#include "text/unicode.hpp"
#include "tree/access.hpp"
#include "tree/data.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <iterator>
#include <string_view>
#include <utility>

namespace siding::oracle {
namespace {

using Texts = std::vector<std::string>;

// Bytes, UTF-16 units and characters each count these two differently.
constexpr std::string_view accented = "\xC3\xA9";
constexpr std::string_view astral = "\xF0\x9D\x84\x9E";

/// All are small, so that by value no power of them is huge. None ends in a hexadecimal `e`, after
/// which C would take a sign.
void add_numbers(Texts& texts, const NumberSpec& numbers) {
    texts.insert(texts.end(), {"2", "0", "10", "2.5", ".5", "2.", "1e1", "1e+1", "2.5E-1", "0xA",
                               "0x1f", "0x1.8p+1", "0o7", "0b10", "1" + numbers.separator + "0"});
    for (const char suffix : numbers.suffixes) {
        texts.push_back(std::string{'2', suffix});
    }
}

char closer_of(char opener) {
    constexpr std::string_view brackets = "()[]{}";
    return brackets[std::min(brackets.find(opener), std::size_t{4}) | 1U];
}

/// The content `ab` is hexadecimal too, as that of a blob must be.
void add_strings(Texts& texts, const StringSpec& string) {
    const auto tagged = [&](std::string text, const std::string& tag) {
        const std::size_t at = string.tag.empty() ? std::string::npos : text.find("{}");
        return at == std::string::npos ? text : text.replace(at, 2, tag);
    };
    const std::string& close = string.close.empty() ? string.open : string.close;
    const auto add = [&](const std::string& prefix, const std::string& content,
                         const std::string& tag = "") {
        texts.push_back(prefix + tagged(string.open, tag) + content + tagged(close, tag));
    };
    add("", "ab");
    add("", "");
    add("", "ab", string.tag.substr(0, 1));
    if (string.name == "string") {
        add("", "a + (b,");
        add("", std::string{accented} + std::string{astral});
    }
    if (!string.escape.empty()) {
        add("", "a" + string.escape + close.front());
        add("", "a" + string.escape + string.escape);
    }
    if (!string.interpolation.empty()) {
        add("", "a" + string.interpolation + "b" + closer_of(string.interpolation.back()));
    }
    for (const std::string& prefix : string.prefixes) {
        add(prefix, "ab");
    }
}

/// The shortest texts that it matches: a search by breadth, with a few ways to each state.
Texts matches_of(const detail::RegexSyntax& syntax) {
    constexpr std::string_view alphabet = "a1xbcdefghijklmnopqrstuvwyz023456789@#~&|^%!?<>=+-*/"
                                          "$_.:,;'\"`()[]{}\\ ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    constexpr std::size_t most_ways = 3;
    constexpr std::size_t most_matches = 40;
    Texts matches;
    std::vector<std::size_t> ways(syntax.alone.states());
    std::vector<std::pair<detail::Automaton::State, std::string>> queue{{syntax.alone.start(), ""}};
    for (std::size_t next = 0; next < queue.size() && matches.size() < most_matches; ++next) {
        const auto [state, text] = queue[next];
        if (syntax.alone.accepts(state) && !text.empty()) {
            const std::size_t opener = text.find_first_of("([{");
            const bool is_open = syntax.balanced && opener != std::string::npos;
            matches.push_back(is_open ? text + " 1" + closer_of(text[opener]) : text);
        }
        for (const char c : alphabet) {
            const detail::Automaton::State after = syntax.alone.step(state, c);
            if (after != detail::Automaton::dead && ways[after]++ < most_ways) {
                queue.emplace_back(after, text + c);
            }
        }
    }
    return matches;
}

void add_literals(Texts& texts, const GrammarSpec& spec) {
    add_numbers(texts, spec.numbers);
    for (const StringSpec& string : spec.strings) {
        add_strings(texts, string);
    }
}

void add_own_atoms(Texts& texts, const Grammar& grammar) {
    constexpr std::size_t most_of_regex = 4;
    texts.insert(texts.end(), grammar.spec().keywords.begin(), grammar.spec().keywords.end());
    for (const AtomSpec& atom : grammar.spec().atoms) {
        texts.push_back(atom.prefix + atom.characters.substr(0, 1));
    }
    for (const detail::RegexSyntax& syntax : detail::Access::tables(grammar).lexicon.regexes) {
        Texts matches = syntax.atom_class ? matches_of(syntax) : Texts{};
        std::erase_if(matches, [&](const std::string& text) {
            return atom_class(grammar, text) != syntax.atom_class;
        });
        matches.resize(std::min(matches.size(), most_of_regex));
        texts.insert(texts.end(), matches.begin(), matches.end());
    }
}

void add_names(Texts& texts, const Grammar& grammar) {
    const GrammarSpec& spec = grammar.spec();
    texts.insert(texts.end(),
                 {"xy", "x1", "_x", "X", std::string(40, 'x'), "x" + std::string{accented}});
    for (const char also : spec.identifiers.also_start) {
        texts.push_back(std::string{also, 'x'});
    }
    texts.insert(texts.end(), spec.contextual.begin(), spec.contextual.end());
    Texts words = spec.keywords;
    for (const Operator& op : grammar.operators()) {
        for (const std::string_view word : detail::split_words(op.pattern)) {
            words.emplace_back(word);
        }
    }
    for (const auto& alias : spec.aliases) {
        words.push_back(alias.first);
    }
    const auto is_letter = [](char c) { return (c | ' ') >= 'a' && (c | ' ') <= 'z'; };
    for (const std::string& word : words) {
        if (std::ranges::all_of(word, is_letter)) {
            texts.insert(texts.end(), {word + "x", "x" + word, word + "_1"});
        }
    }
}

}  // namespace

std::optional<detail::AtomClass> atom_class(const Grammar& grammar, std::string_view text) {
    const Tree tree = parse(grammar, text);
    const bool is_one =
        tree.root().kind() == Node::Kind::atom && tree.root().text() == text &&
        (tree.ok() || tree.diagnostics().front().code == Diagnostic::Code::forbidden_mix);
    return is_one ? std::optional{detail::Access::data(tree).records[0].label.atom_class()}
                  : std::nullopt;
}

bool is_atom(const Grammar& grammar, const std::string& text) {
    const Tree tree = parse(grammar, text);
    return tree.ok() && tree.root().kind() == Node::Kind::atom && tree.root().text() == text;
}

Texts default_operands(const Grammar& grammar, Answer answer) {
    Texts operands;
    const auto offer = [&](std::string_view characters) {
        for (const char character : characters) {
            if (std::string text(1, character); is_atom(grammar, text)) {
                operands.push_back(std::move(text));
            }
        }
    };
    if (answer == Answer::value) {
        offer("2351074");
        return operands;
    }
    offer("abcdefghijklmnopqrstuvw");
    if (operands.empty()) {
        offer("123456789");
    }
    return operands.empty() ? grammar.spec().keywords : operands;
}

Texts sample_atoms(const Grammar& grammar, const Options& options) {
    Texts offered;
    add_literals(offered, grammar.spec());
    // A name has no value, and a keyword or a parameter may have another each time.
    if (options.answer != Answer::value) {
        offered.emplace_back("1234567890");
        add_own_atoms(offered, grammar);
    }
    if (options.answer != Answer::value || !detail::is_digit(options.operands.front().front())) {
        add_names(offered, grammar);
    }
    Texts samples;
    for (std::string& text : offered) {
        if (std::ranges::count(samples, text) + std::ranges::count(options.operands, text) == 0 &&
            !text.starts_with("error") && text.find_first_of("\r\n") == std::string::npos &&
            is_atom(grammar, text)) {
            samples.push_back(std::move(text));
        }
    }
    return samples;
}

Texts atoms_of_class(const Grammar& grammar, detail::AtomClass wanted) {
    Texts texts{"x", "xx", "xxx", "xxxx"};
    if (wanted != detail::AtomClass::identifier) {
        add_literals(texts, grammar.spec());
        add_own_atoms(texts, grammar);
    }
    std::erase_if(texts,
                  [&](const std::string& text) { return atom_class(grammar, text) != wanted; });
    for (const detail::RegexSyntax& syntax : detail::Access::tables(grammar).lexicon.regexes) {
        if (syntax.atom_class == wanted && syntax.where == Where::pattern) {
            std::ranges::copy(matches_of(syntax), std::back_inserter(texts));
        }
    }
    // With no example, the cases of its operator are malformed ones.
    return texts.empty() ? Texts{"x"} : texts;
}

Texts fragment_atoms(const Grammar& grammar) {
    const detail::Tables& tables = detail::Access::tables(grammar);
    Texts atoms;
    for (const std::string& fragment : grammar.spec().fragments) {
        const auto row = std::ranges::find(
            tables.lexicon.atom_classes, fragment,
            [](const detail::AtomClassRow& each) { return '<' + each.name + '>'; });
        if (row != tables.lexicon.atom_classes.end()) {
            atoms.push_back(atoms_of_class(grammar, static_cast<detail::AtomClass>(
                                                        row - tables.lexicon.atom_classes.begin()))
                                .front());
        } else if (atom_class(grammar, fragment)) {
            atoms.push_back(fragment);
        }
    }
    return atoms;
}

}  // namespace siding::oracle
