// The `c` grammar for Bison, with its scanner for re2c.

%define api.prefix {c_}
%define api.pure full
%define api.token.raw
%define api.value.type {bench::Value}
%param {bench::Scanner scanner}
%parse-param {bench::NodeWriter out} {std::size_t& count}
%expect 0

%code requires {
#include "peers/bison.hpp"
#include "peers/peers.hpp"
#define C_STYPE_IS_TRIVIAL 1
}

%code {
using bench::Form;
using enum bench::Symbol;

[[gnu::always_inline]] static inline int c_lex(bench::Value* value, bench::Scanner& scanner);

static void c_error(bench::Scanner, bench::NodeWriter, std::size_t&, const char*) {}
}

%initial-action { static_cast<void>(yynerrs); }  // or Clang warns that it is unused

%token <span> NUMBER IDENTIFIER STRING CHARACTER OPEN_PAREN CLOSE_PAREN CLOSE_BRACKET
%token <op> MEMBER STEP PREFIX STAR DIVIDE ADD SHIFT COMPARE EQUAL AMPERSAND ASSIGN
%type <start> list expr

%right ASSIGN
%right QUESTION COLON
%left OR_OR
%left AND_AND
%left BAR
%left CARET
%left AMPERSAND
%left EQUAL
%left COMPARE
%left SHIFT
%left ADD
%left STAR DIVIDE
%precedence PREFIX
%precedence OPEN_PAREN OPEN_BRACKET MEMBER STEP
%token COMMA

%%

input: list { count = out.size(); }

list
  : expr
  | list COMMA expr { $$ = out.add(Form::infix, comma, $1); }

expr
  : NUMBER                      { $$ = out.add_atom(number, $1.begin, $1.end); }
  | IDENTIFIER                  { $$ = out.add_atom(identifier, $1.begin, $1.end); }
  | STRING                      { $$ = out.add_atom(string, $1.begin, $1.end); }
  | CHARACTER                   { $$ = out.add_atom(character, $1.begin, $1.end); }
  | OPEN_PAREN list CLOSE_PAREN { $$ = out.add(Form::group, open_paren, {$1.begin, $2.first}, $3.end); }
  | expr OPEN_PAREN CLOSE_PAREN           { $$ = out.add(Form::suffix, open_paren, $1, $3.end); }
  | expr OPEN_PAREN arguments CLOSE_PAREN { $$ = out.add(Form::suffix, open_paren, $1, $4.end); }
  | expr OPEN_BRACKET list CLOSE_BRACKET  { $$ = out.add(Form::suffix, open_bracket, $1, $4.end); }
  | expr MEMBER IDENTIFIER      { $$ = out.add(Form::suffix, $2.symbol, $1, $3.end); }
  | expr STEP                   { $$ = out.add(Form::suffix, $2.symbol, $1, $2.begin + 2); }
  | PREFIX expr                 { $$ = out.add(Form::prefix, $1.symbol, {$1.begin, $2.first}); }
  | STEP expr %prec PREFIX      { $$ = out.add(Form::prefix, $1.symbol, {$1.begin, $2.first}); }
  | ADD expr %prec PREFIX       { $$ = out.add(Form::prefix, $1.symbol, {$1.begin, $2.first}); }
  | STAR expr %prec PREFIX      { $$ = out.add(Form::prefix, star, {$1.begin, $2.first}); }
  | AMPERSAND expr %prec PREFIX { $$ = out.add(Form::prefix, ampersand, {$1.begin, $2.first}); }
  | expr STAR expr              { $$ = out.add(Form::infix, star, $1); }
  | expr DIVIDE expr            { $$ = out.add(Form::infix, $2.symbol, $1); }
  | expr ADD expr               { $$ = out.add(Form::infix, $2.symbol, $1); }
  | expr SHIFT expr             { $$ = out.add(Form::infix, $2.symbol, $1); }
  | expr COMPARE expr           { $$ = out.add(Form::infix, $2.symbol, $1); }
  | expr EQUAL expr             { $$ = out.add(Form::infix, $2.symbol, $1); }
  | expr AMPERSAND expr         { $$ = out.add(Form::infix, ampersand, $1); }
  | expr CARET expr             { $$ = out.add(Form::infix, caret, $1); }
  | expr BAR expr               { $$ = out.add(Form::infix, bar, $1); }
  | expr AND_AND expr           { $$ = out.add(Form::infix, and_and, $1); }
  | expr OR_OR expr             { $$ = out.add(Form::infix, or_or, $1); }
  | expr QUESTION list COLON expr { $$ = out.add(Form::infix, question, $1); }
  | expr ASSIGN expr            { $$ = out.add(Form::infix, $2.symbol, $1); }

