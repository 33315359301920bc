"""What is legal in a grammar, but seldom meant."""

import difflib
from collections import Counter
from collections.abc import Mapping

from core.grammar import Grammar, Rule, Symbol
from core.grammar.digraph import least_solution
from core.grammar.sets import Sets, reachable
from core.notation.assembly import END_MARKERS, Assembled
from core.notation.notes import Notes, Offer, shown
from core.notation.spelling import USUAL_WORDS

_INDICES = "0123456789_₀₁₂₃₄₅₆₇₈₉"
_MOST_COMPARISONS = 20_000
"""Of names with each other, in search of a slip of the pen."""


def warn(assembled: Assembled, sets: Sets, notes: Notes) -> None:
    grammar = assembled.grammar
    _missing_rules(assembled, notes)
    _useless(grammar, sets, notes)
    _cycles(grammar, sets, notes)
    _repeats(grammar, notes)
    _idle_precedence(grammar, notes)


def _line_of(grammar: Grammar, nonterminal: Symbol) -> int | None:
    return grammar.rules[grammar.rules_of[nonterminal][0]].line


def _useless(grammar: Grammar, sets: Sets, notes: Notes) -> None:
    reached = reachable(grammar, range(len(grammar.rules)))
    in_use = {grammar.rules[number].lhs for number in sets.useful}
    called = {symbol for rule in grammar.rules[1:] for symbol in rule.rhs if symbol != rule.lhs}
    is_empty = grammar.rules[0].lhs not in sets.productive
    if is_empty:
        message = f"The language is empty: {shown(grammar.start)} derives no string of terminals."
        notes.add("empty languages", message, _line_of(grammar, grammar.start), warning=True)
    for name in grammar.nonterminals[1:]:
        line = _line_of(grammar, name)
        if name not in reached:
            offers = [Offer(f"Start from {name}", "start", name)] * (name not in called or len(called) < 30)
            message = f"{shown(name)} is unreachable from {shown(grammar.start)}, so its rules are left out."
            notes.add("unreachable symbols", message, line, *offers, warning=True)
        elif name not in sets.productive:
            message = f"{shown(name)} is unproductive: none of its rules ever ends, so they are left out."
            notes.add("unproductive symbols", message, line, warning=True)
        elif name not in in_use and not is_empty:
            message = f"{shown(name)} is unreachable but for rules that never end, so its rules are left out."
            notes.add("unreachable symbols", message, line, warning=True)


def _cycles(grammar: Grammar, sets: Sets, notes: Notes) -> None:
    """A ⇒⁺ A, by rules in which all else can vanish."""
    index = {name: place for place, name in enumerate(grammar.nonterminals)}
    steps: dict[Symbol, dict[Symbol, Rule]] = {name: {} for name in index}
    for rule in grammar.rules:
        solid = [symbol for symbol in rule.rhs if symbol not in sets.nullable]
        for symbol in (solid or rule.rhs) if len(solid) <= 1 else ():
            if symbol in index:
                steps[rule.lhs].setdefault(symbol, rule)
    edges = [[index[target] for target in targets] for targets in steps.values()]
    derived = least_solution([sum(1 << target for target in targets) for targets in edges], edges)
    told: set[int] = set()  # The members of one cycle all derive the same.
    for name, place in index.items():
        if derived[place] >> place & 1 and derived[place] not in told:
            told.add(derived[place])
            way = _way_back(steps, name) if notes.wants("cycles") else [name, name]
            message = f"The cycle {shown(' ⇒ '.join(way), 80)} gives some inputs endlessly many trees."
            first = steps[name].get(way[1])
            notes.add("cycles", message, first.line if first else None, warning=True)


def _way_back(steps: Mapping[Symbol, Mapping[Symbol, Rule]], name: Symbol) -> list[Symbol]:
    came_from: dict[Symbol, Symbol] = {}
    order = [name]
    for source in order:
        for target in steps[source]:
            if target not in came_from:
                came_from[target] = source
                order.append(target)
    way = [name, came_from[name]]
    while way[-1] != name:
        way.append(came_from[way[-1]])
    return way[::-1]


