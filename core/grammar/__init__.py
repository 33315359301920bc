"""Context-free grammars, and what can be said about one without building a parser.

rules          symbols, rules, precedence declarations and the grammar itself
terminal_set   sets of terminals
sets           useful rules, nullable nonterminals, FIRST and FOLLOW
first_k        FIRSTₖ, for the methods that look at more than one token
digraph        solves the equations that define FIRST and FOLLOW
derivations    parse trees and rightmost derivations
sentences      short sentences of a grammar
"""

from core.grammar.rules import EMPTY, ERROR, Associativity, Grammar, Level, Rule, Symbol
from core.grammar.terminal_set import TerminalSet

__all__ = ["EMPTY", "ERROR", "Associativity", "Grammar", "Level", "Rule", "Symbol", "TerminalSet"]
