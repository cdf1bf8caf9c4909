#include "support/grammars.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"

#include <algorithm>
#include <ranges>

using namespace siding;

namespace {

std::string applied(std::string text, const Fix& fix) {
    for (const Edit& edit : fix.edits | std::views::reverse) {
        text.replace(edit.span.begin, edit.span.size(), edit.text);
    }
    return text;
}

struct Row {
    std::string text;
    std::string messages;  ///< with ` | ` between two
    std::string fixed{};   ///< the text after each fix of the first, likewise
};

void check_messages(const Grammar& grammar, std::initializer_list<Row> rows) {
    for (const Row& row : rows) {
        CAPTURE(row.text);
        const Tree tree = parse(grammar, row.text);
        REQUIRE(!tree.ok());
        std::string messages;
        for (const Diagnostic& diagnostic : tree.diagnostics()) {
            messages.append(messages.empty() ? "" : " | ").append(diagnostic.message);
        }
        std::string fixed;
        for (const Fix& fix : fixes_for(tree, tree.diagnostics()[0])) {
            fixed.append(fixed.empty() ? "" : " | ").append(applied(row.text, fix));
        }
        CHECK(messages == row.messages);
        CHECK(fixed == row.fixed);
        CHECK(tree == parse_by_steps(grammar, row.text));
    }
}

std::string refusal(std::string_view members) {
    const auto grammar = Grammar::from_json(R"({"version": 1, )" + std::string{members} + '}');
    return grammar ? "" : grammar.error().message;
}

/// With some mistakes for its own words.
Grammar with_mistakes(const Grammar& grammar, test::Choices choices) {
    GrammarSpec spec = grammar.spec();
    const std::vector<std::string> words = expected_at(grammar, "a ", 2).words;
    for (const char* written : {"\\", "¬", "+ +", "oops", "=", "?"}) {
        if (!words.empty()) {
            spec.mistakes[written] = choices.pick(words);
        }
    }
    return *Grammar::build(spec);
}

}  // namespace

TEST_CASE("messages and fixes in Python") {
    check_messages(
        *Grammar::builtin("python"),
        {
            {"f(a b)", "expected `,` or an operator before `b`", "f(a, b)"},
            {"a && b", "write `and` in place of `&&`", "a and b"},
            {"a&&b", "write `and` in place of `&&`", "a and b"},
            {"a && ", "write `and` in place of `&&` | expected an operand after `&&`", "a and "},
            {"a = b", "write `==` in place of `=`", "a == b"},
            {"a === b", "write `==` in place of `===`", "a == b"},
            {"f(k=1, 2)",
             "a positional argument follows a keyword argument: `2` cannot come after `k=1`"},
            {"{a: 1, b}", "`b` cannot come after `a: 1`"},
            {"a = = b", "`=` cannot stand here; did you mean `==`, with no space?", "a == b"},
            {"a ! = b", "unknown character `!`; did you mean `!=`, with no space?", "a != b"},
            {"a + not b", "`not b` needs parentheses after `+`; write `a + (not b)`",
             "a + (not b)"},
            {"a if b", "expected `else` after `a if b`", "a if b else"},
            {"a if b esle c", "expected `else` before `esle`; did you mean `else`?",
             "a if b else c"},
            {"a AND b", "expected an operator before `AND`; did you mean `and`?", "a and b"},
            {"nto a", "expected an operator before `a`; did you mean `not`?", "not a"},
            {"a not b", "expected `in` after `not`"},
            {"f(a.", "`(` has no matching `)` | expected a name after `.`", "f(a.)"},
            {"a.class", "expected a name after `.`: `class` is reserved, and cannot stand here"},
            {"lambda 1: x", "expected a parameter's name in a lambda, but found `1`"},
            {"*a", "`*a` is an unpacked iterable, which cannot stand alone"},
            {"a ? b : c", "unknown character `?`"},
            {"((a # c", "`(` has no matching `)` | `(` has no matching `)`", "((a)) # c"},
            {"(a]", "`(` has no matching `)`, but meets `]`", "(a)"},
            {"'a", "this string is never closed", "'a'"},
            {"a − b", "unknown character `−` (U+2212 MINUS SIGN); did you mean `-`?", "a - b"},
        });
}

