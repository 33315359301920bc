"""A grammar of the size of a homework: 20 rules and 45 states, with a dangling else."""

STATEMENTS = """\
program -> stmts
stmts -> stmts stmt | stmt
stmt -> id := expr ; | if cond then stmt | if cond then stmt else stmt \
| while cond do stmt | begin stmts end | print expr ;
cond -> expr < expr | expr = expr
expr -> expr + term | expr - term | term
term -> term * factor | term / factor | factor
factor -> ( expr ) | id | num
"""
PROGRAM = "while id < num do begin id := id + num * id ; print id ; end"
