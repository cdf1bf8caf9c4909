/* Arithmetic as in Python, with one mistake. */
%token NUMBER NAME STRING
%token SHL "<<" SHR

%left '&'
%left '+' '-'
%left SHL SHR
%left '*' '/'
%precedence NEGATE

%%

expr: NUMBER | NAME | STRING | '(' expr ')'
    | NAME '(' arguments ')'
    | '-' expr %prec NEGATE
    | expr '*' expr | expr '/' expr
    | expr '+' expr | expr '-' expr
    | expr SHL expr | expr SHR expr
    | expr '&' expr
    ;

arguments: expr | arguments ',' expr ;
