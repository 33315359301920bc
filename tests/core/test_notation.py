"""The reader: what it reads, what it says about it, and that it never fails in any other way."""

import contextlib
import random
import re
from itertools import groupby
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import Choices, Grammar, GrammarError, LimitError, Rule, read_grammar, tidy
from core.grammar import Associativity, Level
from core.notation.notes import Question
from tests.support.earley import is_sentence
from tests.support.grammars import random_grammars, strings

_FILE = Path(__file__).with_name("readings.txt").read_text(encoding="utf-8")
READINGS = {
    kind: rest
    for kind, *rest in re.findall(r"^=== (.*?)\n(.*?)\n---( !)?\n(.*?)\n(?:\n|\Z)", _FILE, re.M | re.S)
}


def written(rules):
    groups = groupby(rules, key=lambda rule: rule.lhs)
    return "\n".join(f"{lhs} → " + " ¦ ".join(" ".join(r.rhs) or "ε" for r in group) for lhs, group in groups)


def rules_of(text, **choices):
    return written(read_grammar(text, None, Choices(**choices)).grammar.rules[1:])


@pytest.mark.parametrize("kind", READINGS)
def test_reading(kind):
    text, has_offer, expected = READINGS[kind]
    reading = read_grammar(text)
    rules = reading.grammar.rules
    assert ("0. " + written(rules) if expected.startswith("0. ") else written(rules[1:])) == expected
    assert not has_offer or any(note.offers for note in reading.notes)
    assert read_grammar(tidy(reading.grammar)).grammar == reading.grammar
    assert read_grammar("\ufeff" + text.replace("\n", "\r\n")) == reading


@pytest.mark.parametrize("kind", READINGS)
def test_every_offer_changes_the_reading_and_offers_a_way_back(kind):
    def taking(options):
        choices = Choices(**{name: value for name, value in options.items() if name != "start"})
        return read_grammar(READINGS[kind][0], options.get("start"), choices)

    first = taking({})
    for offer in (offer for note in first.notes for offer in note.offers):
        other = taking({offer.option: offer.value})
        assert other.grammar != first.grammar, offer
        ways_back = [o for note in other.notes for o in note.offers if o.option == offer.option]
        assert any(taking({o.option: o.value}).grammar == first.grammar for o in ways_back), offer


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
    ("text", "line", "column", "words"),
    [
        ("hello world", 1, 1, "no rule"),
        ("", 1, 1, "no rule"),
        ("S -> A B\nA -> a\nA B -> c", 3, 1, "one nonterminal"),
        ('S -> a\nS -> "b c', 2, 6, "never closed"),
        ("S -> A\nA a b\nB -> c", 2, 1, "no arrow"),
        ("S -> a\n'b' -> c", 2, 1, "one name"),
        ("\\begin{align}\nS &\\to \\alpha 'x \\\\\n\\end{align}", 2, 15, "never closed"),
        ("S -> a %prec", 1, 8, "%prec"),
        ("%start T\nS -> a", 1, 1, "`T` has no rule"),
        ("%%\na: b { c(); \n", 2, 6, "never closed"),
        ("%%\na: b /* c\n", 2, 6, "never closed"),
        ("%%\na: b ;\n'c' d", 3, 1, "should start here"),
        ("%token A\n%%\n", 2, 3, "no rule"),
    ],
)
def test_an_error_says_where(text, line, column, words):
    with pytest.raises(GrammarError, match=re.escape(words)) as caught:
        read_grammar(text)
    assert (caught.value.line, caught.value.column) == (line, column)