def _repeats(grammar: Grammar, notes: Notes) -> None:
    seen: dict[tuple[Symbol, tuple[Symbol, ...]], int] = {}
    for number, rule in enumerate(grammar.rules):
        if (earlier := seen.setdefault((rule.lhs, rule.rhs), number)) != number:
            message = f"Rule {number}, {shown(str(rule))}, repeats rule {earlier}. Delete one of them."
            notes.add("repeated rules", message, rule.line, warning=True)


def _idle_precedence(grammar: Grammar, notes: Notes) -> None:
    for rule in grammar.rules:
        if rule.prec is not None and rule.prec not in grammar.level_of:
            message = (
                f"{shown(rule.prec)} after `%prec` has no precedence. Give it one with `%left` or `%right`."
            )
            notes.add("precedences", message, rule.line, warning=True)


def _shape(name: Symbol) -> str:
    letters = name.rstrip("'" + _INDICES)
    if not letters[:1].isalpha():
        return "mark"
    if letters[0].isupper():
        return "CAPITALS" if len(letters) > 1 and letters.isupper() else "Capital"
    return "lower"


def _missing_rules(assembled: Assembled, notes: Notes) -> None:
    """A terminal that is written as the nonterminals are, or nearly as one of them, may lack its rules."""
    grammar = assembled.grammar
    heads = {
        name.strip("<>").lower(): name for name in reversed(grammar.nonterminals[1:] or grammar.nonterminals)
    }
    bare = [t for t in grammar.terminals[:-1] if t not in assembled.sure_terminals and t not in END_MARKERS]
    usual = Counter(map(_shape, (grammar.start, *heads.values()))).most_common(1)[0][0]
    quotes_words = any(_shape(name) != "mark" for name in assembled.sure_terminals)
    names_tokens = any(_shape(name) == "CAPITALS" for name in bare)
    first_use = {symbol: rule for rule in reversed(grammar.rules) for symbol in rule.rhs}
    comparisons = 0
    for name in bare:
        shape, rule = _shape(name), first_use[name]
        looks_so = name in assembled.sure_nonterminals or (name.endswith("'") and shape != "mark")
        if shape == usual != "lower":
            looks_so |= shape != "mark" and (shape == "Capital" or name.lower() not in USUAL_WORDS)
        elif shape == usual and (quotes_words or names_tokens):
            looks_so |= name not in USUAL_WORDS or name in ("expr", "exp", "stmt")
        meant = heads.get(name.lower()) if len(name) > 1 and shape != "CAPITALS" else None
        if name != rule.lhs == name.rstrip(_INDICES):  # `e → e1 + e2` only tells two uses apart.
            meant = rule.lhs
        if (
            meant is None
            and len(name) < 60
            and comparisons < _MOST_COMPARISONS
            and (looks_so or (len(name) > 3 and shape == usual))
        ):
            comparisons += len(heads)
            close = difflib.get_close_matches(name.lower(), heads, 2, 0.6 if looks_so else 0.8)
            close = [head for head in close if not head.startswith(f"{name.lower()}_")]  # EBNF's helpers
            meant = heads[close[0]] if close else None
        # `Number → number` and `<if> ::= if …` name a nonterminal after its terminal.
        is_namesake = (
            meant == rule.lhs
            and name.lower() == rule.lhs.strip("<>").lower()
            and (len(rule.rhs) == 1 or name in USUAL_WORDS)
        )
        if looks_so or (meant and not is_namesake and name not in USUAL_WORDS - {"expr", "exp", "stmt"}):
            hint = f" Did you mean {shown(meant)}?" if meant else ""
            notes.add(
                "names without rules",
                f"{shown(name)} has no rule, so it is a terminal.{hint}",
                rule.line,
                warning=True,
            )
