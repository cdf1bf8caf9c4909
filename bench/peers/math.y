// The `math` grammar for Bison, with its scanner for re2c.

%define api.prefix {math_}
%define api.pure full
%define api.token.raw
%define api.value.type {bench::Value}
%param {bench::Scanner scanner}
%parse-param {bench::NodeWriter out} {std::size_t& count}
%expect 0

%code requires {
#include "peers/bison.hpp"
#include "peers/peers.hpp"
#define MATH_STYPE_IS_TRIVIAL 1
}

%code {
using bench::Form;
using enum bench::Symbol;

[[gnu::always_inline]] static inline int math_lex(bench::Value* value, bench::Scanner& scanner);

static void math_error(bench::Scanner, bench::NodeWriter, std::size_t&, const char*) {}
}

%initial-action { static_cast<void>(yynerrs); }  // or Clang warns that it is unused

%token <span> NUMBER IDENTIFIER OPEN_PAREN CLOSE_PAREN CLOSE_BRACKET BANG
%token <op> COMPARE ADD MULTIPLY POWER
%token COMMA COLON
%type <start> expr
%type <form> links

%right QUESTION COLON
%precedence CHAIN_END
%left COMPARE
%left ADD
%left MULTIPLY
%precedence SIGN
%right POWER
%precedence OPEN_PAREN OPEN_BRACKET BANG

%%

input: expr { count = out.size(); }

expr
  : NUMBER                      { $$ = out.add_atom(number, $1.begin, $1.end); }
  | IDENTIFIER                  { $$ = out.add_atom(identifier, $1.begin, $1.end); }
  | OPEN_PAREN expr CLOSE_PAREN { $$ = out.add(Form::group, open_paren, {$1.begin, $2.first}, $3.end); }
  | expr OPEN_PAREN CLOSE_PAREN           { $$ = out.add(Form::suffix, open_paren, $1, $3.end); }
  | expr OPEN_PAREN arguments CLOSE_PAREN { $$ = out.add(Form::suffix, open_paren, $1, $4.end); }
  | expr OPEN_BRACKET expr CLOSE_BRACKET  { $$ = out.add(Form::suffix, open_bracket, $1, $4.end); }
  | expr BANG                             { $$ = out.add(Form::suffix, bang, $1, $2.end); }
  | expr POWER expr                       { $$ = out.add(Form::infix, $2.symbol, $1); }
  | ADD expr %prec SIGN         { $$ = out.add(Form::prefix, $1.symbol, {$1.begin, $2.first}); }
  | expr MULTIPLY expr                    { $$ = out.add(Form::infix, $2.symbol, $1); }
  | expr ADD expr                         { $$ = out.add(Form::infix, $2.symbol, $1); }
  | expr COMPARE links %prec CHAIN_END    { $$ = out.add($3, $2.symbol, $1); }
  | expr QUESTION expr COLON expr         { $$ = out.add(Form::infix, question, $1); }

links
  : expr %prec COMPARE { $$ = Form::infix; }
  | links COMPARE expr { $$ = Form::chain; }

arguments: expr | arguments COMMA expr

%%

static inline int math_lex(bench::Value* value, bench::Scanner& scanner) {
    for (;;) {
        scanner.lexeme = scanner.cursor;
        const unsigned char* marker = nullptr;
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = scanner.cursor;
        re2c:define:YYMARKER = marker;

        digits = [0-9] ("_"? [0-9])*;
        decimal = (digits ("." digits?)? | "." digits) ('e' [+-]? digits)?;
        hex = '0x' [0-9a-fA-F] ("_"? [0-9a-fA-F])*;

        [ \t-\r]+               { continue; }
        decimal | hex           { return scanner.span(*value, NUMBER); }
        [a-zA-Z_] [a-zA-Z_0-9]* { return scanner.span(*value, IDENTIFIER); }
        "("    { return scanner.span(*value, OPEN_PAREN); }
        ")"    { return scanner.span(*value, CLOSE_PAREN); }
        "["    { return OPEN_BRACKET; }
        "]"    { return scanner.span(*value, CLOSE_BRACKET); }
        "!"    { return scanner.span(*value, BANG); }
        ","    { return COMMA; }
        "?"    { return QUESTION; }
        ":"    { return COLON; }
        "^"    { return scanner.op(*value, POWER, caret); }
        "**"   { return scanner.op(*value, POWER, star_star); }
        "*"    { return scanner.op(*value, MULTIPLY, star); }
        "/"    { return scanner.op(*value, MULTIPLY, slash); }
        "%"    { return scanner.op(*value, MULTIPLY, percent); }
        "+"    { return scanner.op(*value, ADD, plus); }
        "-"    { return scanner.op(*value, ADD, minus); }
        "<"    { return scanner.op(*value, COMPARE, less); }
        "<="   { return scanner.op(*value, COMPARE, less_equal); }
        ">"    { return scanner.op(*value, COMPARE, greater); }
        ">="   { return scanner.op(*value, COMPARE, greater_equal); }
        "=="   { return scanner.op(*value, COMPARE, equal); }
        "!="   { return scanner.op(*value, COMPARE, not_equal); }
        "\x00" { return scanner.at_end() ? MATH_EOF : MATH_UNDEF; }
        *      { return MATH_UNDEF; }
        */
    }
}

std::size_t bench::bison_math(std::string_view text, Node* nodes) {
    std::size_t count = 0;
    return math_parse(Scanner{text}, NodeWriter{nodes}, count) == 0 ? count : 0;
}

std::size_t bench::scan_math(std::string_view text) {
    return count_lexemes<math_lex, MATH_EOF, MATH_UNDEF>(text);
}
