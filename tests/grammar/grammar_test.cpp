// Building, reading, writing and extending grammars.

#include "support/rows.hpp"

#include <vector>

using namespace siding;
using namespace std::string_literals;

namespace {

std::string error_of(std::string_view file) {
    const auto grammar = Grammar::from_json(file);
    return grammar ? "no error" : grammar.error().message;
}

std::string level(const std::string& operators) {
    return R"("levels": [{"operators": [)" + operators + "]}]";
}

}  // namespace

TEST_CASE("the builder takes the patterns of a file") {
    const GrammarSpec spec = GrammarSpec{}
                                 .group("( _ )")
                                 .level(Assoc::right, {"_ ^ _"})
                                 .level(Assoc::left, {"- _", "_ * _"});
    const Grammar grammar = Grammar::build(spec).value();
    CHECK(grammar == test::grammar_of(R"("levels": [{"assoc": "right", "operators": ["_ ^ _"]},
                                                    {"operators": ["- _", "_ * _"]}])"));
    test::check_rows(grammar, {{"-a * b ^ c ^ d", "((-a) * (b ^ (c ^ d)))"}});
    CHECK(grammar.find("_  *\t_")->level == 1);
    CHECK(grammar.find("-_")->pattern == "- _");
    CHECK(grammar.find("_ + _") == nullptr);
}

TEST_CASE("a grammar extends into a new one, and stays as it was") {
    GrammarSpec spec = test::math().spec();
    spec.levels.insert(spec.levels.begin() + 4,
                       {.assoc = Assoc::right, .operators = {{"_ <+> _"}}});
    test::check_rows(Grammar::build(spec).value(),
                     {{"a * b <+> c <+> d + e", "(((a * b) <+> (c <+> d)) + e)"}});
    CHECK_FALSE(parse(test::math(), "a <+> b").ok());
}

TEST_CASE("each built-in grammar loads, and is written back whole") {
    CHECK(Grammar::builtin_names().size() == 8);
    for (const std::string_view name : Grammar::builtin_names()) {
        const Grammar grammar = Grammar::builtin(name).value();
        CHECK(grammar.spec().name == name);
        CHECK(Grammar::from_json(grammar.to_json()).value().spec() == grammar.spec());
    }
    CHECK(Grammar::builtin("pyhton").error().message ==
          "no built-in grammar is named `pyhton`; did you mean `python`?");
}

