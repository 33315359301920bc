"""The reader: what it reads, what it says about it, and that it never fails in any other way."""

import pickle
import random
import re
import unicodedata
from collections import Counter
from dataclasses import fields
from itertools import groupby, product
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import Choices, Grammar, GrammarError, LimitError, Rule, read_grammar, tidy
from core.grammar import Associativity, Level
from core.limits import MAX_LINES, MAX_RULES, MAX_SYMBOLS, MAX_TEXT_BYTES
from core.notation import registry
from core.notation.description import Notation
from core.notation.notes import Offer, Question
from core.notation.stages.draft import Draft, DraftRule, DraftSymbol
from tests.support.earley import is_sentence
from tests.support.grammars import random_grammars


class ReadingCase(NamedTuple):
    """One case of readings.txt."""

    text: str
    offers: list[str]
    rules: str


def load_cases():
    _introduction, *sections = Path(__file__).with_name("readings.txt").read_text("utf-8").split("\n=== ")
    cases = {}
    for section in sections:
        kind, text, offers, rules = re.fullmatch(r"(.*?)\n(.*)\n---([^\n]*)\n(.*)\n", section, re.S).groups()
        assert kind not in cases, "A second case with the same name would hide the first."
        cases[kind] = ReadingCase(text, offers.split(), rules)
    return cases


def load_offers():
    offers = []
    for kind, case in CASES.items():
        offers += [(kind, offer) for offer in case.offers]
    return offers


CASES = load_cases()
CHOICE_NAMES = [field.name for field in fields(Choices)]


def written(rules):
    lines = []
    for lhs, group in groupby(rules, key=lambda rule: rule.lhs):
        alternatives = [" ".join(rule.rhs) or "ε" for rule in group]
        lines.append(f"{lhs} → " + " ¦ ".join(alternatives))
    return "\n".join(lines)


def read(text, start=None, **choices):
    return read_grammar(text, start, Choices(**choices))


def rules_of(text, **choices):
    return written(read(text, **choices).grammar.rules[1:])


def offers_of(reading):
    """Return the offers of all the notes, by their spelling in readings.txt."""
    offers = {}
    for note in reading.notes:
        for offer in note.offers:
            offers[f"{offer.option}={offer.value}"] = offer
    return offers


def taking(offer, text):
    return read(text, **{offer.option: offer.value})


# What is read


@pytest.mark.parametrize("kind", CASES)
def test_reading(kind):
    case = CASES[kind]
    reading = read_grammar(case.text)
    if case.rules.startswith("0. "):
        assert "0. " + written(reading.grammar.rules) == case.rules
    else:
        assert written(reading.grammar.rules[1:]) == case.rules
    assert list(offers_of(reading)) == case.offers
    assert read_grammar(tidy(reading.grammar)).grammar == reading.grammar

    from_windows = read_grammar("\ufeff" + case.text.replace("\n", "\r\n"))
    assert from_windows == reading
    # Rules are equal whatever their lines, so the lines are compared separately.
    assert [rule.line for rule in from_windows.grammar.rules] == [rule.line for rule in reading.grammar.rules]


@pytest.mark.parametrize(("kind", "offered"), load_offers())
def test_an_offer_changes_the_reading_and_offers_a_way_back(kind, offered):
    text = CASES[kind].text
    first = read_grammar(text)
    offer = offers_of(first)[offered]
    other = taking(offer, text)
    assert other.grammar != first.grammar
    ways_back = [back for back in offers_of(other).values() if back.option == offer.option]
    assert first.grammar in [taking(back, text).grammar for back in ways_back]


def test_the_cases_offer_every_choice():
    options = {offered.partition("=")[0] for _, offered in load_offers()}
    assert options == {*CHOICE_NAMES, "start"}


@pytest.mark.parametrize(
    "arrow", [*"→⇒⟶➔➜:=\uf0e0\uf0ae", "->", "-->", "=>", "::=", ":=", "–>", "—>", "- >", "<-", "≔"]
)
def test_arrows(arrow):
    assert rules_of(f"L {arrow} L , x | x") == "L → L , x ¦ x"


