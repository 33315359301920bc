"""The errors for text that is not a grammar, or that is past a limit."""

import pickle

import pytest

from core import GrammarError, LimitError, read_grammar
from core.limits import MAX_LINES, MAX_RULES, MAX_SYMBOLS, MAX_TEXT_BYTES
from core.notation.notes import Offer, Question
from tests.support.readings import (
    rules_of,
)

EXAMPLE = "Write a rule like `E -> E + T | T`."
BISON_EXAMPLE = "Write a rule like `exp: exp '+' exp ;`."
NO_RULE = f"The text has no rule, because no line has a name followed by an arrow. {EXAMPLE}"
NO_PREC_TERMINAL = "`%prec` must be followed by a terminal, as in `%prec UMINUS`."
UNCLOSED_QUOTE = (
    "This quote is never closed. Add a closing `{}`, or write `{}` if the quote itself is a terminal."
)


@pytest.mark.parametrize(
    ("text", "line", "column", "message"),
    [
        ("\n  hello world", 2, 3, NO_RULE),
        ("", 1, 1, NO_RULE),
        (
            "S -> A B\nA -> a\nA B -> c",
            3,
            1,
            "The left side of a rule must be one nonterminal, but here it is `A B`. "
            "If that is one name, put it in angle brackets or join its words with hyphens.",
        ),
        ("S -> a\n'b' -> c", 2, 1, f"The left side of a rule must be one name, without quotes. {EXAMPLE}"),
        ("S a | b\nA -> a", 1, 1, f"This line has no arrow. {EXAMPLE}"),
        (
            "S -> A\nA a b\nB -> c",
            2,
            1,
            f"This line has no arrow. {EXAMPLE} "
            "If the line is another alternative of the rule above, start it with `|`.",
        ),
        ('S -> a\nS -> "b c', 2, 6, UNCLOSED_QUOTE.format('"', "'\"'")),
        ("\\begin{align}\nS &\\to \\alpha 'x \\\\\n\\end{align}", 2, 15, UNCLOSED_QUOTE.format("'", '"\'"')),
        ("S -> a %prec", 1, 8, NO_PREC_TERMINAL),
        ("S -> a %prec | b", 1, 8, NO_PREC_TERMINAL),
        (
            "%start T\nS -> a",
            1,
            1,
            "The start symbol `T` has no rule. Write a rule for it, or choose another start symbol.",
        ),
        pytest.param(
            "S -> " + "[ " * 51 + "'a'" + " ]" * 51,
            1,
            106,
            "The brackets here are nested more than 50 levels deep, which is the limit. "
            "Move the inner part into a rule of its own.",
            id="deep brackets",
        ),
        ("%%\na: b { c(); \n", 2, 6, "This `{` is never closed. End the code with `}`."),
        ("%{\nint x;\n%%\na: b;", 1, 1, "This `%{` is never closed. End the code with `%}`."),
        ("%%\na: b /* c\n", 2, 6, "This comment is never closed. End it with `*/`."),
        ("%%\na: b { /* c }\n", 2, 8, "This comment is never closed. End it with `*/`."),
        ('%%\na: b "c ;', 2, 6, 'This quote is never closed. Add a closing `"`.'),
        ("%%\na: b %prec ;", 2, 6, NO_PREC_TERMINAL),
        ("%%\na: b ;\n'c' d", 3, 1, f"A rule should start here, but `c` was found. {BISON_EXAMPLE}"),
        ("%token A\n%%\n", 2, 3, f"There is no rule after `%%`. {BISON_EXAMPLE}"),
    ],
)
def test_an_error_says_where_and_what_to_try(text, line, column, message):
    with pytest.raises(GrammarError) as caught:
        read_grammar(text)
    assert (caught.value.line, caught.value.column, caught.value.message) == (line, column, message)


TOO_LONG = "The grammar is longer than the limit of 1,000,000 bytes. Try a smaller part of it."
TOO_MANY_LINES = "The grammar has more than 50,000 lines, which is the limit. Try a smaller part of it."
TOO_MANY_RULES = "The grammar has more than 10,000 rules, which is the limit. Try a smaller part of it."
TOO_MANY_SYMBOLS = (
    "The rules contain more than 200,000 symbols in total, which is the limit. "
    "Try a smaller part of the grammar."
)


@pytest.mark.parametrize(
    ("start", "repeated", "count", "message"),
    [
        ("S -> ", "a", MAX_TEXT_BYTES, TOO_LONG),
        ("S -> ", "ε", MAX_TEXT_BYTES // 2, TOO_LONG),
        ("S -> a", "\n|", MAX_LINES, TOO_MANY_LINES),
        ("S -> a", " | a", MAX_RULES, TOO_MANY_RULES),
        pytest.param("%%\ns: a", " | a", MAX_RULES, TOO_MANY_RULES, marks=pytest.mark.slow),
        ("S -> a", " a", MAX_SYMBOLS, TOO_MANY_SYMBOLS),
        pytest.param("S -> a", "+a", MAX_SYMBOLS // 2, TOO_MANY_SYMBOLS, marks=pytest.mark.slow),
        pytest.param("S -> a", "Sa", MAX_SYMBOLS // 2, TOO_MANY_SYMBOLS, marks=pytest.mark.slow),
        pytest.param("%%\ns: a", " a", MAX_SYMBOLS, TOO_MANY_SYMBOLS, marks=pytest.mark.slow),
    ],
)
def test_a_text_past_a_limit_is_refused(start, repeated, count, message):
    with pytest.raises(LimitError) as caught:
        read_grammar(start + repeated * count)
    assert caught.value.message == message


def test_where_neither_reading_is_likelier_it_asks():
    text = "type -> type* | id\nlist -> type+ end"
    with pytest.raises(Question) as caught:
        read_grammar(text)
    # A question must survive the way back from a worker process.
    question = pickle.loads(pickle.dumps(caught.value))
    assert question.message == (
        "This `*` looks like a terminal, but other marks look like operators of EBNF. "
        "Is the grammar written in EBNF?"
    )
    assert (question.line, question.column) == (1, 9)  # This is where the word `type*` starts.
    assert question.offers == (
        Offer("Read it as EBNF", "ebnf", True),
        Offer("Read `*` and `+` as terminals", "ebnf", False),
    )
    assert rules_of(text, ebnf=False) == "type → type * ¦ id\nlist → type + end"
    assert rules_of(text, ebnf=True).startswith("type → type_list ¦ id\nlist → type_list1 end\n")


def test_a_chosen_start_symbol_without_rules_offers_the_usual_one():
    with pytest.raises(Question) as caught:
        read_grammar("S -> a", start="a")
    message = "The start symbol `a` has no rule. Choose a nonterminal of this grammar, such as `S`."
    assert (caught.value.message, caught.value.offers) == (message, (Offer("Start from S", "start", None),))
