"""Which answers the exercises accept, and which hints they give for wrong ones."""

import pytest

from app.model.document import Document
from app.present.phrases import plain
from app.present.worded import WordedAnalysis
from app.tabs.practice.exercises import task_at
from app.tabs.practice.options import PracticeOptions
from core import build_table, read_grammar
from core.lr.actions import Reduce
from core.lr.items import ItemSet
from core.lr.lr1 import LR1Items
from core.methods.registry import CLASSIC
from tests.support.grammars import random_grammars, text_of
from tests.support.pages import visit
from tests.support.sweeps import slow

TWO_CS = "S → C C\nC → c C | d"
NULLABLE = "S → A B c\nA → a | ε\nB → b | ε"
SUMS = "E → E + n | n"
WITH_PRECEDENCE = "%nonassoc '<'\n%left '+'\n%%\nE: E '<' E | E '+' E | 'n';"


def task(grammar, exercise, *answers, method="lr1", step=0, text=""):
    return task_at(
        WordedAnalysis(Document(grammar=grammar, method=method, input=text)),
        PracticeOptions(exercise=exercise, answers=answers, step=step),
    )


def right_sets(client, grammar):
    sets = client.post("/api/grammar", json={"grammar": grammar}).json()
    answers = []
    for name in sets["nonterminals"][1:]:
        answers.append("yes" if name in sets["nullable"] else "no")
        answers.append(", ".join(sets["first"][name]))
        answers.append("{" + " ".join(sets["follow"][name]) + "}")
    return answers


def right_start_state(grammar, method):
    """Return the items as a student might type them: in another order, and without spaces."""
    if method == "lalr1":  # Its states are built as those of LR(1), and merged later.
        method = "lr1"
    items = build_table(read_grammar(grammar).grammar, method).automaton.item_set(0)
    return "\n".join(str(entry).replace("•", ".").replace(" ", "") for entry in reversed(items))


def right_cells(table):
    answers = []
    for state in range(table.summary.states):
        for terminal in table.grammar.terminals:
            answers.append("/".join(map(str, table.action(state, terminal))))
        for nonterminal in table.grammar.nonterminals[1:]:
            answers.append(str(table.gotos(state).get(nonterminal, "")))
    return answers


@pytest.mark.parametrize("count", [5, slow(25)])
@pytest.mark.parametrize("method", CLASSIC)
def test_right_answers_pass_and_blank_ones_do_not(client, method, count):
    checked = 0
    for grammar in map(text_of, random_grammars(count)):
        table = build_table(read_grammar(grammar).grammar, method)
        if table.summary.states >= 60:  # That is too large for an exercise.
            continue
        right = {
            "sets": right_sets(client, grammar),
            "automaton": [right_start_state(grammar, method)],
            "table": right_cells(table),
        }
        for exercise, answers in right.items():
            assert task(grammar, exercise, *answers, method=method).mistakes == (), (grammar, exercise)
            assert task(grammar, exercise, method=method).mistakes
        checked += 1
    assert checked > count / 2


@pytest.mark.parametrize(
    "answer",
    [
        "S -> .CC, $\nC -> .cC, c/d\nC -> .d, c/d",
        "[C→•d, d]\n[C→•d, c]; [S ::= • C C, $]\nC → ·c C {c, d}",
        "C->.cC,c d|.d,c,d\nS->.CC,$",
        "{ [S -> .CC, $], [C -> .cC, c/d], C -> .d, c, d }",
    ],
)
def test_items_are_read_forgivingly(answer):
    assert task(TWO_CS, "closure", answer).mistakes == ()


def test_the_table_is_asked_for_after_precedence():
    table = build_table(read_grammar(WITH_PRECEDENCE).grammar, "lalr1")
    assert table.summary.resolved == 4
    assert task(WITH_PRECEDENCE, "table", *right_cells(table), method="lalr1").mistakes == ()


def test_the_table_is_asked_for_without_default_reductions(client):
    cells = right_cells(build_table(read_grammar(SUMS).grammar, "lalr1"))
    answers = {f"a{number}": cell for number, cell in enumerate(cells)}
    page = visit(client, SUMS, view="practice", exercise="table", defaults=1, hint=1, **answers)
    assert page.text(".feedback .accept") == "✓ That is correct."