@pytest.mark.parametrize(
    "empty", [*"εϵɛЄ∈λ", "eps", "Epsilon", "EPSILON", "%empty", "''", '""', "/* empty */", "\\epsilon", ""]
)
def test_the_empty_string(empty):
    assert rules_of(f"P -> [ P ] P | {empty}") == "P → [ P ] P ¦ ε"


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Title\n\nS -> a\n  | b\n// note\nS -> c*", [None, 3, 4, 6, 6, 6]),
        ("%%\ns:\n  a\n| { f(); }\n  b\n|\n;", [None, 3, 4, 4, 6]),
        ("\\begin{align}\nS &\\to a \\\\ T &\\to b \\\\\nS &\\to T\n\\end{align}", [None, 2, 2, 3]),
    ],
)
def test_a_rule_knows_the_line_on_which_it_was_typed(text, lines):
    assert [rule.line for rule in read_grammar(text).grammar.rules] == lines


@pytest.mark.parametrize(
    "text",
    [
        '%token <n> NUM "number"\n%left +, -;\n%right NEG\n%no-default-prec\n%start e\n'
        "top -> e\ne -> e + e | e - e | - e %prec NEG | NUM",
        "%token <n> NUM \"number\"\n%left '+' '-'\n%right NEG\n%no-default-prec\n%start e\n"
        "%%\ntop: e;\ne: e '+' e | e '-' e | '-' e %prec NEG | \"number\";",
    ],
    ids=["textbook", "Bison"],
)
def test_directives(text):
    grammar = read_grammar(text).grammar
    assert written(grammar.rules) == "e' → e\ntop → e\ne → e + e ¦ e - e ¦ - e ¦ NUM"
    assert [rule.prec for rule in grammar.rules] == [None, None, None, None, "NEG", None]
    assert grammar.precedence == (Level(Associativity.LEFT, ("+", "-")), Level(Associativity.RIGHT, ("NEG",)))
    assert grammar.spellings == (("number", "NUM"),)
    assert not grammar.default_precedence


@pytest.mark.parametrize(
    ("text", "start", "rule_0", "end"),
    [
        ("S -> a", None, "S' → S", "$"),
        ("S -> S' a\nS' -> b", None, "S'' → S", "$"),
        ("S' -> S\nS -> a", None, "S' → S", "$"),
        ("S' -> S\nS -> a", "S", "S' → S", "$"),
        ("S' -> S | b\nS -> a", None, "S'' → S'", "$"),
        ("Z -> S EOF\nS -> a", None, "Z → S EOF", "EOF"),
        ("Z -> S $\nS -> a $", None, "Z' → Z", "⊣"),
        ("S -> A\nA -> a", "A", "A' → A", "$"),
        ('%token END 0 "end of file"\n%%\ns: a;\na: ;', None, "s' → s", "END"),
    ],
)
def test_rule_0_and_the_end_marker(text, start, rule_0, end):
    grammar = read_grammar(text, start).grammar
    assert (str(grammar.rules[0]), grammar.end) == (rule_0, end)


def random_expression(chance, depth):
    """Return an expression in EBNF, and the same as a regular expression."""
    if depth == 0 or chance.random() < 0.2:
        letter = chance.choice("ab")
        return f"'{letter}'", letter
    left, re_left = random_expression(chance, depth - 1)
    right, re_right = random_expression(chance, depth - 1)
    mark = chance.choice("*+?")
    return chance.choice(
        [
            (f"{left} {right}", re_left + re_right),
            (f"( {left} | {right} )", f"(?:{re_left}|{re_right})"),
            (f"( {left} ){mark}", f"(?:{re_left}){mark}"),
            (f"[ {left} ]", f"(?:{re_left})?"),
            (f"{{ {left} | {right} }}", f"(?:{re_left}|{re_right})*"),
        ]
    )


