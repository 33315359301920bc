"""The notes and warnings that come with a reading."""

import pytest

from core import read_grammar
from core.notation.notes import Offer
from tests.support.readings import read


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