arguments: expr | arguments COMMA expr

%%

static inline int c_lex(bench::Value* value, bench::Scanner& scanner) {
    for (;;) {
        scanner.lexeme = scanner.cursor;
        const unsigned char* marker = nullptr;
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = scanner.cursor;
        re2c:define:YYMARKER = marker;

        decimal = ([0-9]+ ("." [0-9]*)? | "." [0-9]+) ('e' [+-]? [0-9]+)?;
        hex = '0x' [0-9a-fA-F]+;
        escape = "\\" [^\x00];
        comment = "/*" ([^*\x00] | "*"+ [^/*\x00])* "*"+ "/" | "//" [^\n\x00]*;

        [ \t-\r]+ | comment                 { continue; }
        (decimal | hex) [uUlLfF]*           { return scanner.span(*value, NUMBER); }
        "sizeof"                            { return scanner.op(*value, PREFIX, size_of); }
        [a-zA-Z_] [a-zA-Z_0-9]*             { return scanner.span(*value, IDENTIFIER); }
        ["] ([^"\\\n\x00] | escape)* ["]    { return scanner.span(*value, STRING); }
        ['] ([^'\\\n\x00] | escape)* [']    { return scanner.span(*value, CHARACTER); }
        "("    { return scanner.span(*value, OPEN_PAREN); }
        ")"    { return scanner.span(*value, CLOSE_PAREN); }
        "["    { return OPEN_BRACKET; }
        "]"    { return scanner.span(*value, CLOSE_BRACKET); }
        ","    { return COMMA; }
        "?"    { return QUESTION; }
        ":"    { return COLON; }
        "^"    { return CARET; }
        "|"    { return BAR; }
        "&&"   { return AND_AND; }
        "||"   { return OR_OR; }
        "."    { return scanner.op(*value, MEMBER, dot); }
        "->"   { return scanner.op(*value, MEMBER, arrow); }
        "++"   { return scanner.op(*value, STEP, increment); }
        "--"   { return scanner.op(*value, STEP, decrement); }
        "!"    { return scanner.op(*value, PREFIX, bang); }
        "~"    { return scanner.op(*value, PREFIX, tilde); }
        "*"    { return scanner.op(*value, STAR, star); }
        "/"    { return scanner.op(*value, DIVIDE, slash); }
        "%"    { return scanner.op(*value, DIVIDE, percent); }
        "+"    { return scanner.op(*value, ADD, plus); }
        "-"    { return scanner.op(*value, ADD, minus); }
        "<<"   { return scanner.op(*value, SHIFT, shift_left); }
        ">>"   { return scanner.op(*value, SHIFT, shift_right); }
        "<"    { return scanner.op(*value, COMPARE, less); }
        "<="   { return scanner.op(*value, COMPARE, less_equal); }
        ">"    { return scanner.op(*value, COMPARE, greater); }
        ">="   { return scanner.op(*value, COMPARE, greater_equal); }
        "=="   { return scanner.op(*value, EQUAL, equal); }
        "!="   { return scanner.op(*value, EQUAL, not_equal); }
        "&"    { return scanner.op(*value, AMPERSAND, ampersand); }
        "="    { return scanner.op(*value, ASSIGN, assign); }
        "+="   { return scanner.op(*value, ASSIGN, plus_assign); }
        "-="   { return scanner.op(*value, ASSIGN, minus_assign); }
        "*="   { return scanner.op(*value, ASSIGN, star_assign); }
        "/="   { return scanner.op(*value, ASSIGN, slash_assign); }
        "%="   { return scanner.op(*value, ASSIGN, percent_assign); }
        "^="   { return scanner.op(*value, ASSIGN, caret_assign); }
        "&="   { return scanner.op(*value, ASSIGN, ampersand_assign); }
        "|="   { return scanner.op(*value, ASSIGN, bar_assign); }
        "<<="  { return scanner.op(*value, ASSIGN, shift_left_assign); }
        ">>="  { return scanner.op(*value, ASSIGN, shift_right_assign); }
        "\x00" { return scanner.at_end() ? C_EOF : C_UNDEF; }
        *      { return C_UNDEF; }
        */
    }
}

std::size_t bench::bison_c(std::string_view text, Node* nodes) {
    std::size_t count = 0;
    return c_parse(Scanner{text}, NodeWriter{nodes}, count) == 0 ? count : 0;
}

std::size_t bench::scan_c(std::string_view text) {
    return count_lexemes<c_lex, C_EOF, C_UNDEF>(text);
}