# Each of the next tests breaks one part of `core.lr`, which the engine does not use. The answer that the
# exercise accepts must change with it.


def assert_only_accepts(exercise, answer, rejected, **options):
    assert task(TWO_CS, exercise, answer, **options).mistakes == ()
    assert task(TWO_CS, exercise, rejected, **options).mistakes


def test_the_closure_exercise_runs_on_the_textbook_code(monkeypatch):
    true_answer = "S -> .CC, $; C -> .cC, c d; C -> .d, c d"
    broken_answer = "S -> .CC, $; C -> .cC, $; C -> .d, $"
    assert_only_accepts("closure", true_answer, rejected=broken_answer)
    monkeypatch.setattr(LR1Items, "closure_lookaheads", lambda kind, item, lookaheads: lookaheads)
    assert_only_accepts("closure", broken_answer, rejected=true_answer)


@pytest.mark.parametrize(("exercise", "step"), [("goto", 0), ("automaton", 2)])
def test_the_questions_on_goto_run_on_the_textbook_code(monkeypatch, exercise, step):
    true_answer = "S -> C.C; C -> .cC; C -> .d"
    broken_answer = "S -> C.C"
    assert_only_accepts(exercise, true_answer, rejected=broken_answer, method="lr0", step=step)
    monkeypatch.setattr("core.lr.goto.closure", lambda kernel, kind: ItemSet(kernel))
    assert_only_accepts(exercise, broken_answer, rejected=true_answer, method="lr0", step=step)


def test_the_question_on_the_start_state_runs_on_the_textbook_code(monkeypatch):
    true_answer = "S' -> .S; S -> .CC; C -> .cC; C -> .d"
    broken_answer = "S' -> .S"
    assert_only_accepts("automaton", true_answer, rejected=broken_answer, method="lr0")
    monkeypatch.setattr("core.lr.collection.closure", lambda kernel, kind: ItemSet(kernel))
    assert_only_accepts("automaton", broken_answer, rejected=true_answer, method="lr0")


def test_the_table_exercise_runs_on_the_textbook_code(monkeypatch):
    true_cells = right_cells(build_table(read_grammar(TWO_CS).grammar, "lr1"))
    broken_cells = [cell.replace("r2", "r1").replace("r3", "r1") for cell in true_cells]
    assert task(TWO_CS, "table", *broken_cells).mistakes
    monkeypatch.setattr("core.lr.table.Reduce", lambda rule: Reduce(1))
    assert task(TWO_CS, "table", *broken_cells).mistakes == ()
    assert task(TWO_CS, "table", *true_cells).mistakes


# LR(1) has a copy of the 20 states of C for each of the 10 alternatives of S. That is too many for an
# exercise, so the merged states are shown. State 2 is reached on a0, and state 3 on a1.
MERGED = "S → " + " | ".join(f"a{n} C b{n}" for n in range(10)) + "\nC →" + " x" * 20
AFTER_ONE_X = "C → x •" + " x" * 19
ALL_LOOKAHEADS = " ".join(f"b{n}" for n in range(10))


@pytest.mark.parametrize(("exercise", "step"), [("goto", 12), ("automaton", 13)])
def test_goto_of_a_merged_state_has_only_the_lookaheads_that_are_shown(exercise, step):
    question = task(MERGED, exercise, f"{AFTER_ONE_X}, b0", method="lalr1", step=step)
    assert "GOTO(2, x)" in plain(question.prompt)
    assert "merged LALR(1) states" in plain(question.prompt)
    assert question.mistakes == ()
    assert task(MERGED, exercise, f"{AFTER_ONE_X}, {ALL_LOOKAHEADS}", method="lalr1", step=step).mistakes


def test_goto_can_lead_to_a_known_merged_state():
    question = task(MERGED, "automaton", "13", method="lalr1", step=15)
    assert "GOTO(3, x)" in plain(question.prompt)
    assert question.mistakes == ()


