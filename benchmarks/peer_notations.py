"""Writes a grammar for the other parser generators, with symbol names that all of them accept."""

import types

from core import Grammar, Symbol


class PortableGrammar:
    """The terminals are renamed to T0, T1 and so on, and the nonterminals to n0, n1 and so on."""

    start = "n0"

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        terminals = list(grammar.terminals)
        for level in grammar.precedence:
            terminals += level.terminals
        self.names: dict[Symbol, str] = {}
        for terminal in terminals:
            self.names.setdefault(terminal, f"T{len(self.names)}")
        self.tokens = list(self.names.values())
        for number, nonterminal in enumerate(grammar.nonterminals):
            self.names[nonterminal] = f"n{number}"

    def right_side(self, number: int) -> str:
        return " ".join(self.names[symbol] for symbol in self.grammar.right_side(number))

    def alternatives(self) -> dict[str, list[str]]:
        """Return the right sides of each nonterminal."""
        alternatives = {}
        for nonterminal, numbers in self.grammar.rules_of.items():
            alternatives[self.names[nonterminal]] = [self.right_side(number) for number in numbers]
        return alternatives

    def as_yacc(self) -> str:
        """Return a yacc file that uses none of Bison's extensions."""
        lines = ["%token " + " ".join(self.tokens)]
        for level in self.grammar.precedence:
            directive = level.associativity.replace("precedence", "nonassoc")
            lines.append(f"%{directive} " + " ".join(self.names[terminal] for terminal in level.terminals))
        lines.append("%%")
        for number, rule in enumerate(self.grammar.rules):
            line = f"{self.names[rule.lhs]}: {self.right_side(number)}"
            if rule.prec is not None and rule.prec in self.names:
                line += f" %prec {self.names[rule.prec]}"
            lines.append(line + ";")
        return "\n".join(lines) + "\n"

    def as_lark(self) -> str:
        lines = [f"{lhs}: {' | '.join(right_sides)}" for lhs, right_sides in self.alternatives().items()]
        lines += [f'{token}: "{token};"' for token in self.tokens]
        return "\n".join(lines) + "\n"

    def as_ply_module(self) -> types.SimpleNamespace:
        """PLY reads the rules of each nonterminal from the docstring of a function."""
        module = types.SimpleNamespace(tokens=self.tokens, start=self.start, __file__=__file__)
        for lhs, right_sides in self.alternatives().items():

            def action(production: object) -> None: ...

            action.__doc__ = f"{lhs} : " + "\n| ".join(right_sides)
            setattr(module, f"p_{lhs}", action)
        return module