TEST_CASE("messages and fixes in JavaScript") {
    check_messages(
        *Grammar::builtin("javascript"),
        {
            {"a + b = c", "`a + b` cannot be assigned to", "a + (b = c)"},
            {"[a + b] = c", "`a + b` cannot be assigned to"},
            {"(a, 1) => 2", "`1` cannot be a parameter"},
            {"1in a", "`1in` is no number, and a name may not touch a number", "1 in a"},
            {"-a ** b", "`-a` needs parentheses before `**`; write `(-a) ** b` or `-(a ** b)`",
             "(-a) ** b | -(a ** b)"},
            {"a ?? b && c",
             "`b && c` needs parentheses after `??`; write `a ?? (b && c)` or `(a ?? b) && c`",
             "a ?? (b && c) | (a ?? b) && c"},
            {"a is not b", "write `!==` in place of `is not`", "a !== b"},
            {"a and /[/]/", "write `&&` in place of `and`", "a && /[/]/"},
            {"a ? b c", "expected `:` before `c`, to go with `?`", "a ? b: c"},
            {"a?.", "expected a name, a private name, `(` or `[` after `?.`", "a"},
            {"a\n++b", "expected an operator before `++`; after an operand, `++` takes no line "
                       "break before it"},
            {"a /* b", "this comment is never closed", "a /* b*/"},
        });
}

TEST_CASE("messages and fixes in SQL") {
    check_messages(
        *Grammar::builtin("sqlite"),
        {
            {"n like 'a%' adn b", "expected an operator before `adn`; did you mean `and`?",
             "n like 'a%' and b"},
            {"a between 1 or 2", "expected `and` before `or`, to go with `between`",
             "a between 1 and 2"},
            {"case when a then b edn",
             "`case` has no matching `end`, but meets `edn`; did you mean `end`?",
             "case when a then b end"},
            {"(case when a then b", "`(` has no matching `)` | `case` has no matching `end`",
             "(case when a then b end)"},
            {"1 over ()", "expected a function call before `over ()`, but found `1`"},
        });
    check_messages(
        *Grammar::builtin("postgresql"),
        {
            {"a < b > c",
             "`>` does not associate with the `<` before it; write `(a < b) > c` or `a < (b > c)`",
             "(a < b) > c | a < (b > c)"},
            {"a is nul", "`is` needs more after it; did you mean `null`?", "a is null"},
        });
}

TEST_CASE("a grammar's own labels and messages are used, and no pattern without them") {
    check_messages(
        test::grammar_of(R"json(
        "atoms": [{"name": "cell", "regex": "[A-Z]\\d", "label": "a cell"},
                  {"name": "percent", "regex": "\\d+%", "message": "write {} as a fraction"}],
        "closed": ["[ _,* ]"],
        "levels": [
            {"operators": ["_ : _"]},
            {"operators": ["_ * _", "_ + _"]},
            {"operators": [{"pattern": "not _", "strict": true, "message": "bracket {}"},
                           {"pattern": "_ => _", "inside": ["[ _,* ]"]}]}],
        "forbid": [{"in": ["_ * _"], "bare": ["_ + _"], "message": "sums need brackets"},
                   {"in": ["_ + _"], "bare": ["<cell>"], "even_grouped": true}],
        "sorts": {"corner": {"label": "a corner", "members": ["<cell>"]},
                  "expression": ["<corner> : <corner>"]})json"),
        {
            {"A1 : 2", "expected a corner after `:`, but found `2`"},
            {"1 + (A1)", "`A1` is a cell, which cannot stand after `+`, even in parentheses"},
            {"1 + 2 * 3", "sums need brackets", "(1 + 2) * 3 | 1 + (2 * 3)"},
            {"1 * not a", "bracket `not a`", "1 * (not a)"},
            {"a => b", "`a => b` may stand only directly inside `[ … ]`"},
            {"2 * 5%", "write `5%` as a fraction"},
        });
}

