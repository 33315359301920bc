"""Why a state exists, why an item is in it, and why the item has a lookahead."""

from itertools import pairwise

from app.present.phrases import Text, asking, count, faint, formula, lines, linked, say, series, to
from app.present.sentences.inputs import as_input
from app.present.sheets.item_sets import first_name
from app.present.why import questions
from app.present.why.questions import askable_item, askable_lookaheads, askable_state
from app.present.why.reason import Reason, abridged, begins, goto_into, item_in, vanishing
from app.present.worded import WordedAnalysis
from core import Method, parse
from core.engine.automaton import StateItem
from core.engine.items import ItemId
from core.explain.chains import Position, item_chain, lookahead_chain, string_chain
from core.explain.contexts import find_context
from core.grammar import Symbol
from core.grammar.sentences import sample_sentences
from core.methods.lrk.automaton import LRkAutomaton

_LONGEST_INPUT = 200
_MOST_ITEMS = 16


def why_state(analysis: WordedAnalysis, state: int) -> Reason:
    words, automaton = analysis.words, analysis.automaton
    prefix = analysis.of_method.discovery.viable_prefix(state)
    told: list[Text] = ["The parser starts here, with nothing on its stack: the viable prefix is ε."]
    if prefix:
        shown = ("… " * (len(prefix) > 40), words.symbols(prefix[-40:]))
        told = [
            say(
                "Its shortest {}prefix is {}: with that on the stack, the parser is here.",
                "" if analysis.method.is_two_stack else "viable ",
                shown,
            )
        ]
        told.append(
            say("That is {}.", goto_into(analysis, analysis.of_method.discovery.parent[state], state))
        )
    if (
        analysis.method is Method.LALR1
        and analysis.of_method.merging
        and len(members := analysis.of_method.merging.members[state]) > 1
    ):
        told.append(say("It merges the LR(1) states {}.", series([str(member) for member in members])))
    played, onward = _example(analysis, state)
    entries = automaton.item_set(state)
    items = [askable_item(words, state, entry) for entry in entries[:_MOST_ITEMS]]
    if len(entries) > _MOST_ITEMS:
        items.append(linked(f"all {len(entries):,} items", to("automaton", show="items", state=state)))
    onward.append(linked("Show it in the automaton", to("automaton", state=state)))
    return Reason(say("Why state {}?", words.state(state)), [*told, played, lines(items)], onward)


def _example(analysis: WordedAnalysis, state: int) -> tuple[Text, list[Text]]:
    """The shortest sentence with that prefix is played to see whether the parser really gets here."""
    least = analysis.of_grammar.shortest
    texts = [
        as_input(tuple(least.expand(form)))
        for form in sorted(_forms(analysis, state), key=least.length_of)
        if least.length_of(form) <= _LONGEST_INPUT
    ]
    for text in texts:
        if (step := _arrival(analysis, text, state)) is not None:
            told = say("The input {} reaches it, at step {}.", formula(text or "ε"), str(step))
            return told, [
                linked("Play this input", to("parse", input=text, step=step, parser="lr", recovery="none"))
            ]
    if analysis.method.is_two_stack:
        form = as_input(analysis.of_method.discovery.viable_prefix(state))
        if (step := _arrival(analysis, form, state)) is not None:
            told = say("This machine reads nonterminals too, so the input {} reaches it.", formula(form))
            return told, [linked("Play this input", to("parse", input=form, step=step))]
        return "No input that was tried reaches it.", []
    if not texts:
        return f"No sentence of up to {count(_LONGEST_INPUT, 'token')} has that prefix.", []
    told = say(
        "The input {} could lead here, but at a conflict or by precedence the parser goes another way.",
        formula(texts[0] or "ε"),
    )
    return told, [linked("Play this input", to("parse", input=texts[0]))]


def _arrival(analysis: WordedAnalysis, text: str, state: int) -> int | None:
    """The first step of its parse that is in the state."""
    return next(
        (n for n, step in enumerate(parse(analysis.table, text).steps) if step.stack.state == state), None
    )


def _forms(analysis: WordedAnalysis, state: int) -> list[tuple[Symbol, ...]]:
    """Sentential forms that begin with the state's shortest prefix."""
    automaton, path = analysis.automaton, analysis.of_method.discovery.path_to(state)
    if analysis.method.is_two_stack:
        # The left stack need not be a viable prefix, so some of the grammar's sentences are simply tried.
        prefix, goal = (
            analysis.of_method.discovery.viable_prefix(state),
            sample_sentences(analysis.of_grammar.shortest),
        )
        return [*goal, *(one + other for one in goal[:3] for other in goal[:3]), prefix]
    contexts = (
        find_context(automaton, analysis.of_grammar.shortest, Position(state, item), path=path)
        for item in automaton.states[state].kernel[:8]
    )
    return [context.stack + context.awaited(len(analysis.grammar.goal)) for context in contexts if context]


