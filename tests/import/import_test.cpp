#include "import/import.hpp"
#include "support/rows.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace {

using namespace siding;
using nlohmann::json;
using test::check_rows;

importer::Imported imported(const std::string& text, const importer::Options& options = {}) {
    auto result = importer::import_grammar(text, options);
    REQUIRE_MESSAGE(result.ok(), result.error().message);
    return std::move(result).value();
}

std::string error_of(const std::string& text, const importer::Options& options = {}) {
    const auto result = importer::import_grammar(text, options);
    return result ? "no error" : result.error().message;
}

bool has_note(const importer::Imported& result, std::string_view part) {
    return std::ranges::any_of(result.notes, [&](const std::string& note) {
        return note.find(part) != std::string::npos;
    });
}

bool accepts(const importer::Imported& result, std::string_view text) {
    return parse(result.grammar, text).ok();
}

std::string times(std::size_t count, const std::string& text) {
    std::string all;
    for (std::size_t i = 0; i < count; ++i) {
        all += text;
    }
    return all;
}

TEST_CASE("import: Yacc's precedences, aliases and actions") {
    const auto result = imported(R"(
        %{ int depth = '}'; /* %} */ %}
        %union { struct { int n; } v; }
        %define api.value.type {std::vector<int>}
        %token <v> NUM 300 "number" IDENT POW "**" LE "'<='"
        %right '?' ':'
        %nonassoc '<' LE
        %left '+' '-'
        %left '*'
        %precedence NEG
        %right "**"
        %%
        lines: %empty | lines expr '\n' { puts("} ; |"); }
        expr[result]: NUM | IDENT | '(' expr ')'
            | expr[a] '+' expr[b] { $$ = $a + $b; } | expr '\x2d' expr | expr '*' expr
            | '-' { mid(); } expr %prec NEG
            | expr POW expr | expr '<' expr | expr LE expr
            | expr '?' expr ':' expr
            | IDENT '(' args ')'
        args: | list ; list: expr | list ',' expr ;
        %%
        int main() { ' )");
    check_rows(result.grammar, {{"a - b + c * 2", "((a - b) + (c * 2))"},
                                {"-a ** b ** c * d", "((-(a ** (b ** c))) * d)"},
                                {"a ? b : c ? d : e <= f", "(a ? b : (c ? d : (e <= f)))"},
                                {"f(a, (b)) + g()", "((f(a, b)) + (g()))"}});
    CHECK(!accepts(result, "a < b <= c"));
    CHECK(result.notes == std::vector<std::string>{
                              "assumed: `expr` is the rule of an expression; --rule names another",
                              "assumed: `NUM` is a number", "assumed: `IDENT` is an identifier"});
}

TEST_CASE("import: Yacc shifts where no precedence decides") {
    // The alternative has no token of its own, and so no precedence.
    check_rows(imported("%left '+'\n%left '*'\n%%\ne: NUM | e op e; op: '+' | '*';").grammar,
               {{"1 * 2 + 3", "(1 * (2 + 3))"}});
    // The right edge has the precedence of `:`, and the left edge that of `?`.
    check_rows(
        imported("%left ':'\n%left '+'\n%left '?'\n%%\ne: ID | e '+' e | e '?' e ':' e;").grammar,
        {{"a + b ? c : d + e", "(a + (b ? c : (d + e)))"}});
}

TEST_CASE("import: a rule for each level") {
    const auto result = imported(R"(%%
        assignment: sum | unary '=' assignment;
        sum: product | sum add product;  add: '+' | '-';
        product: unary | product '*' unary;
        unary: power | '-' unary;
        power: postfix | postfix '^' unary;
        postfix: primary | postfix '.' NAME | postfix '[' items ']' | postfix '[' items ',' ']';
        items: assignment | assignment ',' items;
        primary: NAME | INTEGER | "nil" | '(' assignment ')';)");
    check_rows(result.grammar, {{"a = b = c - d + e", "(a = (b = ((c - d) + e)))"},
                                {"-a ^ -b ^ c * nil", "((-(a ^ (-(b ^ c)))) * nil)"},
                                {"-a.b[c, 1,]", "(-((a.b)[c, 1,]))"}});
    CHECK(result.grammar.spec().keywords == std::vector<std::string>{"nil"});
    CHECK(accepts(result, "-a = b"));
    CHECK(!accepts(result, "a + b = c"));
}

TEST_CASE("import: a suffix that only some operands take") {
    const auto result = imported(R"(%left '+'
        %%
        e: NUM | variable | call | group | e '+' e;   prefix: variable | call | group;
        variable: ID | prefix '.' ID;   call: prefix '(' ')' | group '(' ')';   group: '(' e ')';)");
    check_rows(result.grammar, {{"(a)().b + c.d", "(((a()).b) + (c.d))"}});
    CHECK(result.grammar.spec().closed.empty());
}

TEST_CASE("import: a list that no pattern can have leaves its form with one item") {
    const auto result =
        imported("%%\ne: NUM | e '=' e | es '=' e;  es: e | es ',' e;", {.rule = "e"});
    CHECK(result.grammar.find("_ = _") != nullptr);
    CHECK(has_note(result, "`_,* = _` of `e`: a list must stand between two parts"));
}

TEST_CASE("import: a token with no spelling is listed, and can be given one") {
    const std::string text = "%left OR\n%left CMP\n%%\ne: X | e OR e | e CMP e | e '.' X;";
    const auto bare = imported(text);
    CHECK(has_note(bare, "--token OR=TEXT"));
    CHECK(has_note(bare, "--token CMP=TEXT"));
    CHECK(has_note(bare, "left out: the atom `X`"));
    const auto spelled = imported(
        text, {.tokens = {{"OR", {"or else"}}, {"CMP", {"<", ">"}}, {"X", {"<identifier>"}}}});
    check_rows(spelled.grammar, {{"a < b > c or else d.e", "(((a < b) > c) or else (d.e))"}});
    CHECK(spelled.notes.size() == 1);
    CHECK(error_of(text, {.tokens = {{"CNP", {"<"}}}}) ==
          "--token: the file has no token `CNP`; did you mean `CMP`?");
}

TEST_CASE("import: the rule may be named") {
    const std::string text = "%%\nexpr: ID | expr '+' ID | expr '-' ID; type: ID | type '*';";
    CHECK(imported(text, {.rule = "type"}).grammar.find("_ *") != nullptr);
    CHECK(imported(text).grammar.find("_ *") == nullptr);
    CHECK(error_of(text, {.rule = "typ"}) ==
          "--rule: the file has no rule `typ`; did you mean `type`?");
}

TEST_CASE("import: what is left out is listed") {
    const auto result = imported(R"(%left '+'
        %%
        expr: ID | STRING | expr '+' expr | expr '_' expr | '"' ID '"' | ID '.' ID
            | expr "as" type | expr '(' arg ')' | expr '[' expr ID ']' | '{' pairs '}';
        type: ID | type '*';  arg: expr | named;  named: ID '=' expr;
        pairs: expr ':' expr | pairs ',' expr ':' expr;)");
    for (const char* part : {"the atom `STRING`", "the word `_`", "the strings of `expr`",
                             "`<identifier> . <identifier>` of `expr`: they have no operand",
                             "the longer forms of `type`", "`named`: it stands for an operand",
                             "`_ [ _ <identifier> ]` of `expr`: `<identifier>` may start only",
                             "a repeat in `pairs`"}) {
        CHECK_MESSAGE(has_note(result, part), part);
    }
    check_rows(result.grammar, {{"f(a) + {b : c}", "((f(a)) + ({b : c}))"}});
}

TEST_CASE("import: an assignment in the middle of a sum") {
    const std::string text =
        "%right '='\n%left '+'\n%%\ne: ID | e '+' e | target '=' e | e '[' e ']' ;"
        "target: ID | indexed; e: indexed; indexed: e '<' e '>';";
    check_rows(imported(text).grammar, {{"a + b = c + d", "(a + (b = (c + d)))"}});
}

TEST_CASE("import: ANTLR's order of alternatives") {
    const auto result = imported(R"(
        /** A comment. */ grammar Calc;
        options { language = Java; }  tokens { INDENT }
        @parser::members { int f() { return '}'; } }
        start returns [int[] v] @init { f(); } : e EOF ; catch [E x] { } finally { }
        e : l=e '.' ID                            # Member
          | e '(' (args+=e (',' args+=e)*)? ')'   # Call
          | <assoc=right> e '^' e                 # Power
          | op=('-' | NOT)+ e                     # Sign
          | e op=(MUL | '\u00f7') e               # Product
          | e '<' '<' e                           # Shift
          | {on()}? e NOT? IN e                   # Member
          | '(' e ')' # Group | ID # Name | INT # Int ;
        MUL : '*' ;  NOT : N O T ;  IN : [iI] ('n' | 'N') ;
        fragment N : [nN] ; fragment O : [oO] ; fragment T : [tT] ;
        ID : [a-z]+ ; INT : '0'..'9'+ ; TEXT : '"' ~["\]]*? '"' ;
        mode M; WS : [ \t]+ -> channel(HIDDEN), popMode ;)");
    check_rows(result.grammar, {{"- -a.b(c, d) ^ 2 ^ 3", "(-(-(((a.b)(c, d)) ^ (2 ^ 3))))"},
                                {"a * b ÷ c << d NOT in e", "((((a * b) ÷ c) << d) NOT in e)"}});
    CHECK(result.grammar.spec().name == "Calc");
    CHECK(has_note(result, "the predicates of `e` hold"));
    CHECK(has_note(result, "any letter case"));
}

TEST_CASE("import: ANTLR's repeats, and its lexer in another file") {
    const std::string text = R"(parser grammar P; options { tokenVocab = L; }
        expr : sum ('if' sum 'else' expr)? ;
        sum : unary ((PLUS | '-') unary)* ;
        unary : '!'* AWAIT? atom trailer* ;
        trailer : '[' expr ']' | '++' ;
        atom : identifier | NUMBER | '(' expr ')' ;
        identifier : NAME | 'get' ;)";
    const auto result = imported(
        text, {.read_beside = [](const std::string& name) -> Result<std::string> {
            CHECK(name == "L.g4");
            return std::string{"lexer grammar L; PLUS : '+' ; AWAIT : 'await' ; NAME : [a-z]+ ;"};
        }});
    check_rows(result.grammar,
               {{"a - b + c if d else e if f else g", "(((a - b) + c) if d else (e if f else g))"},
                {"await a[1]++ + b", "((await ((a[1])++)) + b)"}});
    CHECK(result.grammar.spec().keywords.empty());
    CHECK(has_note(imported(text), "left out: the file `L.g4`"));
}

json symbol(const char* name) {
    return {{"type", "SYMBOL"}, {"name", name}};
}

json node(const char* type, const std::vector<json>& members) {
    json all = json::array();
    for (const json& member : members) {
        all.push_back(member.is_string() ? json{{"type", "STRING"}, {"value", member}} : member);
    }
    return {{"type", type}, {"members", all}};
}

json around(const char* type, const json& value, const json& content) {
    return {{"type", type}, {"value", value}, {"content", content}};
}

TEST_CASE("import: tree-sitter's named precedences, aliases and tokens") {
    const json e = symbol("_expression");
    const auto infix = [&](const char* type, const json& rank, const json& word) {
        return around(type, rank, node("SEQ", {around("FIELD", "", e), word, e}));
    };
    const json question = {
        {"type", "ALIAS"}, {"named", false}, {"value", "?"}, {"content", symbol("_mark")}};
    const json file = {
        {"word", "id"},
        {"externals", {symbol("_mark")}},
        {"precedences", json::array({json::array({{{"type", "STRING"}, {"value", "member"}},
                                                  symbol("negation"),
                                                  {{"type", "STRING"}, {"value", "plus"}},
                                                  {{"type", "STRING"}, {"value", "if"}}})})},
        {"rules",
         {{"_expression",
           node("CHOICE", {symbol("id"), symbol("negation"), symbol("binary"), symbol("truth")})},
          {"id", {{"type", "PATTERN"}, {"value", "[a-z]+"}}},
          {"truth", around("TOKEN", "", node("CHOICE", {"TRUE", "true"}))},
          {"negation", node("SEQ", {"-", e})},
          {"binary",
           node("CHOICE",
                {infix("PREC_LEFT", "plus", {{"type", "PATTERN"}, {"value", "\\+"}}),
                 infix("PREC_RIGHT", "if", question), infix("PREC", 0, "~"),
                 node("SEQ", {around("PREC", "member", node("SEQ", {e, "."})), symbol("id")})})}}}};
    const auto result = imported(file.dump());
    check_rows(result.grammar,
               {{"-a.b + c + d ? e ? true", "((((-(a.b)) + c) + d) ? (e ? true))"}});
    CHECK(result.grammar.spec().keywords == std::vector<std::string>{"TRUE", "true"});
    CHECK(!result.grammar.spec().ignore_case);
    CHECK(has_note(result, "which the file leaves open"));
}

TEST_CASE("import: a malformed file") {
    const std::vector<std::pair<std::string, std::string>> rows{
        {"", "expected tree-sitter's grammar.json"},
        {"module.exports = grammar({})", "this looks like tree-sitter's grammar.js"},
        {"{\"rules\": ", "line 1, column 11: bad JSON"},
        {R"({"version": 1})", "this JSON has no object `rules`"},
        {R"({"rules": {"a": 1}})", "rules.a: expected a rule"},
        {R"({"rules": {"a": {"type": "SEQ"}}})", "rules.a: a SEQ needs an array `members`"},
        {R"({"rules": {"a": {"type": "LOOP"}}})", "rules.a: unknown type of rule `LOOP`"},
        {R"({"rules": {"a": {"type": "PREC", "value": []}}})", "rules.a: a precedence must be"},
        {R"({"rules": {"a": {"type": "SYMBOL", "name": "b"}}})", "rules.a: no rule is named `b`"},
        {"%%\ne: e '+' e { f(", "line 2, column 12: this `{` is never closed"},
        {"%%\ne: e '+ e\n;", "line 2, column 6: this `'` is never closed"},
        {"%{ %%", "line 1, column 1: this `%{` is never closed"},
        {"/* %% */", "line 1, column 9: expected `%%`"},
        {"%%\ne '+' e;", "line 2, column 1: expected `:` after `e`"},
        {"%%\ne: e + e;", "line 2, column 6: unexpected `+`"},
        {"%%\ne: '-' e %prec ;", "line 2, column 16: expected a token after `%prec`"},
        {"%%\ne: e | f; f: e;", "no rule has an operator"},
        {"grammar G; /* e", "line 1, column 12: this comment is never closed"},
        {"grammar G; e : (e '+' e ;", "line 1, column 12: the rule `e` lacks its `)`"},
        {"grammar G; e : e '+' e", "line 1, column 12: the rule `e` lacks its `;`"},
        {"grammar G; e : A f : B ;", "line 1, column 20: unexpected `:`; end the rule"},
        {"grammar G; e A ;", "line 1, column 12: expected `:` after the rule's name `e`"},
    };
    for (const auto& [text, start] : rows) {
        CHECK(error_of(text).substr(0, start.size()) == start);
    }
}

TEST_CASE("import: a huge file") {
    const auto has = [](const std::string& text, std::string_view part) {
        const std::string error = error_of(text);
        CHECK_MESSAGE(error.find(part) != std::string::npos, error);
    };
    has(std::string(max_grammar_size + 1, ' '), "at most 16 MiB");
    has("{\"rules\": " + std::string(100000, '['), "nested deeper");
    has("grammar G; e : " + std::string(100000, '('), "nested deeper");
    has("grammar G; e : " + times(200001, ". "), "at most 200,000 symbols");
    std::string wide = "%%\ne: ID";
    for (int i = 0; i < 1001; ++i) {
        wide += " | e \"w" + std::to_string(i) + "\" e";
    }
    has(wide, "more than 1000 forms");
}

TEST_CASE("import: long chains and many choices cost no stack and little time") {
    std::string chain = "%%\ne: r0 | e '+' e;";
    for (int i = 0; i < 300; ++i) {
        chain += " r" + std::to_string(i) + ": r" + std::to_string(i + 1) + ';';
    }
    CHECK(imported(chain + " r300: ID | e;").grammar.find("_ + _") != nullptr);
    const auto result = imported("grammar G; e : ID | e '+' e | e " + times(60, "('a' | 'b') ") +
                                 "| e '!' " + times(50000, "? ") + ';');
    CHECK(has_note(result, "too many forms"));
    CHECK(result.grammar.find("_ + _") != nullptr);
}

}  // namespace