def test_where_neither_reading_is_likelier_it_asks():
    text = "type -> type* | id\nlist -> type+ end"
    with pytest.raises(Question) as caught:
        read_grammar(text)
    assert [(offer.option, offer.value) for offer in caught.value.offers] == [("ebnf", True), ("ebnf", False)]
    assert rules_of(text, ebnf=False) == "type → type * ¦ id\nlist → type + end"


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("S -> a\nC -> c", 2, "`C` is unreachable"),
        ("S -> a | B\nB -> B b", 2, "`B` is unproductive"),
        ("S -> a S", 1, "language is empty"),
        ("S -> a | A\nA -> N S\nN -> ε", 1, "`S ⇒ A ⇒ S`"),
        ("S -> a | b\nS -> a", 2, "repeats rule 1"),
        ("Sum -> Term\nTerm -> n | Factor", 2, "`Factor` has no rule"),
        ("Sum -> Sum + Term | term\nTerm -> n", 1, "Did you mean `Term`?"),
        ("block -> statment ;\nblock -> statement\nstatement -> x", 1, "Did you mean `statement`?"),
        ("S -> a* | Factor", 1, "`Factor` has no rule"),
        ("<a> ::= x <b>", 1, "`b` has no rule"),
        ("%token NUM\n%%\nexp: NUM\n | exxp ;", 4, "Did you mean `exp`?"),
        ("%left +\n%right +\nE -> E + E | n", 2, "has a precedence already"),
        ("E -> - E %prec NEG | n", 1, "has no precedence"),
    ],
)
def test_a_warning_names_its_line(text, line, words):
    assert [note.line for note in read_grammar(text).notes if note.warning and words in note.message] == [
        line
    ]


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


def test_ebnf_means_what_the_regular_expression_means():
    def expression(chance, depth):
        if not depth or chance.random() < 0.2:
            letter = chance.choice("ab")
            return f"'{letter}'", letter
        (left, re_left), (right, re_right) = expression(chance, depth - 1), expression(chance, depth - 1)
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

    for seed in range(120):
        ebnf, pattern = expression(random.Random(seed), 3)
        grammar = read_grammar(f"s = {ebnf} ;").grammar
        for tokens in strings(grammar, 3):
            assert is_sentence(grammar, tokens) == bool(re.fullmatch(pattern, "".join(tokens))), ebnf


def test_any_grammar_reads_back_from_its_tidy_text():
    terminals = [
        *"|'\"\\#$*+?()[]{}<>;.,/ε%e^ ",
        "->",
        "::=",
        "//",
        "/*",
        "aSb",
        "a b",
        "eps",
        "%prec",
        "\\to",
        "...",
        "'S'",
        "%%",
    ]
    nonterminals = ["digit list", "$@1", "a.b", "E''", "arg-list", "Число", "eof", "1", "r1", "S'"]
    for seed, plain in enumerate(random_grammars(400, useless=True)):
        chance = random.Random(seed)
        names = dict(zip("abcABC", chance.sample(terminals, 3) + chance.sample(nonterminals, 3), strict=True))
        rules = [
            Rule(names.get(r.lhs, r.lhs), tuple(names.get(s, s) for s in r.rhs)) for r in plain.rules[1:]
        ]
        levels = (Level(chance.choice(list(Associativity)), (names["a"],)),) * (seed % 2)
        grammar = Grammar((Rule("S''", ("S",), 1), *rules), "⊣", precedence=levels)
        assert read_grammar(tidy(grammar)).grammar == grammar, tidy(grammar)


PIECES = [
    *"SAab |'\"`<>()[]{}*+?;.,:=/#%$&\\^_-01ε→\n\n  \x01\x0e",
    *re.findall(r"\S+", r"-> ::= %% %{ %} /* */ (* // \to \text{ \begin{x} \\ [a-z] ..."),
    *("%left ", "%prec ", "%token ", "%start ", "S -> ", "\ns: "),
]


def read_or_locate(text, choices):
    with contextlib.suppress(LimitError):
        try:
            grammar = read_grammar(text, None, choices).grammar
        except GrammarError as error:
            assert 1 <= error.line <= len((text + ".").splitlines()), text
            assert error.column >= 1
        else:
            assert all(symbol for rule in grammar.rules for symbol in (rule.lhs, *rule.rhs)), text
            assert grammar.end not in grammar.rules_of


@settings(max_examples=300, derandomize=True, database=None, deadline=None)
@given(st.lists(st.sampled_from(PIECES) | st.characters()).map("".join), st.builds(Choices))
def test_any_text_gives_a_grammar_or_a_located_error(text, choices):
    read_or_locate(text, choices)


def mutant(seed):
    chance = random.Random(seed)
    text = chance.choice(list(READINGS.values()))[0]
    for _ in range(chance.randint(1, 6)):
        at = chance.randrange(len(text) + 1)
        text = text[:at] + chance.choice(["", *PIECES]) + text[at + chance.choice((0, 0, 1, 5)) :]
    return text, Choices(*chance.choices((None, None, None, True, False), k=8))


def test_a_damaged_grammar_gives_a_grammar_or_a_located_error():
    for seed in range(3000):
        read_or_locate(*mutant(seed))
