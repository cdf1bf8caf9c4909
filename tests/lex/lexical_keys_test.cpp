// The keys of docs/lexemes.md that make exceptions to plain words and strings.

#include "support/grammars.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"

#include <array>
#include <regex>

using namespace siding;
using namespace test;

namespace {

struct Cut {
    std::string text;
    std::string atoms;  ///< each as `class:text`
    std::string diagnostics{};
};

void check_atoms(std::string_view members, std::initializer_list<Cut> rows) {
    const Grammar grammar = grammar_of(members);
    for (const Cut& row : rows) {
        CAPTURE(row.text);
        const Tree tree = parse(grammar, row.text);
        std::string atoms;
        for (const Node node : tree) {
            if (node.kind() == Node::Kind::atom) {
                atoms.append(atoms.empty() ? "" : " ").append(node.atom_class());
                atoms.append(":").append(node.text());
            }
        }
        CHECK(atoms == row.atoms);
        CHECK(summary(tree.diagnostics()) == row.diagnostics);
        CHECK(tree == parse_by_steps(grammar, row.text));
        if (tree.ok()) {
            CHECK(same_shape(parse(grammar, to_infix(tree)), tree));
            CHECK(same_shape(parse_rpn(grammar, to_rpn(tree)).value(), tree));
        }
    }
}

Result<Grammar> with_regex(const std::string& regex) {
    GrammarSpec spec;
    spec.numbers.enabled = spec.identifiers.enabled = false;
    spec.atoms.push_back({.name = "match", .regex = regex});
    return Grammar::build(spec);
}

/// Over signs, so that no word boundary has a say.
std::string random_regex(Choices& choices, int depth) {
    static constexpr std::array singles{"!",    "#",     "%",   ".",     "[!#]",
                                        "[^!]", "[#-%]", "\\W", "\\x21", "[^\\d%]"};
    static constexpr std::array repeats{"*", "+", "?", "{2}", "{0,2}", "{1,}"};
    const std::size_t kind = choices.below(depth == 0 ? 1 : 6);
    if (kind == 0) {
        return choices.pick(singles);
    }
    const std::string first = random_regex(choices, depth - 1);
    if (kind == 1) {
        return "(?:" + first + ')' + choices.pick(repeats);
    }
    const std::string second = random_regex(choices, depth - 1);
    return kind <= 3 ? first + second : '(' + first + '|' + second + ')';
}

}  // namespace

TEST_CASE("a regex takes its longest match, and ties go to a word, then to the earliest entry") {
    check_atoms(R"json("atoms": [{"name": "duration", "regex": "([0-9]+(ms|s|m|h))+"},
                                 {"name": "short", "regex": "[a-z]{1,3}"},
                                 {"name": "late", "regex": "[a-z]{3,4}"},
                                 {"name": "number", "regex": "#[0-9a-f]+|\\u{221E}"}],
                       "levels": [{"operators": ["_ + _", "_ or _"]}])json",
                {{"1h30ms + 12", "duration:1h30ms number:12"},
                 {"a or ore", "short:a short:ore"},
                 {"four + seven", "late:four identifier:seven"},
                 {"#ff + ∞", "number:#ff number:∞"},
                 {"1 + #", "number:1", "missing-operand@4-5"}});
}

TEST_CASE("`where` ties an atom to its place") {
    check_atoms(R"json("atoms": [{"name": "re", "regex": "/[^/]+/", "where": "operand"},
                                 {"name": "field", "regex": "[0-9]+", "where": "pattern"}],
                       "levels": [{"operators": ["_ . <field>"]}, {"operators": ["_ / _"]}])json",
                {{"a / b / c", "identifier:a identifier:b identifier:c"},
                 {"/ b / / /c/", "re:/ b / re:/c/"},
                 {"(a) /b/ c", "identifier:a identifier:b identifier:c"},
                 {"t.0.1 / 0.1", "identifier:t number:0.1"},
                 {"7", "number:7"}});
    check_atoms(R"json("atoms": [{"name": "field", "regex": "[0-9]+", "where": "pattern"}],
                       "levels": [{"operators": ["return _?", "_ . <field>"]}])json",
                {{"return . 0", ""}, {"return .0", "number:.0"}});
}

