"""Makes a grammar of a draft: gives each symbol a name of its own, and settles rule 0 and the end marker."""

from collections import Counter
from collections.abc import Container, Iterator
from dataclasses import dataclass
from itertools import chain, count

from core.errors import GrammarError
from core.grammar import Grammar, Level, Rule, Symbol
from core.notation.draft import Draft, Name
from core.notation.notes import Notes, Offer, Question, shown

END_MARKERS = ("$", "eof", "EOF", "⊣", "$end")


@dataclass(frozen=True)
class Assembled:
    grammar: Grammar
    sure_terminals: frozenset[Symbol]
    sure_nonterminals: frozenset[Symbol]


def assemble(draft: Draft, start: Symbol | None, augment: bool | None, notes: Notes) -> Assembled:
    names = _names(draft)
    rules = [
        Rule(
            names[rule.lhs],
            tuple([names[name] for name in rule.rhs]),
            rule.line,
            rule.prec and names[rule.prec],
        )
        for rule in draft.rules
    ]
    first, taken = rules[0], set(names.values())
    uses = Counter(symbol for rule in rules for symbol in rule.rhs)
    start = _start(draft, names, start, notes)

    heads = Counter(rule.lhs for rule in rules)
    declared_end = names[draft.end] if draft.end and names[draft.end] not in heads else None
    last = first.rhs[-1] if len(first.rhs) > 1 else None
    marker = (
        last
        if last and (last in END_MARKERS or last == declared_end) and uses[last] == 1 and last not in heads
        else None
    )
    is_marked = bool(marker) or draft.numbered_from_zero or first.lhs.endswith("'")
    could_serve = is_marked and heads[first.lhs] == 1 and not uses[first.lhs] and not draft.is_yacc
    serves = (
        could_serve
        and (start == first.lhs or first.rhs[: -1 if marker else None] == (start,))
        and not augment
    )
    if serves:
        also = f", and {shown(marker)} marks the end" if marker else ""
        notes.once(
            "rule 0",
            f"This rule is taken as rule 0{also}.",
            first.line,
            Offer("Augment anyway", "augment", True),
        )
    else:
        if could_serve and augment:
            offer = Offer("Take this rule as rule 0", "augment", None)
            notes.once("rule 0", "A rule 0 is added above this rule.", first.line, offer)
        goal = next(name for name in _primed(start.strip("<>")) if name not in taken)
        rules.insert(0, Rule(goal, (start,)))

    end = (marker if serves else None) or declared_end or _free_end_marker(taken, rules, draft.is_yacc, notes)
    terminals = uses.keys() - heads.keys()
    spellings = [(text, names[name]) for text, name in draft.spellings if names.get(name) in terminals]
    spellings += (
        (name.text, symbol) for name, symbol in names.items() if symbol != name.text and symbol in terminals
    )
    grammar = Grammar(
        tuple(rules), end, tuple(spellings), _levels(draft, names, heads, notes), draft.default_precedence
    )
    sure = (
        frozenset(names[name] for name in group if name in names)
        for group in (draft.sure_terminals, draft.sure_nonterminals)
    )
    return Assembled(grammar, *sure)


def _names(draft: Draft) -> dict[Name, Symbol]:
    """A symbol keeps its quotes or angle brackets only if it would otherwise share its name."""
    in_rules = (name for rule in draft.rules for name in (rule.lhs, *rule.rhs, rule.prec))
    everyone = dict.fromkeys(
        filter(None, (*in_rules, *(name for level in draft.levels for name in level.names), draft.end))
    )
    sharing = Counter(name.text for name in everyone)
    names = {name: name.text for name in everyone if not name.dress or sharing[name.text] == 1}
    taken = set(names.values())
    for name in everyone:
        if name not in names:
            dressed = f"{name.dress}{name.text}{'>' if name.dress == '<' else name.dress}"
            names[name] = (
                dressed if dressed not in taken else next(n for n in _primed(dressed) if n not in taken)
            )
            taken.add(names[name])
    return names


def _primed(name: Symbol) -> Iterator[Symbol]:
    return (name + "'" * primes for primes in count(1))


def _start(draft: Draft, names: dict[Name, Symbol], chosen: Symbol | None, notes: Notes) -> Symbol:
    heads = dict.fromkeys(rule.lhs for rule in draft.rules)
    if draft.start and draft.start not in heads:
        message = f"The start symbol {shown(draft.start.text)} has no rule. Give it one, or name another."
        raise GrammarError(message, draft.start_line, 1)
    usual = names[draft.start or draft.rules[0].lhs]
    if not chosen:
        return usual
    back = Offer(f"Start from {usual}", "start", None)
    symbol = next(
        (names[head] for head in heads if chosen in (names[head], head.text, f"<{head.text}>")), None
    )
    if symbol is None:
        message = (
            f"The start symbol {shown(chosen)} has no rule. Choose one that has, such as {shown(usual)}."
        )
        raise Question(message, offers=(back,))
    if symbol != usual:
        notes.once("start", f"The start symbol is {shown(symbol)}.", None, back)
    return symbol


def _free_end_marker(taken: Container[Symbol], rules: list[Rule], is_yacc: bool, notes: Notes) -> Symbol:
    end = next(name for name in chain(("$", "⊣"), _primed("$")) if name not in taken)
    if end != "$":
        line = next((rule.line for rule in rules if "$" in rule.rhs), None)
        advice = "To make it the end marker, write it only once, in a first rule such as `S' → S $`."
        message = f"`$` is an ordinary symbol here, so `{end}` marks the end."
        notes.once("end marker", message if is_yacc else f"{message} {advice}", line)
    return end


def _levels(
    draft: Draft, names: dict[Name, Symbol], heads: Container[Symbol], notes: Notes
) -> tuple[Level, ...]:
    seen: set[Symbol] = set()
    levels = []
    for associativity, members, line in draft.levels:
        fresh = []
        for symbol in map(names.__getitem__, members):
            if symbol in heads or symbol in seen:
                why = (
                    "has rules, so it can have no precedence"
                    if symbol in heads
                    else "has a precedence already"
                )
                notes.add("precedences", f"{shown(symbol)} {why}.", line, warning=True)
            else:
                seen.add(symbol)
                fresh.append(symbol)
        if fresh:
            levels.append(Level(associativity, tuple(fresh), line))
    return tuple(levels)