def test_ebnf_means_what_the_regular_expression_means():
    # The inputs do not come from the grammar, or a terminal that the reader lost would go unnoticed.
    inputs = []
    for length in range(4):
        inputs += product("ab", repeat=length)
    for seed in range(120):
        ebnf, pattern = random_expression(random.Random(seed), 3)
        grammar = read_grammar(f"s = {ebnf} ;").grammar
        assert set(grammar.terminals) == {*re.findall("[ab]", pattern), "$"}, ebnf
        for tokens in inputs:
            assert is_sentence(grammar, tokens) == bool(re.fullmatch(pattern, "".join(tokens))), ebnf


def test_a_reading_has_a_short_repr():
    reading = read_grammar("S -> aSb | c\nT -> d")
    assert repr(reading) == f"<Reading of {reading.grammar!r}, notes: 2>"


# The registry


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("S -> a", "textbook"),
        ("s : a ;", "textbook"),
        ("S -> '\\to' | \\epsilon", "textbook"),
        ("%%\nS -> a", "textbook"),
        ("S \\to a", "LaTeX"),
        ("S & ::= & a \\\\", "LaTeX"),
        ("%%\ns : a ;", "Bison"),
        ("s : a { $$ = $1; } ;", "Bison"),
        ("%%\ns : a /* \\to */ ;", "Bison"),
    ],
)
def test_the_first_notation_that_recognises_a_text_reads_it(text, name):
    assert read_grammar(text).notation == name


def read_words_notation(source, _choices, _notes):
    """Read a notation that is invented for the tests, in which `S is a b` means S → a b."""
    draft = Draft()
    for line in re.finditer(r".+", source.text):
        if " is " not in line[0]:
            raise source.error("This line has no `is`.", line.start())
        lhs, _, *rhs = map(DraftSymbol, line[0].split())
        draft.add_rule(DraftRule(lhs, tuple(rhs), source.line(line.start())))
    return draft


def test_a_new_notation_needs_only_its_description_and_gets_the_shared_stages(monkeypatch):
    words = Notation(name="words", recognises=lambda source: " is " in source.text, read=read_words_notation)
    monkeypatch.setattr(registry, "NOTATIONS", (words, *registry.NOTATIONS))

    reading = read_grammar("```\nS is a S\nS is b\nT is c\n```")
    assert reading.notation == "words"
    assert written(reading.grammar.rules) == "S' → S\nS → a S ¦ b\nT → c"
    assert [(note.line, note.warning) for note in reading.notes] == [(4, True)]
    assert read_grammar("S is a\nT is c", start="T").grammar.start == "T"
    with pytest.raises(GrammarError, match="no `is`") as caught:
        read_grammar("```\nS is a\noops\n```")
    assert (caught.value.line, caught.value.column) == (3, 1)
    assert read_grammar("S -> a").notation == "textbook"


@pytest.mark.parametrize("missing", [field.name for field in fields(Notation)])
def test_no_part_of_a_description_can_be_left_out(missing):
    parts = dict(vars(registry.NOTATIONS[0]))
    del parts[missing]
    with pytest.raises(TypeError, match=missing):
        Notation(**parts)


def test_the_docs_list_the_notations_in_the_order_in_which_they_are_asked():
    page = (Path(__file__).parents[2] / "docs/notation.md").read_text("utf-8")
    documented = re.findall(r"^\| \[(\w+)\]\(#", page, re.M)
    assert documented == [notation.name for notation in registry.NOTATIONS]


# Errors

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