def why_item(analysis: WordedAnalysis, state: int, item: ItemId) -> Reason | None:
    words, automaton, items = analysis.words, analysis.automaton, analysis.automaton.items
    lookaheads = automaton.lookaheads(state)
    if item not in lookaheads:
        return None
    chain = item_chain(automaton, state, item)
    told = [
        say("{} is where the parser starts: all the input is still to come.", item_in(analysis, 0, chain[0]))
    ]
    if state:
        source = analysis.of_method.discovery.parent[state]
        told = [
            say(
                "{} is in the kernel: {} moves the dot of {}.",
                item_in(analysis, state, chain[0]),
                goto_into(analysis, source, state),
                item_in(analysis, source, chain[0] - 1),
            )
        ]
    for called in chain[1:]:
        told.append(
            say(
                "Its dot is before {}, so closure adds {}.",
                words.symbol(items.lhs[called]),
                item_in(analysis, state, called),
            )
        )
    if lookaheads[item]:
        entry = StateItem(items[item], tuple(lookaheads[item]), len(chain) == 1)
        told.append(
            say(
                "Its lookaheads, each with a reason of its own: {}",
                askable_lookaheads(words, state, entry, None),
            )
        )
    return Reason(
        say("Why is {} in state {}?", words.item(items[item]), askable_state(words, state)), abridged(told)
    )


def why_lookahead(analysis: WordedAnalysis, state: int, item: ItemId, terminal: Symbol) -> Reason | None:
    words, items, token = analysis.words, analysis.automaton.items, analysis.words.symbol(terminal)
    chain = lookahead_chain(analysis.automaton, Position(state, item), terminal)
    if not chain:
        return None

    def holder(position: Position) -> Text:
        return asking(
            words.item(items[position.item]),
            questions.lookahead(position.state, items[position.item], terminal),
        )

    told, arisen = [], False
    for heir, source in pairwise(chain):
        rest = items[source.item].after[1:]
        if items[heir.item].dot:
            told.append(
                say(
                    "Moving the dot keeps lookaheads, so it has {} from {} in state {}.",
                    token,
                    holder(source),
                    askable_state(words, source.state),
                )
            )
        elif terminal in analysis.sets.first_of(rest):
            arisen = True
            told.append(
                say(
                    "It arises here: closure adds that item for {}. After {} there, {}.",
                    item_in(analysis, *source),
                    words.symbol(items.lhs[heir.item]),
                    begins(analysis, rest, terminal),
                )
            )
        else:
            why = (
                vanishing(analysis, rest)
                if rest
                else say("nothing comes after {}", words.symbol(items.lhs[heir.item]))
            )
            told.append(
                say(
                    "Closure adds that item for {}, in which {}, so it inherits {} from there.",
                    holder(source),
                    why,
                    token,
                )
            )
    if not arisen:
        told.append(
            say("It arises here: the first item starts with the end marker {} as its lookahead.", token)
        )
    if (
        analysis.method is Method.LALR1
        and analysis.of_method.merging
        and len(analysis.of_method.merging.members[state]) > 1
    ):
        told.append(
            faint(
                "This state merges several of LR(1), so the lookahead may suit only some of the ways into it."
            )
        )
    title = say(
        "Why has {} the lookahead {} in state {}?",
        item_in(analysis, state, item),
        token,
        askable_state(words, state),
    )
    return Reason(title, abridged(told))


def why_string(analysis: WordedAnalysis, state: int, item: ItemId, column: Symbol) -> Reason | None:
    """For a lookahead of LR(k)."""
    words, items = analysis.words, analysis.automaton.items
    assert isinstance(analysis.automaton, LRkAutomaton)
    chain = string_chain(analysis.automaton, Position(state, item), column)
    told = []
    for (heir, wanted), (source, given) in pairwise(chain):
        holder = item_in(analysis, *source)
        if items[heir.item].dot:
            told.append(
                say(
                    "Moving the dot keeps lookaheads, so it has {} from {} in state {}.",
                    words.symbol(wanted),
                    holder,
                    askable_state(words, source.state),
                )
            )
            continue
        following = (*items[source.item].after[1:], *(analysis.table.symbols_of(given) if given else ()))
        lookahead = say(" with the lookahead {}", words.symbol(given)) if given else ""
        told.append(
            say(
                "Closure adds that item for {}{}, and {} is in {}.",
                holder,
                lookahead,
                words.symbol(wanted),
                words.function(first_name(analysis), *following),
            )
        )
    if chain and chain[-1][1]:
        told.append(
            say(
                "The first item starts with the end marker {} as its lookahead.",
                words.symbol(analysis.grammar.end),
            )
        )
    title = say(
        "Why has {} the lookahead {} in state {}?",
        item_in(analysis, state, item),
        words.symbol(column),
        askable_state(words, state),
    )
    return Reason(title, abridged(told)) if chain else None
