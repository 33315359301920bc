"""Context-free grammars, and what can be said about one without building a parser."""

from core.grammar.rules import EMPTY, ERROR, Associativity, Grammar, Level, Rule, Symbol, TerminalSet

__all__ = ["EMPTY", "ERROR", "Associativity", "Grammar", "Level", "Rule", "Symbol", "TerminalSet"]
