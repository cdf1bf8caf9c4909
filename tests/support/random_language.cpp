#include "support/random_language.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <array>
#include <map>
#include <sstream>
#include <string_view>

namespace test {
namespace {

using namespace siding;
using Texts = std::vector<std::string>;

bool is_list(const std::string& word) {
    return word.size() > 2 && word.starts_with('_');
}

// No two clash, but many share a word, or a word's first bytes.
constexpr auto open_patterns = std::to_array<std::string_view>({
    "_ + _",
    "_ - _",
    "_ * _",
    "_ ** _",
    "_ < _",
    "_ <= _",
    "_ <<= _",
    "_ .. _",
    "_ <===> _",
    "_ , _",
    "_ | _",
    "_ and _",
    "_ not in _",
    "_ is _",
    "_ is not _",
    "_ !in _",
    "_ ∘ _",
    "_ / _",
    "- _",
    "! _",
    "not _",
    "++ _",
    "$ _",
    "if _ then _ else _",
    "\\ _,* => _",
    "_ !",
    "_ ++",
    "_ is null",
    "_ [ _ ]",
    "_ . <identifier>",
    "_ :: <word>",
    "_ { _;* }",
    "_ ? _ : _",
    "_ between _ and _",
    "_ case _ of _,* end case",
});

constexpr auto closed_patterns = std::to_array<std::string_view>({"[ _,* ]", "| _ |", "{ }", "@"});

OperatorSpec random_operator(std::string_view pattern, std::size_t levels, Choices& choices) {
    OperatorSpec op{.pattern = std::string{pattern}};
    const bool left = pattern.starts_with("_ ");
    const bool right = pattern.ends_with(" _");
    op.strict = left != right && choices.one_in(5);
    op.trailing = pattern.find("* ") != std::string_view::npos && !pattern.starts_with("_ *") &&
                  choices.one_in(2);
    if (right && choices.one_in(8)) {
        op.right_level = std::to_string(choices.below(levels));
    }
    return op;
}

void add_lexical_options(GrammarSpec& spec, Choices& choices) {
    spec.keywords = {"null"};
    spec.ignore_case = choices.one_in(4);
    spec.numbers.fractions = !choices.one_in(6);
    spec.numbers.hex_floats = choices.one_in(4);
    spec.numbers.separator = choices.pick(Texts{"", "_", "'"});
    spec.numbers.suffixes = choices.one_in(4) ? "uf" : "";
    spec.identifiers.also_continue = choices.one_in(5) ? "'" : "";
    spec.identifiers.also_start = choices.one_in(8) ? "%" : "";
    if (choices.one_in(2)) {
        spec.strings = {
            {.open = "\"", .escape = choices.pick(Texts{"\\", "\""}), .prefixes = {"r"}}};
        spec.comments = {{.open = "--"},
                         {.open = "/*", .close = "*/", .nested = choices.one_in(2)}};
    }
    if (choices.one_in(4)) {
        spec.atoms = {{.name = "parameter", .prefix = "$", .characters = "0-9"}};
        spec.reserved = {"int"};
        spec.aliases = {{"∅", "null"}};
    }
}

// Each family goes on one level. Its members begin alike, or share a word with a pattern above.
const std::vector<Texts> families{
    {"_ like _", "_ like _ escape _"},
    {"when _ do _", "when _ do _ else _"},
    {"new _", "new _ ( _,* ) _"},
    {"_ ⟨ _ ⟩", "_ ⟨ _? : _? ⟩", "_ ⟨ _? : _? : _? ⟩"},
    {"_? ... _?"},
    {"return _?"},
    {"_ ^"},
    {"_ ^ _"},
    {"_ ~ < _,* >"},
    {"_ >> _"},
    {"_ of _"},
    {"_ in _", "_ in ( _,* )"},
    {"<word> : _"},
    {"<identifier> = _"},
    {"_ . <field>"},
    {"_ <unit>"},
    {"( <identifier> ) _"},
};

bool has_pattern(const GrammarSpec& spec, std::string_view pattern) {
    return std::ranges::any_of(spec.levels, [&](const LevelSpec& level) {
        return std::ranges::count(level.operators, pattern, &OperatorSpec::pattern) > 0;
    });
}

void add_families(GrammarSpec& spec, Choices& choices) {
    const std::size_t odds = 2 + choices.below(5);
    for (const Texts& family : families) {
        LevelSpec& level = spec.levels[choices.below(spec.levels.size())];
        if (level.assoc == Assoc::chain || !choices.one_in(odds)) {
            continue;
        }
        for (const std::string& pattern : family) {
            level.operators.push_back({.pattern = pattern,
                                       .weak = pattern == "( <identifier> ) _",
                                       .cut = pattern == "_ ~ < _,* >",
                                       .eager = pattern == "_ ~ < _,* >" && choices.one_in(2)});
        }
    }
}

/// Keys that make a lexeme, a role or a group depend on its place.
void add_context(GrammarSpec& spec, const Texts& patterns, Choices& choices) {
    spec.atoms.push_back({.name = "field", .regex = "[0-9]+", .where = Where::pattern});
    spec.atoms.push_back({.name = "unit", .regex = "([0-9]+(ms|s))+"});
    spec.atoms.push_back({.name = "query", .regex = "\\[ *select", .balanced = true});
    if (choices.one_in(2)) {
        spec.atoms.push_back({.name = "regex", .regex = "/[a-z][^/ ]*/", .where = Where::operand});
    }
    spec.strings.push_back({.open = "`", .multiline = true, .interpolation = "${"});
    spec.strings.push_back({.open = "#{}#", .escape = "", .tag = "a-z"});
    spec.contextual = {"of"};
    add_families(spec, choices);
    if (choices.one_in(3) && !has_pattern(spec, "_ , _")) {
        spec.closed.push_back({.pattern = "( _,* )", .trailing = true});
    }
    if (choices.one_in(4)) {
        spec.closed.push_back({.pattern = "<identifier> ( _,* )"});
    }
    if (choices.one_in(4)) {
        spec.group("⟦ _ ⟧");
    }
    for (LevelSpec& level : spec.levels) {
        for (OperatorSpec& op : level.operators) {
            if (op.pattern == "_ - _" || op.pattern == "_ ++" || op.pattern == "_ ( _,* )") {
                op.spacing = static_cast<Spacing>(choices.below(op.pattern == "_ - _" ? 4 : 3));
            } else if (op.pattern == "<identifier> = _" && has_pattern(spec, "_ ( _,* )")) {
                op.inside = {"_ ( _,* )"};
            } else if (op.pattern == "_ { _;* }") {
                op.separators = {"∷"};
            }
        }
    }
    if (!patterns.empty() && choices.one_in(3)) {
        const std::string& outer = choices.pick(patterns);
        spec.significant.push_back({.in = {outer, "<start>"},
                                    .bare = {choices.pick(patterns), "<number>"},
                                    .through = {outer}});
    }
    if (has_pattern(spec, "_ <<= _") && choices.one_in(2)) {
        spec.sorts = {{"target", {"<identifier>", "( <target> )", choices.pick(patterns)}},
                      {"expression", {"<target> <<= _"}}};
    }
}

std::string random_atom(const GrammarSpec& spec, Choices& choices) {
    Texts atoms{"a",
                "b",
                "1",
                "x2",
                "42",
                "1e-3",
                "0xe",
                "été",
                "nothing",
                "null",
                "a_rather_long_name_that_crosses_from_one_window_of_bytes_into_the_next"};
    if (spec.numbers.fractions) {
        atoms.insert(atoms.end(), {"2.5", ".5"});
    }
    if (!spec.contextual.empty()) {
        atoms.insert(atoms.end(),
                     {"of", "2s5ms", "/a+b/", "[select [1] ]", "`a${`${b}`}`", "#t# # #t#"});
    }
    if (!spec.comments.empty()) {
        atoms.insert(atoms.end(), {"\"a + (b\"", "r\"\""});
    }
    if (!spec.reserved.empty()) {
        atoms.emplace_back("$1");
    }
    return choices.pick(atoms);
}

/// One use of a pattern, with `_` for each operand still to choose.
Texts expand(const std::string& pattern, Choices& choices) {
    Texts words;
    for (const std::string& word : split_pattern(pattern)) {
        if (word == "_?") {
            words.insert(words.end(), choices.below(2), "_");
            continue;
        }
        if (!is_list(word)) {
            static const std::map<std::string, std::string> examples{
                {"<identifier>", "name"}, {"<word>", "name"}, {"<field>", "0"}, {"<unit>", "5s"}};
            words.push_back(examples.contains(word) ? examples.at(word) : word);
            continue;
        }
        for (std::size_t left = choices.below(4); left > 0; --left) {
            words.emplace_back("_");
            if (left > 1 || choices.one_in(8)) {
                words.push_back(word.substr(1, word.size() - 2));
            }
        }
    }
    if (choices.one_in(2)) {
        words.insert(words.begin(), "(");
        words.emplace_back(")");
    }
    return words;
}

rc::Gen<std::uint8_t> any_byte() {
    return rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint8_t>());
}

}  // namespace

