%token NUM

%nonassoc '<'
%left '+' '-'
%left '*'
%precedence NEG

%%
exp: exp '<' exp       { $$ = $1 < $3; }
   | exp '+' exp       { $$ = $1 + $3; }
   | exp '-' exp       { $$ = $1 - $3; }
   | exp '*' exp       { $$ = $1 * $3; }
   | '-' exp %prec NEG { $$ = -$2; }
   | NUM
   ;