# Notes and warnings


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("S -> aSb | c", {}, "1: `aSb` is read as 3 symbols: `a S b`. [Keep words whole]"),
        ("S -> aSb | c", {"split": False}, "1: `aSb` is read as one symbol. [Split it into symbols]"),
        (
            "S -> a* b",
            {},
            "1: `*` is read as an operator of EBNF, so it is replaced by plain rules. "
            "[Read `*` as a terminal]",
        ),
        ("S -> a [ b ]", {}, "1: `[` is read as a terminal, not as an operator of EBNF. [Read it as EBNF]"),
        ("S -> a S | #", {}, "1: `#` is read as the empty string. [Read it as a terminal]"),
        (
            "S -> a S | e",
            {},
            "1: `e` is read as a terminal, not as the empty string. [Read it as the empty string]",
        ),
        ("S -> a / b", {}, "1: `/` is read as a separator between alternatives. [Read it as a terminal]"),
        (
            "S -> a / b",
            {"slash": False},
            "1: `/` is read as a terminal. [Read it as a separator between alternatives]",
        ),
        (
            "S ->\n | a\n | b",
            {},
            "2: The first `|` is read as the start of the list, with no empty alternative before it. "
            "[Add an empty first alternative]",
        ),
        (
            "S ->\n | S a",
            {},
            "2: Nothing comes before the first `|`, so the first alternative is read as the empty string."
            " [Ignore the first bar]",
        ),
        (
            "S -> a S ;\nS -> b ;",
            {},
            "1: The final `;` is read as the end of the rule, not as a terminal. [Read it as a terminal]",
        ),
        (
            "S -> a ; | b ;",
            {},
            "1: The `;` at the end of this rule is read as a terminal. [Read it as the end of the rule]",
        ),
        (
            "S -> A, A -> a",
            {},
            "1: `A ->` is read as the start of another rule. [Read each line as one rule]",
        ),
        (
            "E -> fun id -> E | x",
            {},
            "1: The arrow in `id ->` is read as a terminal. [Start a new rule there]",
        ),
        (
            "S -> a    (odd)",
            {"comments": False},
            "1: `(odd)` is read as symbols of the rule. [Read it as a comment]",
        ),
        ("S -> a # note", {}, "1: `# note` is read as a comment. [Read it as symbols]"),
        (
            "S -> a // S | b",
            {},
            "1: `//` is read as a terminal, not as the start of a comment. [Read it as a comment]",
        ),
        (
            "S -> a { $$ = 1 }",
            {},
            "1: `{ $$ = 1 }` is read as a semantic action, so it is ignored. [Read it as symbols]",
        ),
        ("S -> a (4.1)", {}, "1: `(4.1)` is read as a comment on the rule. [Read it as symbols]"),
        (
            "S' -> S\nS -> a",
            {},
            "1: This rule is used as rule 0, because the grammar is already augmented. [Add a new rule 0]",
        ),
        (
            "Z -> S $\nS -> a",
            {},
            "1: This rule is used as rule 0, and `$` is the end marker. [Add a new rule 0]",
        ),
        (
            "S' -> S\nS -> a",
            {"augment": True},
            "1: A new rule 0 is added before this rule. [Use this rule as rule 0]",
        ),
        (
            "S -> $ a",
            {},
            "1: `$` is an ordinary symbol in this grammar, so the end marker is `⊣`. To make `$` the end "
            "marker, write it only once, in a first rule such as `S' → S $`.",
        ),
        ("%%\ns: '$';", {}, "2: `$` is an ordinary symbol in this grammar, so the end marker is `⊣`."),
        ("S -> A\nA -> a", {"start": "A"}, "None: The start symbol is `A` instead of `S`. [Start from S]"),
        ("Exercise 1\nS -> a", {}, "1: `Exercise 1` is ignored, because it is not a rule."),
        ("S ->\n  a\n  b", {}, "3: Each line below the left side is read as a separate alternative."),
        (
            "S -> a\n  b",
            {},
            "2: This line is read as a continuation of the line above. If it is another alternative, "
            "start it with `|`.",
        ),
        ("S -> 0 | ... | 9", {}, "1: `...` is read as all the characters between `0` and `9`."),
        (
            "S -> a | b | ...",
            {},
            "1: `...` is read as “and so on”, so it is ignored. If it is a terminal, put it in quotes.",
        ),
        ("S -> 0-9", {}, "1: `0-9` is read as any one character from `0` to `9`."),
        (
            "s = 'a' , 'b' ;",
            {},
            "1: A `,` without quotes is read as a separator between symbols, as in ISO EBNF.",
        ),
        (
            "%start s t\n%%\ns: t;\nt: ;",
            {},
            "1: `%start` lists several symbols. Only the first, `s`, is used.",
        ),
        ("%%\ns: + ;", {}, "2: `+` is read as a terminal, although Bison requires quotes around it."),
    ],
)
def test_a_guess_says_what_was_read_and_offers_the_alternative(text, options, expected):
    (note,) = [note for note in read(text, **options).notes if not note.warning]
    labels = "".join(f" [{offer.label}]" for offer in note.offers)
    assert f"{note.line}: {note.message}{labels}" == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S -> a\nC -> c", ["2: `C` is unreachable from the start symbol `S`, so its rules are not used."]),
        (
            "S -> a | B\nB -> B b",
            ["2: `B` is unproductive, because it derives no string of terminals. Its rules are not used."],
        ),
        (
            "S -> a | B C\nB -> B b\nC -> c",
            [
                "2: `B` is unproductive, because it derives no string of terminals. Its rules are not used.",
                "3: `C` is reachable only through rules that derive no string of terminals, so its rules are "
                "not used.",
            ],
        ),
        (
            "S -> a S",
            [
                "1: The language is empty, because the start symbol `S` derives no string of terminals.",
                "1: `S` is unproductive, because it derives no string of terminals. Its rules are not used.",
            ],
        ),
        (
            "S -> a | A\nA -> N S\nN -> ε",
            ["1: The grammar has the cycle `S ⇒ A ⇒ S`, so an input can have infinitely many parse trees."],
        ),
        (
            "E -> T\nT -> E",
            [
                "1: The language is empty, because the start symbol `E` derives no string of terminals.",
                "1: `E` is unproductive, because it derives no string of terminals. Its rules are not used.",
                "1: The grammar has the cycle `E ⇒ T ⇒ E`, but no sentence is derived through it.",
                "2: `T` is unproductive, because it derives no string of terminals. Its rules are not used.",
            ],
        ),
        (
            "S -> a\nB -> B | b",
            [
                "2: `B` is unreachable from the start symbol `S`, so its rules are not used.",
                "2: The grammar has the cycle `B ⇒ B`, but no sentence is derived through it.",
            ],
        ),
        ("S -> a | b\nS -> a", ["2: Rule 3, `S → a`, repeats rule 1. Delete one of them."]),
        ("Sum -> Term\nTerm -> n | Factor", ["2: `Factor` has no rule, so it is read as a terminal."]),
        (
            "Sum -> Sum + Term | term\nTerm -> n",
            ["1: `term` has no rule, so it is read as a terminal. Did you mean `Term`?"],
        ),
        (
            "block -> statment ;\nblock -> statement\nstatement -> x",
            ["1: `statment` has no rule, so it is read as a terminal. Did you mean `statement`?"],
        ),
        ("S -> a* | Factor", ["1: `Factor` has no rule, so it is read as a terminal."]),
        ("<a> ::= x <b>", ["1: `b` has no rule, so it is read as a terminal."]),
        ("e -> e1 + e | n", ["1: `e1` has no rule, so it is read as a terminal. Did you mean `e`?"]),
        (
            "%token NUM\n%%\nexp: NUM\n | exxp ;",
            ["4: `exxp` has no rule, so it is read as a terminal. Did you mean `exp`?"],
        ),
        (
            "%left +\n%right +\nE -> E + E | n",
            ["2: `+` already has a precedence, so only its first declaration is used."],
        ),
        ("%left e\n%%\ne: 'n';", ["1: `e` is a nonterminal, but only a terminal can have a precedence."]),
        (
            "E -> - E %prec NEG | n",
            [
                "1: `NEG` follows `%prec`, but it has no precedence. Declare its precedence with `%left` or "
                "`%right`."
            ],
        ),
    ],
)
def test_the_warnings_name_their_lines(text, expected):
    assert [f"{note.line}: {note.message}" for note in read_grammar(text).notes if note.warning] == expected