TEST_CASE("a balanced atom goes on to its closing bracket") {
    check_atoms(R"json("atoms": [{"name": "query", "regex": "\\(\\s*select", "balanced": true}],
                       "strings": [{"open": "'"}], "comments": [{"open": "/*", "close": "*/"}],
                       "ignore_case": true, "levels": [{"operators": ["_ + _"]}])json",
                {{"( SELECT f(1) @) + (a)", "query:( SELECT f(1) @) identifier:a"},
                 {"(select ')' /* ) */) + 1", "query:(select ')' /* ) */) number:1"},
                 {"(select (1)", "query:(select (1)", "unclosed-string@0-11"}});
}

TEST_CASE("a tag must be the same at both ends") {
    check_atoms(R"json("strings": [{"open": "[{}[", "close": "]{}]", "tag": "=", "escape": ""}],
                       "comments": [{"open": "--[{}[", "close": "]{}]", "tag": "="}, {"open": "--"}],
                       "levels": [{"operators": ["_ + _"]}])json",
                {{"[[a]] + [==[ ]] ]=] ]==]", "string:[[a]] string:[==[ ]] ]=] ]==]"},
                 {"a --[=[ ]] \n ]=] + b --[ + c", "identifier:a identifier:b"},
                 {"[=[a]]", "string:[=[a]]", "unclosed-string@0-6"},
                 {"a --[=[ ]]", "identifier:a", "unclosed-comment@2-10"}});
}

