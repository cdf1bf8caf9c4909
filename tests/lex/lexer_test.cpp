// Atoms, comments and spellings.

#include "support/rows.hpp"

using namespace siding;
using test::check_rows;
using test::grammar_of;

TEST_CASE("numbers") {
    check_rows(test::math(), {
                                 {"1.5+.5+5.", "((1.5 + .5) + 5.)"},
                                 {"2e+3-1.E-2", "(2e+3 - 1.E-2)"},
                                 {"0x1e+3", "(0x1e + 3)"},
                                 {"1_000*0xFF_FF", "(1_000 * 0xFF_FF)"},
                                 {"2e+x", "((2 <J> e) + x)", "missing-operator@1-2"},
                                 {"1_", "(1 <J> _)", "missing-operator@1-2"},
                                 {"0x", "(0 <J> x)", "missing-operator@1-2"},
                                 {"1.2.3", "(1.2 <J> .3)", "missing-operator@3-5"},
                             });
    check_rows(grammar_of(R"("numbers": {"binary": true, "octal": true, "suffixes": "uL",
                                         "exponents": false, "fractions": false, "hex": false},
                             "levels": [{"operators": ["_ . _", "_ _"]}])"),
               {{"0b10uL.0o17", "(0b10uL . 0o17)"}, {"1e3", "(1 e3)"}, {"0x1", "(0 x1)"}});
    check_rows(grammar_of(R"("numbers": {"hex_floats": true},
                             "levels": [{"operators": ["_ . <identifier>", "_ - _", "_ .. _"]}])"),
               {{"0x1.fp-3-0x.8", "(0x1.fp-3 - 0x.8)"}, {"0xA..0xe-1", "((0xA .. 0xe) - 1)"}});
    check_rows(grammar_of(R"("numbers": false)"), {{"a1 1", "a1", "unknown-character@3-4"}});
}

TEST_CASE("a number's dot yields to a dotted operator") {
    check_rows(
        grammar_of(
            R"("levels": [{"operators": ["_ . <identifier>", "_ .. _", "_ .* _", "_ + _"]}])"),
        {
            {"1..2", "(1 .. 2)"},
            {"1.5..2.5", "(1.5 .. 2.5)"},
            {"2.*3", "(2 .* 3)"},
            {"1.max", "(1 .max)"},
            {"1.e3", "1.e3"},
            {"1.+2", "(1. + 2)"},
        });
}

TEST_CASE("identifiers and word operators") {
    const Grammar grammar = grammar_of(R"("identifiers": {"also_start": "$", "also_continue": "'"},
        "keywords": ["nil"], "reserved": ["int"],
        "levels": [{"operators": ["_ . <word>", "not _"]},
                   {"operators": ["_ · _", "_ is _", "_ is not _", "_ !in _", "_ ! _"]}])");
    check_rows(grammar, {
                            {"not nothing", "(not nothing)"},
                            {"noté", "noté"},
                            {"$a' · 変数", "($a' · 変数)"},
                            {"α·β", "(α · β)"},
                            {"a is\n\tnot b", "(a is not b)"},
                            {"a is note", "(a is note)"},
                            {"a !in b !inch", "((a !in b) ! inch)"},
                            {"a.not.nil.int", "(((a.not).nil).int)"},
                            {"int", "<M>", "stray-part@0-3"},
                        });
    CHECK(parse(grammar, "nil").root().atom_class() == "keyword");
    CHECK(parse(grammar, "nile").root().atom_class() == "identifier");
    check_rows(test::math(), {{"a×b", "(a <J> b)", "unknown-character@1-3"}});
}

TEST_CASE("letter case and aliases keep the source's spelling, and mean the same") {
    const Grammar grammar = grammar_of(R"("ignore_case": true, "aliases": {"×": "*", "&&": "and"},
        "levels": [{"operators": ["_ * _", "* _"]}, {"operators": ["_ and _", "_ или _", "_ NOT in _"]}])");
    check_rows(grammar, {{"a AND b × ×c", "(a AND (b × (×c)))"},
                         {"a ИЛИ b not IN c", "((a ИЛИ b) not IN c)"}});
    CHECK(to_rpn(parse(grammar, "a And b × c")) == "a b c × And");
    CHECK(same_shape(parse(grammar, "a && b × c"), parse(grammar, "a and b * c")));
    CHECK_FALSE(same_shape(parse(grammar, "a"), parse(grammar, "A")));
}

TEST_CASE("strings, comments and further atoms") {
    const Grammar grammar = grammar_of(R"(
        "strings": [{"open": "\"", "prefixes": ["r"]}, {"open": "'", "escape": "'", "name": "text"},
                    {"open": "[[", "close": "]]", "escape": "", "multiline": true}],
        "comments": [{"open": "--"}, {"open": "{-", "close": "-}", "nested": true}],
        "atoms": [{"name": "parameter", "prefix": "?", "characters": "0-9"}],
        "levels": [{"operators": ["- _", "_ - _", "_ ?"]}])");
    check_rows(grammar, {
                            {R"("a\"-" - r"\\")", R"(("a\"-" - r"\\"))"},
                            {"'it''s' - ''", "('it''s' - '')"},
                            {"[[a\\\n]]", "[[a\\\n]]"},
                            {"a -- b\n- c", "(a - c)"},
                            {"a {- {- b -} - -} - - -c", "(a - (-(-c)))"},
                            {"?12? - ?3", "((?12?) - ?3)"},
                            {"\"a\n- b", "(\"a - b)", "unclosed-string@0-2"},
                            {"a {- {- -}", "a", "unclosed-comment@2-10"},
                            {"'\xFF' -- \xC3", "'\xFF'", "invalid-utf8@1-2 invalid-utf8@7-8"},
                        });
    CHECK(to_infix(parse(grammar, "-(-a)")) == "- -a");
    CHECK(parse(grammar, "'a'").root().atom_class() == "text");
    CHECK(parse(grammar, "?1").root().atom_class() == "parameter");
}

TEST_CASE("white space of any kind, and a byte-order mark") {
    check_rows(test::math(), {{"\xEF\xBB\xBF"
                               "1\t+\u00a02\r\n*\u30003\u202f",
                               "(1 + (2 * 3))"}});
}