def test_the_state_in_a_question_shows_all_of_its_lookaheads():
    question = task(MERGED, "goto", method="lalr1", step=999)
    (state,) = question.given
    assert plain(state.rows[0].cells[0].text).endswith(ALL_LOOKAHEADS.replace(" ", "/"))


def first_mistake(grammar, exercise, answers, **options):
    return task(grammar, exercise, *answers, **options).mistakes[0]


def assert_hint_keeps_the_answer_back(mistake, words):
    assert words in plain(mistake.hint)
    answer = plain(mistake.answer).strip()
    assert answer
    assert answer not in plain((mistake.hint, mistake.stronger_hint))


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        (["yes"], "nullable if it can derive ε"),
        (["no", "a", "$"], "begins with a nullable symbol"),
        (["no", "a b c ε", "$"], "FIRST contains ε only if"),
        (["no", "a b c A", "$"], "only terminals"),
        (["no", "a b c", "$ ε"], "FOLLOW never contains ε"),
        (["no", "a b c", "$ a"], "does not belong"),
        (["no", "a b c", ""], "the end marker follows"),
        (["no", "a b c", "$", "yes", "a", "b"], "a nullable symbol comes next"),
        (["no", "z"], "z is not a symbol"),
    ],
)
def test_hints_for_sets(answers, words):
    assert_hint_keeps_the_answer_back(first_mistake(NULLABLE, "sets", answers), words)


@pytest.mark.parametrize(
    ("grammar", "exercise", "answer", "words"),
    [
        (TWO_CS, "closure", "S -> .C C, $", "closure is not finished"),
        (TWO_CS, "closure", "S -> .CC, $; C -> .cC, c d $; C -> .d, c d $", "may have used FOLLOW"),
        (TWO_CS, "closure", "S -> C.C, $", "Closure never moves a dot"),
        (TWO_CS, "closure", "S -> .CC; C -> .cC; C -> .d", "has no lookaheads"),
        (TWO_CS, "closure", "S' -> .S, c", "Closure does not change the kernel"),
        (NULLABLE, "closure", "S -> .ABc, $; A -> .a, b ε; A -> ., b c", "ε is never a lookahead"),
        (NULLABLE, "closure", "S -> .ABc, $; A -> .a, b; A -> ., b", "begins with a nullable symbol"),
        (NULLABLE, "closure", "S -> .ABc, $; A -> .a, b c; A -> .ε, b c; A -> ε.", "never moves over ε"),
        (TWO_CS, "goto", "C -> c", "needs a dot"),
        (TWO_CS, "goto", "C -> .d, $", "kernel item is missing"),
        (TWO_CS, "goto", "S -> C.C, c", "Moving the dot does not change"),
        (TWO_CS, "goto", "C -> d., $", "only the items that have the dot before C"),
        (TWO_CS, "automaton", "S -> .CC, $", "kernel is missing"),
        (TWO_CS, "automaton", "3", "It is not state 3"),
    ],
)
def test_hints_for_items(grammar, exercise, answer, words):
    assert_hint_keeps_the_answer_back(first_mistake(grammar, exercise, [answer]), words)