@pytest.mark.parametrize(
    ("count", "summary"),
    [
        (6, []),
        (7, ["One more note about cycles is not shown."]),
        (9, ["Another 3 notes about cycles are not shown."]),
    ],
)
def test_only_six_notes_on_one_topic_are_shown(count, summary):
    names = "ABCDEFGHI"[:count]
    rules = [f"S -> {' '.join(names)}"] + [f"{name} -> {name} | x" for name in names]
    notes = read_grammar("\n".join(rules)).notes
    assert [note.line for note in notes[:6]] == [2, 3, 4, 5, 6, 7]
    assert [note.message for note in notes[6:]] == summary


@pytest.mark.parametrize(
    "text",
    [
        "E → E + T | T\nT → T * F | F\nF → ( E ) | id",
        "Stmt → if Cond then Stmt | other\nCond → true | false",
        "value : number | '[' value ']' ;\nnumber : NUM ;",
        "Expr → Expr PLUS Number | Number\nNumber → number",
        "S -> a S b | .",
    ],
)
def test_a_plain_grammar_gets_no_note(text):
    assert read_grammar(text).notes == ()


# Tidy


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("E->E+T|T\nT->(E)|id", "E → E + T | T\nT → ( E ) | id\n"),
        ("<a b> ::= '|' <a b> | ''", "<a b> → '|' <a b> | ε\n"),
        ("0. Z -> S\n1. S -> a", "0. Z → S\nS → a\n"),
        ("S -> 'aSb' | + c", "S → 'aSb' | '+' 'c'\n"),
        (
            "%token N \"number\" END 0\n%left '+'\n%%\ne: e '+' e %prec '+' | N;",
            "%token END 0\n%token N 'number'\n%left +\ne → e + e %prec + | N\n",
        ),
        (
            "stmt -> if cond then stmt else stmt | while cond do stmt | other",
            "stmt → if cond then stmt else stmt\n    | while cond do stmt\n    | other\n",
        ),
    ],
)
def test_tidy_writes_the_plain_notation(text, expected):
    assert tidy(read_grammar(text).grammar) == expected