TEST_CASE("a string with interpolation is one atom") {
    check_atoms(R"json("strings": [{"open": "`", "interpolation": "${"}, {"open": "'"}],
                       "levels": [{"operators": ["_ + _"]}])json",
                {{"`a${`b${c}`}d` + e", "string:`a${`b${c}`}d` identifier:e"},
                 {"`${ {'}`'} }` + `}`", "string:`${ {'}`'} }` string:`}`"},
                 {"`\\${` + `$`", "string:`\\${` string:`$`"},
                 {"`${a`", "string:`${a`", "unclosed-string@0-5"}});
}

TEST_CASE("an f-string of Python 3.12 is one atom") {
    const Grammar python = Grammar::builtin("python").value();
    for (const std::string text : {R"x(f"{"*".join(w)}")x",
                                   R"(f"{{")",
                                   R"(f"}}{{{a}")",
                                   R"(f"{x:#x}")",
                                   R"(f'{x:"^9}')",
                                   R"(f"{x!r:{"#"}>{w:{1}}#}")",
                                   R"(f"{x:=5}")",
                                   R"(f"{d["a":"b"]:'}")",
                                   R"x(f"{(lambda: "#")()}")x",
                                   R"(f"{ {"a": "}"}["a"] }")",
                                   R"(f"{f"{f"{"b"}"}"}")",
                                   R"(rf"\{"a"}\{{")",
                                   R"(F"\\{"a"}\"")",
                                   R"(f"{x:\}")",
                                   R"(f"\N{EM DASH}")",
                                   "f'{a # }'\n}'",
                                   "f'{a:\n}'",
                                   "fR'''{'''\n'''}'\n'''",
                                   R"("{")",
                                   R"(rb"{")"}) {
        CAPTURE(text);
        const Tree tree = parse(python, std::string{text}.append(" * ").append(text));
        REQUIRE(tree.ok());
        REQUIRE(tree.size() == 3);
        CHECK(tree[0].text() == text);
        CHECK(tree[0].atom_class() == "string");
        CHECK(to_infix(tree) == tree.source());
    }
    for (const char* text : {R"(f"{a")", R"(f"{a:")", R"(f"{a # }")", "f'{a}\n'",
                             R"(f"{a['k']:{w}}" b"")", R"(b"" f"{a}")"}) {
        CAPTURE(std::string_view{text});
        CHECK(!parse(python, text).ok());
    }
}

TEST_CASE("a format and a needed prefix are checked") {
    const auto fault_in = [](const StringSpec& string) {
        return Grammar::build({.strings = {string}}).error().message;
    };
    CHECK(fault_in({.open = "'", .format = ":"}).starts_with("strings[0].format: it needs an"));
    CHECK(fault_in({.open = "'", .interpolation = "${", .format = ":"})
              .starts_with("strings[0].format: it needs an"));
    CHECK(fault_in({.open = "'", .interpolation = "{", .format = "::"})
              .starts_with("strings[0].format: expected one"));
    CHECK(fault_in({.open = "'", .needs_prefix = true}).starts_with("strings[0].needs_prefix"));
}

TEST_CASE("a comment may be a regex") {
    check_atoms(R"json("comments": [{"regex": "//([^\\n\\\\]|\\\\\\n?)*"}],
                       "levels": [{"operators": ["_ / _"]}])json",
                {{"a // b \\\n / c \n / d", "identifier:a identifier:d"}});
}

TEST_CASE("a contextual word is an identifier where it has no role") {
    check_atoms(R"json("contextual": ["of"], "levels": [{"operators": ["_ of _"]}])json",
                {{"of of of", "identifier:of identifier:of"}});
}

TEST_CASE("ascii_case folds no other letters") {
    const std::string members = R"json("ignore_case": true, "keywords": ["né"])json";
    check_atoms(members, {{"NÉ", "keyword:NÉ"}});
    check_atoms(members + R"(, "ascii_case": true)",
                {{"NÉ", "identifier:NÉ"}, {"Né", "keyword:Né"}});
}

TEST_CASE("a regex may give a character by its octal code or its control letter") {
    using namespace std::string_literals;
    for (const auto& [regex, text] :
         std::initializer_list<std::pair<std::string, std::string>>{{R"(!\012!)", "!\n!"},
                                                                    {R"(![\041-\043])", "!#"},
                                                                    {R"(\0411)", "!1"},
                                                                    {R"(!\07)", "!\a"},
                                                                    {R"(!\08)", "!\0"s + "8"},
                                                                    {R"(!\0)", "!\0"s},
                                                                    {R"(!\cJ\cj!)", "!\n\n!"},
                                                                    {R"(!\c[)", "!\x1B"}}) {
        CHECK(parse(with_regex(regex).value(), text).ok());
    }
    for (const char* regex : {R"(\c1)", R"(\c)", R"(\cé)", R"([\c-])", R"(\c{)"}) {
        CAPTURE(std::string_view{regex});
        CHECK(!with_regex(regex).ok());
    }
    CHECK(with_regex(R"(\c1)").error().message.find("needs a letter") != std::string::npos);
}

TEST_CASE("a regex that is not regular, or is huge, is refused with its entry") {
    for (const char* regex : {"^a",
                              "a$",
                              "\\ba",
                              "(?=a)b",
                              "(?<!a)b",
                              "(a)\\1",
                              "a+?",
                              "\\p{L}",
                              "a*",
                              "a|",
                              "(a",
                              "a)",
                              "[a",
                              "[z-a]",
                              "+",
                              "a{3,2}",
                              "a\\",
                              "a{30000}",
                              "((a{99}){99}){99}",
                              "[ab]*a[ab]{20}"}) {
        CAPTURE(std::string_view{regex});
        const auto grammar = with_regex(regex);
        REQUIRE(!grammar.ok());
        CHECK(grammar.error().message.find("atoms[0]") != std::string::npos);
    }
}

TEST_CASE("a regex matches the longest start of a text that std::regex matches") {
    check_property([] {
        Choices choices = many_choices(80);
        const std::string regex = random_regex(choices, 3);
        RC_LOG() << regex << '\n';
        const std::regex peer{regex};
        const auto grammar = with_regex(regex);
        RC_ASSERT(grammar.ok() == !std::regex_match("", peer));
        for (int round = 0; round < 4 && grammar.ok(); ++round) {
            std::string text;
            std::size_t longest = 0;
            while (text.size() < 7) {
                text += choices.pick(std::array{'!', '#', '%'});
                longest = std::regex_match(text, peer) ? text.size() : longest;
            }
            RC_LOG() << text << '\n';
            const Span first = parse(grammar.value(), text)[0].span();
            RC_ASSERT((first.begin == 0 ? first.end : 0) == longest);
        }
    });
}
