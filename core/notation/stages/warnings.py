"""Warns about what is legal in a grammar, but is seldom what the writer meant."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from core.grammar import Grammar, Rule, Symbol
from core.grammar.digraph import least_solution
from core.grammar.sets import Sets, compute_sets, reachable
from core.notation.notes import Notes, Offer, shown
from core.notation.stages.assembly import Assembled
from core.notation.stages.missing_rules import warn_about_missing_rules

_UNREACHABLE = "{name} is unreachable from the start symbol {start}, so its rules are not used."
_UNPRODUCTIVE = "{name} is unproductive, because it derives no string of terminals. Its rules are not used."
_BEHIND_UNPRODUCTIVE = (
    "{name} is reachable only through rules that derive no string of terminals, so its rules are not used."
)
_CYCLE = "The grammar has the cycle {derivation}, so an input can have infinitely many parse trees."
_UNUSED_CYCLE = "The grammar has the cycle {derivation}, but no sentence is derived through it."

_SMALL_GRAMMAR_SYMBOLS = 30
_MAX_CYCLE_TEXT = 80

_UnitSteps: TypeAlias = Mapping[Symbol, Mapping[Symbol, Rule]]
"""`steps[A][B]` is the first rule by which A derives B alone."""


def add_warnings(assembled: Assembled, notes: Notes) -> None:
    """Add every warning that applies to the grammar. None of them stops a table from being built."""
    grammar = assembled.grammar
    sets = compute_sets(grammar)
    warn_about_missing_rules(assembled, notes)
    _warn_about_empty_language(grammar, sets, notes)
    _warn_about_useless_symbols(grammar, sets, notes)
    _warn_about_cycles(grammar, sets, notes)
    _warn_about_repeated_rules(grammar, notes)
    _warn_about_undeclared_precedence(grammar, notes)


def _warn_about_empty_language(grammar: Grammar, sets: Sets, notes: Notes) -> None:
    if _is_language_empty(grammar, sets):
        start = shown(grammar.start)
        message = f"The language is empty, because the start symbol {start} derives no string of terminals."
        notes.warn("the empty language", message, _first_line_of(grammar, grammar.start))


def _is_language_empty(grammar: Grammar, sets: Sets) -> bool:
    return grammar.rules[0].lhs not in sets.productive


def _warn_about_useless_symbols(grammar: Grammar, sets: Sets, notes: Notes) -> None:
    """A nonterminal is useless if it takes part in the derivation of no sentence."""
    useful = _useful_nonterminals(grammar, sets)
    useless = [name for name in grammar.nonterminals[1:] if name not in useful]
    if not useless:
        return
    reached = reachable(grammar, range(len(grammar.rules)))
    possible_starts = _possible_start_symbols(grammar)
    for name in useless:
        line = _first_line_of(grammar, name)
        if name not in reached:
            message = _UNREACHABLE.format(name=shown(name), start=shown(grammar.start))
            offers = []
            if name in possible_starts:
                offers.append(Offer(f"Start from {name}", "start", name))
            notes.warn("unreachable symbols", message, line, *offers)
        elif name not in sets.productive:
            notes.warn("unproductive symbols", _UNPRODUCTIVE.format(name=shown(name)), line)
        elif not _is_language_empty(grammar, sets):
            notes.warn("unreachable symbols", _BEHIND_UNPRODUCTIVE.format(name=shown(name)), line)


def _useful_nonterminals(grammar: Grammar, sets: Sets) -> set[Symbol]:
    return {grammar.rules[number].lhs for number in sets.useful}


def _first_line_of(grammar: Grammar, nonterminal: Symbol) -> int | None:
    first_rule = grammar.rules_of[nonterminal][0]
    return grammar.rules[first_rule].line


def _possible_start_symbols(grammar: Grammar) -> set[Symbol]:
    """Return the nonterminals that are worth offering, in case the writer put the start symbol further down.

    In a large grammar, these are only the ones that no other nonterminal uses.
    """
    used: set[Symbol] = set()
    for rule in grammar.rules[1:]:
        used.update(symbol for symbol in rule.rhs if symbol != rule.lhs)
    if len(used) < _SMALL_GRAMMAR_SYMBOLS:
        return set(grammar.nonterminals)
    return set(grammar.nonterminals) - used


def _warn_about_cycles(grammar: Grammar, sets: Sets, notes: Notes) -> None:
    """A cycle is a derivation A ⇒⁺ A. A parse tree that contains A can repeat it any number of times."""
    useful = _useful_nonterminals(grammar, sets)
    steps = _unit_steps(grammar, sets)
    for name in _one_member_of_each_cycle(steps):
        if not notes.has_room("cycles"):
            notes.count_hidden("cycles")
            continue
        cycle = _shortest_cycle(steps, name)
        derivation = shown(" ⇒ ".join(cycle), _MAX_CYCLE_TEXT)
        template = _CYCLE if name in useful else _UNUSED_CYCLE
        message = template.format(derivation=derivation)
        first_rule = steps[name][cycle[1]]
        notes.warn("cycles", message, first_rule.line)


def _unit_steps(grammar: Grammar, sets: Sets) -> _UnitSteps:
    """A derives B alone by a rule A → α B β in which α and β derive ε."""
    steps: dict[Symbol, dict[Symbol, Rule]] = {name: {} for name in grammar.nonterminals}
    for rule in grammar.rules:
        not_nullable = [symbol for symbol in rule.rhs if symbol not in sets.nullable]
        if len(not_nullable) > 1:
            continue
        # One symbol that is not nullable must be the one that remains. Otherwise any symbol may remain.
        remaining: Sequence[Symbol] = not_nullable or rule.rhs
        for symbol in remaining:
            if symbol in steps:
                steps[rule.lhs].setdefault(symbol, rule)
    return steps


def _one_member_of_each_cycle(steps: _UnitSteps) -> list[Symbol]:
    """Return the first nonterminal of each group whose members all derive each other."""
    number_of = {name: number for number, name in enumerate(steps)}
    successors = []
    # Each set of nonterminals is a bit set here, because that is what `least_solution` works on.
    in_one_step = []
    for targets in steps.values():
        numbers = [number_of[target] for target in targets]
        successors.append(numbers)
        in_one_step.append(sum(1 << number for number in numbers))
    in_any_steps = least_solution(in_one_step, successors)

    # The members of one group derive the same set, so that set identifies the group.
    first_members: dict[int, Symbol] = {}
    for name, number in number_of.items():
        derived = in_any_steps[number]
        if derived & (1 << number):
            first_members.setdefault(derived, name)
    return list(first_members.values())


def _shortest_cycle(steps: _UnitSteps, name: Symbol) -> list[Symbol]:
    """Return a shortest derivation from `name` back to itself, found by a breadth-first search."""
    came_from: dict[Symbol, Symbol] = {}
    queue = [name]
    for current in queue:
        for target in steps[current]:
            if target not in came_from:
                came_from[target] = current
                queue.append(target)
    cycle = [name, came_from[name]]
    while cycle[-1] != name:
        cycle.append(came_from[cycle[-1]])
    cycle.reverse()
    return cycle


def _warn_about_repeated_rules(grammar: Grammar, notes: Notes) -> None:
    first_numbers: dict[tuple[Symbol, tuple[Symbol, ...]], int] = {}
    for number, rule in enumerate(grammar.rules):
        first_number = first_numbers.setdefault((rule.lhs, rule.rhs), number)
        if first_number != number:
            message = f"Rule {number}, {shown(str(rule))}, repeats rule {first_number}. Delete one of them."
            notes.warn("repeated rules", message, rule.line)


def _warn_about_undeclared_precedence(grammar: Grammar, notes: Notes) -> None:
    for rule in grammar.rules:
        if rule.prec is not None and rule.prec not in grammar.level_of:
            message = (
                f"{shown(rule.prec)} follows `%prec`, but it has no precedence. "
                "Declare its precedence with `%left` or `%right`."
            )
            notes.warn("precedence", message, rule.line)