AWKWARD_TERMINALS = [
    *"|'\"\\#$*+?()[]{}<>;.,/ε%e^ ",
    *("->", "::=", "//", "/*", "aSb", "a b", "eps", "%prec", "\\to", "...", "'S'", "%%"),
]
AWKWARD_NONTERMINALS = ["digit list", "$@1", "a.b", "E''", "arg-list", "Число", "eof", "1", "r1", "S'"]


def with_awkward_names(plain, seed):
    chance = random.Random(seed)
    awkward = chance.sample(AWKWARD_TERMINALS, 3) + chance.sample(AWKWARD_NONTERMINALS, 3)
    names = {"S": "S", **dict(zip("abcABC", awkward, strict=True))}
    rules = [Rule(names[rule.lhs], tuple(names[symbol] for symbol in rule.rhs)) for rule in plain.rules[1:]]
    levels = ()
    if seed % 2 == 1:
        levels = (Level(chance.choice(list(Associativity)), (names["a"],)),)
    return Grammar((Rule("S''", ("S",), 1), *rules), "⊣", precedence=levels)


@pytest.mark.parametrize("count", [150, pytest.param(1000, marks=pytest.mark.slow)])
def test_any_grammar_reads_back_from_its_tidy_text(count):
    for seed, plain in enumerate(random_grammars(count, useless=True)):
        grammar = with_awkward_names(plain, seed)
        text = tidy(grammar)
        assert read_grammar(text).grammar == grammar, text


# Any text at all

