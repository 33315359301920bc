"""Why a symbol is nullable, and why a terminal is in FIRST or FOLLOW."""

from app.present.phrases import Role, Span, Text, formula, join, say
from app.present.why.reason import Reason, abridged, begins, vanishing
from app.present.worded import WordedAnalysis
from core.explain.chains import Occurrence, first_chain, follow_chain
from core.grammar import Symbol


def marked_rule(analysis: WordedAnalysis, number: int, place: int) -> Text:
    """A rule, with one symbol of its right side set off."""
    words, rule = analysis.words, analysis.grammar.rules[number]
    parts = [
        Span(Role.HANDLE, words.symbol(s)) if n == place else words.symbol(s) for n, s in enumerate(rule.rhs)
    ]
    return Span(Role.RULE, formula(words.symbol(rule.lhs), " → ", join(" ", parts)), number)


def why_nullable(analysis: WordedAnalysis, name: Symbol) -> Reason:
    words, grammar = analysis.words, analysis.grammar
    if name in analysis.sets.nullable:
        number = analysis.of_grammar.shortest.rule[name]
        rhs = grammar.rules[number].rhs
        line = say(
            "It has the rule {}, and {}.",
            words.rule(number),
            vanishing(analysis, rhs) if rhs else "that derives ε at once",
        )
        return Reason(say("Why is {} nullable?", words.symbol(name)), [line])
    lines = []
    for number in grammar.rules_of[name]:
        rhs = grammar.rules[number].rhs
        place = next(place for place, symbol in enumerate(rhs) if symbol not in analysis.sets.nullable)
        what = "is not nullable" if rhs[place] in grammar.rules_of else "is a terminal"
        lines.append(
            say("In {}, {} {}.", marked_rule(analysis, number, place), words.symbol(rhs[place]), what)
        )
    return Reason(say("Why is {} not nullable?", words.symbol(name)), abridged(lines))


def why_first(analysis: WordedAnalysis, name: Symbol, terminal: Symbol) -> Reason | None:
    words = analysis.words

    def line(link: Occurrence) -> Text:
        rule = analysis.grammar.rules[link.rule]
        before = (", since ", vanishing(analysis, rule.rhs[: link.place])) if link.place else ""
        return say(
            "By {}, {} can begin with {}{}.",
            marked_rule(analysis, *link),
            words.symbol(rule.lhs),
            words.symbol(rule.rhs[link.place]),
            before,
        )

    chain = first_chain(analysis.grammar, analysis.sets, name, terminal)
    title = say("Why is {} in {}?", words.symbol(terminal), words.function("FIRST", name))
    return Reason(title, abridged([line(link) for link in chain])) if chain else None


def why_follow(analysis: WordedAnalysis, name: Symbol, terminal: Symbol) -> Reason | None:
    words, grammar = analysis.words, analysis.grammar
    if terminal not in analysis.sets.follow[name]:
        return None
    chain = follow_chain(grammar, analysis.sets, name, terminal)
    lines, from_end = [], True
    for link in chain:
        rule = grammar.rules[link.rule]
        symbol, rest = words.symbol(rule.rhs[link.place]), rule.rhs[link.place + 1 :]
        if terminal in analysis.sets.first_of(rest):
            lines.append(
                say(
                    "After {} in {}, {}.",
                    symbol,
                    marked_rule(analysis, *link),
                    begins(analysis, rest, terminal),
                )
            )
            from_end = False
        else:
            since = (", since ", vanishing(analysis, rest)) if rest else ""
            lines.append(
                say(
                    "{} can end {}{}, so what follows {} follows it too.",
                    symbol,
                    marked_rule(analysis, *link),
                    since,
                    words.symbol(rule.lhs),
                )
            )
    if from_end:
        lines.append(
            say(
                "{} is the whole input, so the end marker {} follows it.",
                words.symbol(grammar.rules[0].lhs),
                words.symbol(terminal),
            )
        )
    return Reason(
        say("Why is {} in {}?", words.symbol(terminal), words.function("FOLLOW", name)), abridged(lines)
    )
