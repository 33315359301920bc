"""The sentences of the GOTO chapter."""

from app.present.phrases import Role, Span, Text, count, formula, linked, plain, say, to
from app.present.worded import WordedAnalysis
from app.present.words import Words
from app.tabs.build.options import Chapter
from core.explain.gotos import WorkedGoto

_MOST_LOOKAHEADS = 8
_PUNCTUATION_OF_GOTO = ("(", ")", ",")


def goto_name(words: Words, source: int, goto: WorkedGoto) -> Text:
    """Write a GOTO as a formula. A symbol that could be taken for its punctuation is quoted."""
    symbol: Text = words.symbol(goto.symbol)
    if goto.symbol in _PUNCTUATION_OF_GOTO:
        symbol = ("‘", symbol, "’")
    return formula("GOTO(", words.state(source), ", ", symbol, ")")


def goto_heading(words: Words, source: int, goto: WorkedGoto) -> Text:
    """Write a GOTO as prose, in which the page tints the symbol."""
    return say("GOTO({}, {})", plain(words.state(source)), words.symbol(goto.symbol))


def describe_start(words: Words) -> Text:
    return say(
        "State {} is the closure of the first item of rule 0. GOTO finds all the other states from it.",
        words.state(0),
    )


def describe_taking(words: Words, source: int, goto: WorkedGoto) -> Text:
    items = "item" if len(goto.taken) == 1 else count(len(goto.taken), "item")
    return say(
        "To find {}, take the {} of state {} with the dot before {}.",
        goto_name(words, source, goto),
        items,
        words.state(source),
        words.symbol(goto.symbol),
    )


def describe_moving(words: Words, goto: WorkedGoto) -> Text:
    symbol = words.symbol(goto.symbol)
    first_item = words.state_item(goto.items[0], _MOST_LOOKAHEADS)
    if len(goto.taken) == 1:
        return say("Move the dot over {}. This gives the kernel {}.", symbol, first_item)
    return say(
        "Move each dot over {}. This gives a kernel of {}, and the first is {}.",
        symbol,
        count(len(goto.taken), "item"),
        first_item,
    )


def describe_new_state(words: Words, source: int, goto: WorkedGoto) -> Text:
    template = "No state so far has this kernel, so {} is the new {}."
    if goto.is_merged:
        template = "No state so far has this core, so {} is the new {}. Merging will give it more lookaheads."
    return say(template, goto_name(words, source, goto), _target(words, goto))


def describe_known_state(words: Words, source: int, goto: WorkedGoto) -> Text:
    if goto.is_merged:
        template = "A state with this core already exists. These items are merged into it, so {} is {}."
    elif goto.added:
        template = (
            "A state with this kernel already exists, and closure would add the same items. So {} is {}."
        )
    else:
        template = "A state with this kernel already exists, so {} is {}."
    return say(template, goto_name(words, source, goto), _target(words, goto))


def _target(words: Words, goto: WorkedGoto) -> Text:
    return Span(Role.STRONG, say("state {}", words.state(goto.target)))


def describe_long_closing(words: Words, goto: WorkedGoto) -> Text:
    """Sum up a closure that has too many steps, and link to a page that shows them."""
    details = to(chapter=Chapter.CLOSURE, state=goto.target, step=0, why=None)
    return say(
        "Closure adds {}, and then state {} is closed. {}.",
        count(goto.added, "item"),
        words.state(goto.target),
        linked("Watch this closure step by step", details),
    )


def describe_automaton(analysis: WordedAnalysis) -> Text:
    states = count(analysis.table.state_count, "state")
    return f"Every GOTO has been found, so the automaton is complete. It has {states}."