@pytest.mark.parametrize(
    ("grammar", "state", "column", "answer", "words"),
    [
        (TWO_CS, 0, "c", "s1", "but to another state"),
        (TWO_CS, 0, "c", "", "An action is missing"),
        (TWO_CS, 0, "c", "s3/s4", "too many actions"),
        (TWO_CS, 0, "$", "s3", "shifts $ only if"),
        (TWO_CS, 0, "$", "acc", "The parser accepts when"),
        (TWO_CS, 0, "$", "r1", "only if it contains the complete item"),
        (TWO_CS, 0, "$", "r" + "9" * 5000, "only if it contains the complete item"),
        (TWO_CS, 0, "C", "", "has its dot before C"),
        (TWO_CS, 4, "$", "r3", "may have used FOLLOW"),
        (TWO_CS, 5, "c", "r1", "does not reduce on every terminal"),
        (WITH_PRECEDENCE, 6, "+", "s4/r2", "Precedence resolves"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_hints_for_a_cell(grammar, state, column, answer, words):
    labels = [blank.label for blank in task(grammar, "table").blanks]
    cells = right_cells(build_table(read_grammar(grammar).grammar, "lr1"))
    cells[labels.index(f"State {state}, column {column}")] = answer
    (mistake,) = task(grammar, "table", *cells).mistakes
    assert_hint_keeps_the_answer_back(mistake, words)


@pytest.mark.parametrize(
    ("grammar", "text", "step", "answers", "words"),
    [
        (NULLABLE, "c", 0, ["shift ε"], "never shifts ε"),
        (TWO_CS, "dd", 0, ["shift"], "needs a number"),
        (TWO_CS, "dd", 0, ["r1"], "depends only on the state"),
        (TWO_CS, "cdd", 2, ["reduce C -> d", "2"], "read GOTO in the wrong row"),
        (TWO_CS, "cdd", 2, ["reduce C -> d"], "Now give the next state"),
    ],
)
def test_hints_for_a_step_of_the_parser(grammar, text, step, answers, words):
    assert_hint_keeps_the_answer_back(first_mistake(grammar, "parser", answers, text=text, step=step), words)


def test_an_empty_rule_of_s_is_not_taken_for_a_shift():
    assert not task("S → ( S ) | ε", "parser", "S -> ε", "1", text="ε", step=0).mistakes


@pytest.mark.parametrize(
    ("grammar", "answer", "words"),
    [
        (TWO_CS, "", "Choose a class"),
        (TWO_CS, "SLR(1) but not LR(0)", "not the weakest"),
        (TWO_CS, "not LR(1)", "At least one of the methods"),
        (NULLABLE, "LR(0)", "LR(0) has a conflict"),
    ],
)
def test_hints_for_the_class(grammar, answer, words):
    assert_hint_keeps_the_answer_back(first_mistake(grammar, "class", [answer]), words)


def test_a_hint_names_its_blank_and_sets_symbols_apart(client):
    page = visit(client, NULLABLE, view="practice", exercise="sets", a0="yes", hint=1)
    hints = page.texts(".feedback .mistake")
    assert hints[0] == "Look at S again. A nonterminal is nullable if it can derive ε."
    assert page.texts(".feedback .mistake .nonterminal")[0] == "S"
    assert page.attributes("[aria-invalid]", "name") == ["a0", "a1", "a2", "a3"]
    assert page.text(".feedback .remark").startswith("Your answers have 5 more mistakes.")


@pytest.mark.parametrize(
    ("exercise", "beginning"),
    [
        ("sets", "S is not nullable."),
        ("table", "ACTION[0, c]: The dot is before c in C → • c C"),
        ("class", "The grammar is LR(0)"),
    ],
)
def test_an_untouched_form_gets_only_the_answer(client, exercise, beginning):
    page = visit(client, TWO_CS, view="practice", exercise=exercise, hint=3)
    assert page.texts(".feedback .answer")[0].startswith(beginning)
    assert page.texts(".feedback .mistake, [aria-invalid]") == []
    assert "mistake" not in page.text(".feedback")


def test_a_wrong_answer_keeps_its_hint_beside_the_answer(client):
    page = visit(client, TWO_CS, view="practice", exercise="sets", a0="yes", hint=3)
    assert page.text(".feedback .mistake").startswith("Look at S again.")


def test_a_method_without_exercises_is_named_by_a_noun(client):
    page = visit(client, TWO_CS, view="practice", method="two-stack")
    remark = "There are no exercises for the two-stack method, so this one uses LR(1)."
    assert page.text(".exercise > .remark") == remark


def test_a_pasted_reduce_in_a_wrong_column_is_explained_once(client):
    table = "State,b,$,S\n0,s2,,1\n1,,acc,\n2,r1,r1,"
    page = visit(client, "S → b", view="practice", exercise="homework", method="slr1", a0=table, hint=1)
    assert page.text(".feedback .reasons li") == (
        "State 2, column b: No item of state 2 has the dot before b. S → b • is complete, but it reduces "
        "only on FOLLOW(S) = { $ }, and b is not in that set. So b is a syntax error in this state."
    )