TEST_CASE("a mistake gives the tree of the right text, and the code that it had without the key") {
    const Grammar python = *Grammar::builtin("python");
    GrammarSpec spec = python.spec();
    spec.mistakes.clear();
    const Grammar plain = *Grammar::build(spec);
    Parser parser{python};
    for (const auto& [text, right] : std::vector<std::pair<std::string, std::string>>{
             {"a&&b", "a and b"},
             {"x = 1 || !y.z", "x == 1 or not y.z"},
             {"a < b !== c isnt d", "a < b != c is not d"},
             {"f(g(x) = 2 && '&&', k = 1)", "f(g(x) == 2 and '&&', k=1)"}}) {
        CAPTURE(text);
        const Tree tree = parser.parse(text);
        CHECK(same_shape(tree, parse(python, right)));
        CHECK(tree.source() == text);
        CHECK(tree.set_aside().empty());
        CHECK(tree.diagnostics()[0].code == parse(plain, text).diagnostics()[0].code);
        CHECK(!to_trace(tree, TraceFormat::json).empty());
        CHECK(to_infix(parser.parse("a is b")) == "a is b");
    }
    CHECK(parse(python, "f(k = 1)").ok());
    CHECK(test::summary(parser.parse_prefix("if (a && b); c", 3).diagnostics()) ==
          "missing-operand@6-8");
}

TEST_CASE("labels, messages and mistakes are read, written and checked") {
    for (const std::string_view name : Grammar::builtin_names()) {
        const Grammar grammar = *Grammar::builtin(name);
        CHECK(Grammar::from_json(grammar.to_json())->spec() == grammar.spec());
    }
    CHECK(refusal(R"("mistakes": {"and": "&&"}, "levels": [{"operators": ["_ and _"]}])")
              .ends_with(R"(the mistake goes first, as in {"&&": "and"})"));
    CHECK(refusal(R"("mistakes": {"": "a"})").starts_with("mistakes"));
    CHECK(refusal(R"("mistakes": {"a": ""})").starts_with("mistakes.a"));
    CHECK(refusal(R"("numbers": {"label": "a\nb"})") ==
          "numbers.label: expected one line of at most 1000 bytes");
    CHECK(refusal(R"("atoms": [{"name": "number", "regex": "0x", "message": "no"}])")
              .starts_with("atoms[0].message: it would make every `number` that error"));
    CHECK(refusal(R"("sorts": {"a": {"lable": "x"}})").ends_with("did you mean `label`?"));

    // A program that takes operators out of a built-in grammar need not know its mistakes.
    GrammarSpec spec = test::math().spec();
    spec.levels.resize(3);
    CHECK(test::summary(parse(*Grammar::build(spec), "a = b").diagnostics()) ==
          "unknown-character@2-3");
}

TEST_CASE("render shows the first fix, and so where a closer would go") {
    CHECK(render(parse(test::math(), "f(1,\n  2")) ==
          "<input>:1:2: error: `(` has no matching `)` [missing-part]\n"
          " 1 | f(1,\n"
          "   |  ^\n"
          "<input>:2:4: help: add `)`\n"
          " 2 |   2)\n"
          "   |    ^\n");
    const Tree tree = parse(test::math(), "a b");
    CHECK(render(tree) == render(tree.diagnostics(), tree.source()));
    CHECK(fixes_for(tree, {Diagnostic::Code::custom, {0, 99}, "not the tree's"}).empty());
}

TEST_CASE("in any grammar, no message shows a pattern, and each fix removes its diagnostic") {
    test::check_property([] {
        const Grammar grammar =
            with_mistakes(test::random_grammar(test::many_choices(200)), test::many_choices(6));
        std::string text = test::random_expression(grammar, test::some_choices(20)) +
                           *rc::gen::element<std::string>("", " \\ ", "¬", " oops ", " + + ", "=") +
                           test::random_scraps(grammar, test::some_choices(6)) +
                           test::random_expression(grammar, test::some_choices(8));
        std::erase(text, '_');
        RC_LOG() << grammar.to_json() << text;
        const Tree tree = parse(grammar, text);
        RC_ASSERT(tree == parse_by_steps(grammar, text));
        const auto all = tree.diagnostics();
        for (const Diagnostic& diagnostic : all.first(std::min<std::size_t>(all.size(), 3))) {
            RC_ASSERT(diagnostic.message.find('_') == std::string::npos);
            for (const Fix& fix : fixes_for(tree, diagnostic)) {
                const Tree fixed = parse(grammar, applied(text, fix));
                RC_ASSERT(fixed.diagnostics().size() <= all.size());
                RC_ASSERT(
                    std::ranges::count(fixed.diagnostics(), diagnostic.code, &Diagnostic::code) <
                    std::ranges::count(all, diagnostic.code, &Diagnostic::code));
            }
        }
    });
}