TEST_CASE("a bad grammar names the place and the mend") {
    // clang-format off
    const std::vector<std::pair<std::string, std::string>> rows{
        {R"("levles": [])", "unknown key `levles`; did you mean `levels`?"},
        {R"("levels": [{"asoc": "left"}])", "levels[0]: unknown key `asoc`; did you mean `assoc`?"},
        {R"("comments": [{"x": 1}])", "comments[0]: unknown key `x`; expected `open`, `close`, `nested`, `tag` or `regex`"},
        {R"("levels": [{"assoc": "both"}])", "levels[0].assoc: unknown value `both`; expected `left`, `right`, `none` or `chain`"},
        {R"("levels": {})", "levels: expected an array, but found an object"},
        {R"("levels": [{}, {"name": "a", "name": "b"}])", "levels[1].name: the key is given twice; remove one"},
        {R"("levels": [{"name": "a"}, {"name": "a"}])", "levels[1]: an earlier level is named `a` too; rename one"},
        {level("7"), "levels[0].operators[0]: expected a string, but found 7"},
        {level(R"("+")"), "`+`: mark its operands with `_`"},
        {level(R"("_+_")"), "`_+_`: put spaces between the operands and the parts"},
        {level(R"("_ +_")"), "put spaces between"},
        {level(R"("")"), "it needs a symbol or a word"},
        {level(R"("_ _ +")"), "two operands need a symbol or a word between them"},
        {level(R"("f _,*")"), "a list must stand between two parts"},
        {level(R"("_ [ _* ]")"), "a list needs a separator"},
        {level(R"("_ [ _,* ; _,* ]")"), "only one list"},
        {level(R"("_ [ _]* ]")"), "a list's separator must be a fixed word other than"},
        {level(R"("_ 2x _")"), "may not start with a digit"},
        {level(R"("[ _ ]")"), "move it to `closed` or `groups`"},
        {level(R"("_ ? _ <identifier>")"), "may start only the first part"},
        {level(R"("<identifier> _")"), "it clashes with the atom `<identifier>`"},
        {level(R"("_ [ _ ]", "_ [ _? ]")"), "levels[0].operators[1]: `_ [ _? ]`: it clashes with `_ [ _ ]` at levels[0].operators[0]: no later part tells them apart"},
        {level(R"("_ [ _ ; _ ]", "_ [ _;* ]")"), "no later part tells them apart"},
        {level(R"("_ ! _?", "_ !")"), "nothing tells them apart when the operand is left out"},
        {R"("levels": [{"operators": ["_ [ _ ]"]}, {"operators": ["_ [ _ : _ ]"]}])", "both start with `[` after an operand; put them on one level"},
        {R"("levels": [{"assoc": "chain", "operators": ["_ < _", "_ < _ > _"]}])", "an operator that chains cannot have a longer form"},
        {level(R"("_ [ _ ]", {"pattern": "_ [ _ : _ ]", "spacing": "tight"})"), "need the same `spacing`"},
        {level(R"({"pattern": "_ + _", "spacing": "wide"})"), "unknown value `wide`; expected `any`, `tight`"},
        {level(R"({"pattern": "_ + _", "split": true})"), "`split` needs a later part"},
        {level(R"({"pattern": "_ + _", "weak": true})"), "only a prefix can be `weak`"},
        {level(R"({"pattern": "_ + _", "layout": "_-_"})"), "its `layout` must be the pattern"},
        {level(R"({"pattern": "* _", "inside": ["[ _ ]"]})"), "`* _`: `inside`: no operator has the pattern `[ _ ]`"},
        {level(R"("* _")") + R"(, "fragments": ["* _"])", "`* _`: it is a fragment that no sort has"},
        {level(R"("* _")") + R"(, "sorts": {"a": ["* <b>"]})", "sorts.a[0]: `* <b>`: it is no atom, class or sort"},
        {level(R"("* _")") + R"(, "sorts": {"a": ["* _ _"]})", "only a list, such as `_,*`, can hold several"},
        {R"("sorts": {"number": []})", "sorts.number: `<number>` is taken"},
        {level(R"("_ !", "_ ?")") + R"(, "significant": [{"in": ["_ !"], "bare": ["_ !"], "through": ["_ ?"]}])", "significant[0].through: the entry must hold for the first operand of `_ ?` too"},
        {R"("strings": [{"open": "[[", "tag": "="}])", "strings[0]: with a `tag`, `open` and `close` need a `{}`"},
        {R"("strings": [{"open": "'", "interpolation": "$"}])", "strings[0].interpolation: it must end with"},
        {R"("atoms": [{"name": "x", "regex": "a", "prefix": "$"}])", "atoms[0]: give either a `regex`, or"},
        {R"("atoms": [{"name": "x", "regex": "a(b"}])", "atoms[0].regex: at `(b`: this `(` is never closed"},
        {R"("atoms": [{"name": "x", "regex": "a*"}])", "atoms[0].regex: it matches the empty text"},
        {R"("atoms": [{"name": "x", "regex": "(a)\\1"}])", "a backreference is not regular"},
        {R"("atoms": [{"name": "x", "regex": "a(?=b)c"}])", "looking ahead or behind is not supported"},
        {R"("atoms": [{"name": "x", "regex": "a+?"}])", "a lazy repeat is not supported"},
        {R"("atoms": [{"name": "x", "regex": "^a"}])", "an anchor has no place"},
        {R"("atoms": [{"name": "x", "regex": "[z-a]"}])", "a range must rise"},
        {R"("atoms": [{"name": "x", "regex": "[ab]*a[ab]{30}"}])", "atoms[0].regex: its automaton would pass the limit of 5000 states"},
        {R"("atoms": [{"name": "x", "regex": "(a{1000}){1000}"}])", "a regex may have at most 20000 elements"},
        {level(R"("_ + _", "_  +  _")"), "already declared at levels[0].operators[0]"},
        {level(R"({"pattern": "_ + _", "strict": true})"), "only a prefix or a suffix can be `strict`"},
        {level(R"({"pattern": "_ + _", "trailing": true})"), "`trailing` needs a list"},
        {level(R"({"pattern": "_ + _", "right_level": "x"})"), "no level has the `name` `x`"},
        {level(R"({"pattern": "_ + _", "eval": "ad"})"), "did you mean `add`?"},
        {level(R"({"pattern": "- _", "eval": "add"})"), "the meaning `add` takes 2 operands"},
        {level(R"({"pattern": "- _", "name": "M"})"), "would clash with `<M>` in RPN"},
        {level(R"({"pattern": "- _", "name": "x"}, {"pattern": "+ _", "name": "x"})"), "is also that of `- _`"},
        {level(R"({"pattern": "_ [ _,* ]", "name": "f"}, {"pattern": "+ _", "name": "f/2"})"), "in RPN its name would mean `_ [ _,* ]`"},
        {R"("levels": [{"assoc": "chain", "operators": ["_ _"]}])", "it cannot chain"},
        {R"("groups": ["[ _,* ]"])", "groups[0]: `[ _,* ]`: a group is one operand between two brackets"},
        {R"("closed": ["- _"])", "move it to `levels`"},
        {level(R"("_ + _")") + R"(, "forbid": [{"in": ["_ + _"], "bare": ["_ ++ _"]}])", "forbid[0].bare[0]: no operator has the pattern `_ ++ _`; did you mean `_ + _`?"},
        {level(R"("_ + _")") + R"(, "forbid": [{"in": ["_ + _"], "operand": 3, "bare": ["_ + _"]}])", "forbid[0].operand: `_ + _` has only 2 operands"},
        {R"("forbid": [{"operand": 0}])", "expected a whole number from 1, but found 0"},
        {R"("forbid": [{}])", "both `in` and `bare` need at least one pattern"},
        {level(R"("_ // _")") + R"(, "comments": [{"open": "//"}])", "`//` already opens comments[0]"},
        {level(R"("_ * _")") + R"(, "aliases": {"*": "×"})", "the new spelling goes first"},
        {R"("numbers": {"separator": "."})", "numbers.separator: expected one ASCII punctuation mark"},
        {R"("strings": [{}])", "strings[0].open: it is empty"},
        {R"("atoms": [{"name": "x", "prefix": "$", "characters": "z-a"}])", "atoms[0].characters: expected"},
        {"\n\"levels\": [\n{},\n]", "line 4, column 1: bad JSON: remove the comma before `]`"},
        {"\n“name”: 1", "line 2, column 1: bad JSON: unexpected `“` (U+201C LEFT DOUBLE QUOTATION MARK); did you mean `\"`?"},
        {"\n\"name\": \"\xE9\"", "line 2, column 10: this is not UTF-8"},
        {R"("name": )" + std::string(1'000'000, '['), "nested deeper than any grammar"},
    };
    // clang-format on
    for (const auto& row : rows) {
        const std::string message = error_of(R"({"version": 1, )" + row.first + '}');
        CHECK_MESSAGE(message.find(row.second) != std::string::npos, message,
                      "\nlacks: ", row.second);
    }
}

TEST_CASE("the version is required, and judged before the keys") {
    CHECK(error_of("{}") == R"(the grammar has no version; add "version": 1)");
    CHECK(error_of(R"({"new": 1, "version": 2})") ==
          "version: expected 1, the only version that this siding reads, but found 2");
    CHECK(error_of("").starts_with("line 1, column 1: bad JSON"));
    CHECK(error_of("{\"version\": 1}\0x"s).starts_with("line 1, column 15: unexpected U+0000"));
}

TEST_CASE("a grammar file loads as people save it") {
    const std::string clean = "// note\n{\"version\": 1,\n" + level(R"("_ + _")") + "}\n";
    const auto saved = [&](const std::string& mark, auto convert) {
        std::string file = mark;
        for (const char c : clean) {
            file += convert(c);
        }
        return Grammar::from_json(file).value().operators()[0].pattern;
    };
    CHECK(saved("\xEF\xBB\xBF", [](char c) { return c == '\n' ? "\r\n" : std::string{c}; }) ==
          "_ + _");
    CHECK(saved("\xFF\xFE", [](char c) { return std::string{c, '\0'}; }) == "_ + _");
    CHECK(saved("\xFE\xFF", [](char c) { return std::string{'\0', c}; }) == "_ + _");
    CHECK(saved("", [](char c) { return c == ' ' ? "\u00a0" : std::string{c}; }) == "_ + _");
    CHECK(saved("", [](char c) { return c == ' ' ? '\t' : c; }) == "_ + _");
}

TEST_CASE("a limit and a failed read are errors of their own kinds") {
    CHECK(Grammar::from_json(std::string(max_grammar_size + 1, ' ')).error().kind ==
          Error::Kind::limit);
    CHECK(Grammar::from_file("/dev/zero").error().kind == Error::Kind::limit);
    CHECK(Grammar::from_file("/").error().message == "cannot read /: Is a directory");
    CHECK(Grammar::from_file("/no/such/file").error().kind == Error::Kind::io);
}

TEST_CASE("the largest grammar keeps its levels apart") {
    GrammarSpec spec;
    while (spec.levels.size() < 30'000) {
        spec.level(Assoc::left, {"_ op" + std::to_string(spec.levels.size()) + " _"});
    }
    test::check_rows(Grammar::build(spec).value(),
                     {{"a op29999 b op29998 c op0 d", "(a op29999 (b op29998 (c op0 d)))"}});
    CHECK(Grammar::build(spec.level(Assoc::left, {})).error().kind == Error::Kind::limit);
}
