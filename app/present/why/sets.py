"""Why a nonterminal is nullable, and why a terminal is in FIRST or FOLLOW."""

from app.present.phrases import Role, Span, Text, formula, join, say
from app.present.why.reason import Reason, abridged, are_nullable, is_followed_by
from app.present.worded import WordedAnalysis
from core.explain.chains import Occurrence, first_chain, follow_chain
from core.grammar import Symbol


def marked_rule(analysis: WordedAnalysis, number: int, place: int) -> Text:
    """Write a rule, and mark the symbol at one place of its right side."""
    words = analysis.words
    rule = analysis.grammar.rules[number]
    right_side = [words.symbol(symbol) for symbol in rule.rhs]
    right_side[place] = Span(Role.HANDLE, right_side[place])
    return Span(Role.RULE, formula(words.symbol(rule.lhs), " → ", join(" ", right_side)), number)


def why_nullable(analysis: WordedAnalysis, nonterminal: Symbol) -> Reason:
    """Explain why a nonterminal is nullable, or why it is not."""
    if nonterminal not in analysis.sets.nullable:
        return _why_not_nullable(analysis, nonterminal)
    words = analysis.words
    name = words.symbol(nonterminal)
    # The rule of the shortest derivation never leads back to the same nonterminal.
    number = analysis.of_grammar.shortest.rule[nonterminal]
    right_side = analysis.grammar.rules[number].rhs
    if right_side:
        because = are_nullable(analysis, right_side)
        line = say("In the rule {}, {}. So {} derives ε too.", words.rule(number), because, name)
    else:
        line = say("{} has the rule {}, so it derives ε in one step.", name, words.rule(number))
    return Reason(say("Why is {} nullable?", name), [line])


def _why_not_nullable(analysis: WordedAnalysis, nonterminal: Symbol) -> Reason:
    name = analysis.words.symbol(nonterminal)
    lines = [say("Every rule of {} contains a symbol that cannot derive ε.", name)]
    for number in analysis.grammar.rules_of[nonterminal]:
        lines.append(_why_rule_is_not_nullable(analysis, number))
    return Reason(say("Why is {} not nullable?", name), abridged(lines))


def _why_rule_is_not_nullable(analysis: WordedAnalysis, number: int) -> Text:
    """Point at a terminal if the rule has one, because that needs no further reason."""
    grammar = analysis.grammar
    right_side = grammar.rules[number].rhs
    places = [place for place, symbol in enumerate(right_side) if grammar.is_terminal(symbol)]
    template = "In {}, the symbol {} is a terminal."
    if not places:
        places = [place for place, symbol in enumerate(right_side) if symbol not in analysis.sets.nullable]
        template = "In {}, the symbol {} is not nullable."
    symbol = analysis.words.symbol(right_side[places[0]])
    return say(template, marked_rule(analysis, number, places[0]), symbol)


def why_first(analysis: WordedAnalysis, nonterminal: Symbol, terminal: Symbol) -> Reason | None:
    """Explain why a terminal is in FIRST(`nonterminal`). Return None if it is not."""
    chain = first_chain(analysis.grammar, analysis.sets, nonterminal, terminal)
    if not chain:
        return None
    words = analysis.words
    title = say("Why is {} in {}?", words.symbol(terminal), words.function("FIRST", nonterminal))
    return Reason(title, abridged([_can_begin_rule(analysis, occurrence) for occurrence in chain]))


def _can_begin_rule(analysis: WordedAnalysis, occurrence: Occurrence) -> Text:
    words = analysis.words
    rule = analysis.grammar.rules[occurrence.rule]
    fact = say(
        "The rule {} shows that {} can begin with {}",
        marked_rule(analysis, occurrence.rule, occurrence.place),
        words.symbol(rule.lhs),
        words.symbol(rule.rhs[occurrence.place]),
    )
    if occurrence.place == 0:
        return say("{}.", fact)
    return say("{}, because {}.", fact, are_nullable(analysis, rule.rhs[: occurrence.place]))


def why_follow(analysis: WordedAnalysis, nonterminal: Symbol, terminal: Symbol) -> Reason | None:
    """Explain why a terminal is in FOLLOW(`nonterminal`). Return None if it is not."""
    if terminal not in analysis.sets.follow[nonterminal]:
        return None
    words = analysis.words
    grammar = analysis.grammar
    title = say("Why is {} in {}?", words.symbol(terminal), words.function("FOLLOW", nonterminal))

    lines = []
    for occurrence in follow_chain(grammar, analysis.sets, nonterminal, terminal):
        rest = occurrence.rest(grammar)
        if terminal in analysis.sets.first_of(rest):
            rule = marked_rule(analysis, occurrence.rule, occurrence.place)
            because = is_followed_by(analysis, occurrence.symbol(grammar), rest, terminal)
            lines.append(say("In the rule {}, {}.", rule, because))
            return Reason(title, abridged(lines))
        lines.append(_can_end_rule(analysis, occurrence))

    # No rule puts the terminal there, so it is the end marker, and the chain has reached rule 0.
    whole_input = grammar.rules[0].lhs
    lines.append(
        say(
            "{} derives the whole input, so {} contains the end marker {}.",
            words.symbol(whole_input),
            words.function("FOLLOW", whole_input),
            words.symbol(terminal),
        )
    )
    return Reason(title, abridged(lines))


def _can_end_rule(analysis: WordedAnalysis, occurrence: Occurrence) -> Text:
    words = analysis.words
    grammar = analysis.grammar
    symbol = occurrence.symbol(grammar)
    rule = marked_rule(analysis, occurrence.rule, occurrence.place)
    conclusion = say(
        "{} contains everything in {}",
        words.function("FOLLOW", symbol),
        words.function("FOLLOW", grammar.rules[occurrence.rule].lhs),
    )
    rest = occurrence.rest(grammar)
    if not rest:
        return say("The rule {} ends with {}, so {}.", rule, words.symbol(symbol), conclusion)
    because = are_nullable(analysis, rest)
    return say(
        "The rule {} can end with {}, because {}. So {}.", rule, words.symbol(symbol), because, conclusion
    )