PIECES = [
    *"SAab |'\"`<>()[]{}*+?;.,:=/#%$&\\^_-01ε→\n\n  \x01\x0e",
    *re.findall(r"\S+", r"-> ::= %% %{ %} /* */ (* // \to \text{ \begin{x} \\ [a-z] ..."),
    *("%left ", "%prec ", "%token ", "%start ", "S -> ", "\ns: "),
]


def check_outcome(text, choices):
    """Check that a text gives a sound grammar or an error with a place in the text, and return which."""
    lines = re.split("\r\n|[\n\r\v\x85\u2028\u2029]", text)
    try:
        reading = read_grammar(text, None, choices)
    except GrammarError as error:
        assert 1 <= error.line <= len(lines), text
        # Columns count the characters of the normal form NFC, which can be longer than what was typed.
        assert 1 <= error.column <= len(unicodedata.normalize("NFC", lines[error.line - 1])) + 1, text
        return "error"
    grammar = reading.grammar
    goal = grammar.rules[0].lhs
    assert grammar.rules_of[goal] == (0,), text
    assert grammar.end not in grammar.rules_of, text
    for rule in grammar.rules:
        assert goal not in rule.rhs, text
        assert "" not in (rule.lhs, *rule.rhs), text
    for rule in grammar.rules[1:]:
        assert 1 <= rule.line <= len(lines), text
    for note in reading.notes:
        assert note.line is None or 1 <= note.line <= len(lines), text
    return "grammar"


ANY_CHOICES = st.builds(Choices, **{name: st.sampled_from([None, True, False]) for name in CHOICE_NAMES})
# Without the start of a rule, nearly every text would get the same error, that it has no rule.
ANY_START = st.sampled_from(["", "S -> ", "s = ", "S \\to ", "%%\ns: "])
ANY_TEXT = st.lists(st.sampled_from(PIECES) | st.characters()).map("".join)


@settings(max_examples=300, derandomize=True, database=None, deadline=None)
@given(ANY_START, ANY_TEXT, ANY_CHOICES)
def test_any_text_gives_a_grammar_or_a_located_error(start, text, choices):
    check_outcome(start + text, choices)


def damaged_case(seed):
    """Return the text of a case with a few random edits, and random choices."""
    chance = random.Random(seed)
    text = chance.choice(list(CASES.values())).text
    for _ in range(chance.randint(1, 6)):
        at = chance.randrange(len(text) + 1)
        inserted = chance.choice(["", *PIECES])
        deleted = chance.choice((0, 0, 1, 5))
        text = text[:at] + inserted + text[at + deleted :]
    answers = {name: chance.choice((None, None, None, True, False)) for name in CHOICE_NAMES}
    return text, Choices(**answers)


@pytest.mark.parametrize(
    "seeds", [range(1200), pytest.param(range(1200, 20_000), marks=pytest.mark.slow)], ids=["few", "many"]
)
def test_a_damaged_grammar_gives_a_grammar_or_a_located_error(seeds):
    outcomes = Counter(check_outcome(*damaged_case(seed)) for seed in seeds)
    # Both kinds of check must have had plenty to do.
    assert outcomes["grammar"] > len(seeds) / 10
    assert outcomes["error"] > len(seeds) / 10


def test_a_notation_that_finds_no_rule_gets_a_clear_error(monkeypatch):
    nothing = Notation(name="empty", recognises=lambda source: True, read=lambda *arguments: Draft())
    monkeypatch.setattr(registry, "NOTATIONS", (nothing,))
    with pytest.raises(GrammarError, match="read as empty notation, but it has no rule"):
        read_grammar("anything")


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("list -> item* end", "Read `*` as a terminal"),
        ("list -> head? item* end", "Read `*` and `?` as terminals"),
        ("list -> item (sep item)*", "Read `*`, `(` and `)` as terminals"),
    ],
)
def test_the_offer_to_undo_ebnf_names_the_marks(text, label):
    (note,) = [note for note in read_grammar(text).notes if "EBNF" in note.message]
    assert note.offers == (Offer(label, "ebnf", False),)
