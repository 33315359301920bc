"""Why a state exists, and why an item is in it."""

from functools import partial

from app.present.phrases import Text, asking, lines, linked, say, series, to
from app.present.why import questions
from app.present.why.inputs import reaching_input
from app.present.why.paths import StatePath, Stop, path_through
from app.present.why.questions import askable_item, askable_set, askable_state
from app.present.why.reason import Reason, abridged, goto_into, item_in, stack_symbols
from app.present.worded import WordedAnalysis
from core.engine.items import ItemId
from core.explain.chains import item_chain

_MOST_ITEMS = 16


def why_state(analysis: WordedAnalysis, state: int) -> Reason:
    """Explain how the parser gets to a state, and list the state's items."""
    paragraphs = _conflicts_of(analysis, state) + _how_state_is_reached(analysis, state)
    members = analysis.merged_states(state)
    if len(members) > 1:
        names = series([str(member) for member in members])
        paragraphs.append(say("It is made by merging the LR(1) states {}.", names))

    example = reaching_input(analysis, state)
    kernel, rest = _list_items(analysis, state)
    paragraphs += [example.sentence, kernel]

    onward = []
    if example.play is not None:
        onward.append(linked("Play this input", example.play))
    title = say("Why does state {} exist?", analysis.words.state(state))
    path = StatePath(analysis.of_method.discovery.path_to(state))
    return Reason(title, paragraphs, onward, path, listing=rest)


def _conflicts_of(analysis: WordedAnalysis, state: int) -> list[Text]:
    """Someone who clicks a state that is marked as having a conflict wants to know about that first."""
    links = []
    for column in analysis.table.conflict_columns(state):
        links.append(asking(analysis.words.lookahead(column), questions.cell(state, column)))
    if not links:
        return []
    if len(links) == 1:
        return [say("This state has a conflict on {}. Click the token to see why.", links[0])]
    return [say("This state has conflicts on {}. Click a token to see why.", series(links))]


def _how_state_is_reached(analysis: WordedAnalysis, state: int) -> list[Text]:
    prefix_name = analysis.wording.prefix_name
    if state == 0:
        return [f"The parser starts in this state. Its stack has no symbols yet, so the {prefix_name} is ε."]

    discovery = analysis.of_method.discovery
    shown = stack_symbols(analysis, discovery.viable_prefix(state))
    return [
        say(
            "The construction first finds this state as {}.",
            goto_into(analysis, discovery.parent[state], state),
        ),
        say(
            "Its shortest {} is {}. With that on its stack, the parser is in this state.", prefix_name, shown
        ),
    ]


def _list_items(analysis: WordedAnalysis, state: int) -> tuple[Text, Text]:
    """Return the lines of the kernel, and those of the other items."""
    entries = analysis.automaton.item_set(state)
    items = [askable_item(analysis.words, state, entry) for entry in entries[:_MOST_ITEMS]]
    if len(entries) > _MOST_ITEMS:
        items.append(linked(f"Show all {len(entries):,} items", to("automaton", show="items", state=state)))
    kernel_size = sum(entry.kernel for entry in entries[:_MOST_ITEMS])
    return lines(items[:kernel_size]), lines(items[kernel_size:])


def why_item(analysis: WordedAnalysis, state: int, item: ItemId) -> Reason | None:
    """Follow the textbook's closure from the kernel to an item. Return None if the state lacks the item."""
    words = analysis.words
    items = analysis.automaton.items
    lookaheads = analysis.automaton.lookaheads(state)
    if item not in lookaheads:
        return None

    kernel_item, *added_items = item_chain(analysis.automaton, state, item)
    paragraphs = [_why_in_kernel(analysis, state, kernel_item)]
    for added in added_items:
        paragraphs.append(
            say(
                "That item has the dot before {}, so closure adds {}.",
                words.symbol(items.lhs[added]),
                item_in(analysis, state, added),
            )
        )
    if lookaheads[item]:
        question_for = partial(questions.lookahead, state, items[item])
        all_lookaheads = askable_set(words, tuple(lookaheads[item]), question_for, most=None)
        paragraphs.append(say("Its set of lookaheads is {}.", all_lookaheads))
    title = say("Why is {} in state {}?", words.item(items[item]), askable_state(words, state))
    stops = [Stop(state, items[link]) for link in (kernel_item, *added_items)]
    if state != 0:
        stops.insert(0, Stop(analysis.of_method.discovery.parent[state], items[kernel_item - 1]))
    return Reason(title, abridged(paragraphs), path=path_through(stops))


def _why_in_kernel(analysis: WordedAnalysis, state: int, item: ItemId) -> Text:
    written = item_in(analysis, state, item)
    if state == 0:
        return say("{} is the start item. It says that the parser has not read anything yet.", written)
    source = analysis.of_method.discovery.parent[state]
    return say(
        "{} is in the kernel, because {} moves the dot of {} one symbol to the right.",
        written,
        goto_into(analysis, source, state),
        item_in(analysis, source, item - 1),
    )
