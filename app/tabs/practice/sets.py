"""Nullable, FIRST and FOLLOW, by hand."""

from collections.abc import Iterator

from app.present.phrases import Text, say, to
from app.present.why.sets import why_first, why_follow, why_nullable
from app.present.worded import WordedAnalysis
from app.tabs.practice.options import PracticeOptions
from app.tabs.practice.task import Blank, Mistake, Task, answer_at, told, unreadable
from core.explain.chains import first_chain, follow_chain
from core.grammar import EMPTY, Symbol
from core.practice.answers import UnreadableAnswerError, read_symbols


def sets_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    grammar = analysis.grammar
    names = grammar.nonterminals[grammar.rules[0].lhs != grammar.start :]
    blanks = [
        blank
        for name in names
        for blank in (
            Blank(f"Is {name} nullable?", "choice", ("yes", "no")),
            Blank(f"FIRST({name})"),
            Blank(f"FOLLOW({name})"),
        )
    ]
    prompt = say(
        "Say which nonterminals are nullable, and give their FIRST and FOLLOW sets. {} marks the end.",
        analysis.words.symbol(grammar.end),
    )
    task = Task(
        prompt,
        blanks,
        grid=(["Nullable", "FIRST", "FOLLOW"], [analysis.words.symbol(name) for name in names]),
    )
    task.keys, task.onward = (*grammar.terminals, EMPTY), to("practice", exercise="closure")
    for row, name in enumerate(names):
        if answer_at(options, 3 * row) != ("yes" if name in analysis.sets.nullable else "no"):
            hint = (
                "A nonterminal is nullable if it has a rule in which every symbol is; an empty rule is one."
            )
            stronger = say(
                "Go through the rules of {}: can all of a right side vanish, perhaps in several steps?",
                analysis.words.symbol(name),
            )
            task.mistakes.append(Mistake(3 * row, hint, stronger, told(why_nullable(analysis, name))))
        for place, kind in ((3 * row + 1, "FIRST"), (3 * row + 2, "FOLLOW")):
            task.mistakes += list(_set_mistakes(analysis, place, kind, name, answer_at(options, place)))[:1]
    return task


def _set_mistakes(
    analysis: WordedAnalysis, place: int, kind: str, name: Symbol, text: str
) -> Iterator[Mistake]:
    words, grammar = analysis.words, analysis.grammar
    right = tuple((analysis.sets.first if kind == "FIRST" else analysis.sets.follow)[name])
    function = words.function(kind, name)
    answer: Text = say("{} is {}. ", function, words.set(right))
    try:
        written = read_symbols(grammar, text)
    except UnreadableAnswerError as error:
        yield unreadable(place, error, answer)
        return
    if EMPTY in written and not grammar.is_terminal(EMPTY):
        written.remove(EMPTY)
        if kind == "FOLLOW":
            yield Mistake(
                place,
                "ε is never in FOLLOW: it holds tokens that can come next, and ε is no token.",
                "Where all that follows can vanish, look at what follows the left side.",
                answer,
            )
        elif name not in analysis.sets.nullable:
            yield Mistake(
                place,
                "ε is in FIRST only if the whole of some right side can vanish.",
                "One nullable symbol is not enough: every symbol after it must be nullable too.",
                answer,
            )
    for symbol in (symbol for symbol in written if symbol not in right):
        hint = (
            f"{kind} holds only terminals."
            if symbol in grammar.rules_of
            else say("{} holds a terminal too many.", function)
        )
        verb = "begin with" if kind == "FIRST" else "be followed at once by"
        yield Mistake(
            place, hint, say("Can {} really {} {}?", words.symbol(name), verb, words.symbol(symbol)), answer
        )
    for terminal in (terminal for terminal in right if terminal not in written):
        chain = (first_chain if kind == "FIRST" else follow_chain)(grammar, analysis.sets, name, terminal)
        rests = [
            grammar.rules[rule].rhs[:at] if kind == "FIRST" else grammar.rules[rule].rhs[at + 1 :]
            for rule, at in chain
        ]
        if any(
            rest
            and rest[0] in analysis.sets.nullable
            and (kind == "FIRST" or terminal not in analysis.sets.first[rest[0]])
            for rest in rests
        ):
            hint = (
                "FIRST was not carried past a nullable symbol: where one can vanish, what comes after it "
                "counts too."
            )
        elif kind == "FOLLOW" and terminal == grammar.end:
            hint = "The end of the input counts as a terminal, and follows whatever can stand last."
        elif kind == "FOLLOW" and len(chain) > 1:
            hint = (
                "A nonterminal that ends a rule is also followed by whatever follows that rule's left side."
            )
        else:
            hint = say("{} lacks a terminal.", function)
        stronger = say("Look again at {}.", words.rule(chain[0].rule if chain else 0))
        yield Mistake(
            place,
            hint,
            stronger,
            (answer, told((why_first if kind == "FIRST" else why_follow)(analysis, name, terminal))),
        )