Texts split_pattern(const std::string& pattern) {
    Texts words;
    std::istringstream in{pattern};
    for (std::string word; in >> word;) {
        words.push_back(word);
    }
    return words;
}

Choices some_choices(std::size_t most) {
    const double scale = static_cast<double>(most) / rc::kNominalSize;
    return Choices{
        *rc::gen::scale(scale, rc::gen::container<std::vector<std::uint8_t>>(any_byte()))};
}

Choices many_choices(std::size_t count) {
    return Choices{*rc::gen::container<std::vector<std::uint8_t>>(count, any_byte())};
}

Grammar random_grammar(Choices choices) {
    GrammarSpec spec;
    spec.group("( _ )");
    add_lexical_options(spec, choices);
    spec.levels.resize(1 + choices.below(5));
    for (std::size_t level = 0; level < spec.levels.size(); ++level) {
        spec.levels[level].name = std::to_string(level);
        spec.levels[level].assoc = static_cast<Assoc>(choices.below(4));
    }
    Texts patterns;
    const auto add = [&](std::string_view pattern) {
        LevelSpec& level = spec.levels[choices.below(spec.levels.size())];
        if (level.assoc != Assoc::chain || (pattern != "_ _" && pattern != "_ <identifier> _")) {
            level.operators.push_back(random_operator(pattern, spec.levels.size(), choices));
            patterns.emplace_back(pattern);
        }
    };
    const bool has_context = choices.one_in(2);
    if (choices.one_in(2)) {
        add("_ ( _,* )");
    }
    if (choices.one_in(2)) {
        add("_ _");
    }
    if (choices.one_in(8)) {
        add("_ <identifier> _");
    }
    const std::size_t odds = 2 + choices.below(5);
    for (const std::string_view pattern : open_patterns) {
        if (choices.one_in(odds)) {
            add(pattern);
        }
    }
    for (const std::string_view pattern : closed_patterns) {
        if (choices.one_in(odds)) {
            spec.closed.push_back(random_operator(pattern, 0, choices));
        }
    }
    while (!patterns.empty() && choices.one_in(3)) {
        spec.forbid.push_back({.in = {choices.pick(patterns)},
                               .operand = choices.below(2),
                               .bare = {choices.pick(patterns), choices.pick(patterns)},
                               .even_grouped = choices.one_in(4),
                               .through = {choices.pick(patterns)}});
    }
    if (has_context) {
        add_context(spec, patterns, choices);
    }
    return Grammar::build(spec).value();
}

std::string random_expression(const Grammar& grammar, Choices choices) {
    std::string text;
    Texts pending{"_"};
    while (!pending.empty()) {
        const std::string word = pending.back();
        pending.pop_back();
        if (word != "_") {
            text += word;
            const std::size_t gap = choices.below(32);
            text += gap < 28 ? " " : std::array{"", "\t", "\n  ", "\u00a0"}.at(gap - 28);
        } else if (choices.below(text.size() < 8 ? 8 : 2) == 0) {
            pending.push_back(random_atom(grammar.spec(), choices));
        } else {
            const Texts words = expand(choices.pick(grammar.operators()).pattern, choices);
            pending.insert(pending.end(), words.rbegin(), words.rend());
        }
    }
    return text;
}

std::string random_scraps(const Grammar& grammar, Choices choices) {
    static const Texts scraps{" ",
                              "a",
                              "1",
                              ".",
                              "e",
                              "_",
                              "'",
                              "\"",
                              "\\",
                              "/*",
                              "*/",
                              "--",
                              "\n",
                              "0x",
                              "$",
                              "%",
                              "r",
                              "é",
                              "\xC3",
                              "NOT",
                              "int",
                              "`",
                              "${",
                              "#a#",
                              "[select",
                              "/a",
                              "∅",
                              "\xEF\xBB\xBF",
                              std::string(30, ' '),
                              std::string(29, 'z'),
                              std::string(31, '7')};
    std::string text;
    while (!choices.spent()) {
        const std::size_t kind = choices.below(16);
        if (kind < 7) {
            text += choices.pick(scraps);
        } else if (kind < 15) {
            const std::string word =
                choices.pick(split_pattern(choices.pick(grammar.operators()).pattern));
            text += word == "_" ? random_atom(grammar.spec(), choices) : word;
        } else {
            text += static_cast<char>(choices.below(256));
        }
    }
    return text;
}

}  // namespace test
