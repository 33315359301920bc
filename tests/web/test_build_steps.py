"""Build works its steps out with `core.lr`, and hands them to the player as named records."""

import cProfile
import json
import re

import pytest

from app.model.document import Document
from app.present.phrases import plain
from app.present.worded import WordedAnalysis
from app.tabs.build import variants
from app.tabs.build.chapters import scene_at
from app.tabs.build.options import BuildOptions
from core import Method, Numbering
from core.lr.closure import closure, closure_steps
from core.lr.goto import goto, move_dot
from core.lr.lalr1 import merge_states
from core.lr.lr1 import LR1Items
from core.lr.table import row_entries
from tests.support.pages import visit

TWO_CS = "S → C C\nC → c C | d"
LATE_CLUE = "S → A C c | B C d\nA → a\nB → a\nC → C b | b"


def scene_of(grammar, method, chapter, **conventions):
    analysis = WordedAnalysis(Document(grammar=grammar, method=method, **conventions))
    return scene_at(analysis, BuildOptions(chapter=chapter))


def sentences_of(scene):
    return [plain(frame.sentence) for frame in scene.frames]


def texts_on_boards(scene):
    """Return the text of every cell, whatever the step at which it is shown."""
    texts = []
    for board in scene.boards:
        for row in board.sheet.rows:
            texts += [plain(cell.text) for cell in row.cells]
    return texts


def items_on_board(scene, title):
    (sheet,) = [board.sheet for board in scene.boards if board.sheet.title == title]
    return [plain(row.cells[0].text) for row in sheet.rows]


@pytest.mark.parametrize(
    ("chapter", "method", "functions"),
    [
        ("closure", "lr0", [closure_steps]),
        ("closure", "lr2", [closure_steps]),
        ("goto", "slr1", [closure, move_dot, goto]),
        ("goto", "lalr1", [closure, move_dot, goto]),
        ("goto", "lr2", [closure, move_dot, goto]),
        ("merge", "lalr1", [closure, merge_states]),
        ("table", "lalr1", [closure, row_entries]),
    ],
)
def test_each_chapter_calls_the_textbook_code(chapter, method, functions):
    with cProfile.Profile() as profile:
        scene_of(TWO_CS, method, chapter)
    called = [entry.code for entry in profile.getstats()]
    assert [function.__name__ for function in functions if function.__code__ not in called] == []


@pytest.mark.parametrize("chapter", ["closure", "goto", "merge", "table"])
def test_each_chapter_shows_what_the_textbook_code_gives(monkeypatch, chapter):
    """A fault in `core.lr` must show on the boards. The engine's states do not have that fault."""
    grammar = "S → C C\nC → c C | d E\nE → ε"
    correct = texts_on_boards(scene_of(grammar, "lalr1", chapter))

    def only_the_end_marker(kind, item, lookaheads):
        return kind.start_lookaheads()

    monkeypatch.setattr(LR1Items, "closure_lookaheads", only_the_end_marker)
    assert texts_on_boards(scene_of(grammar, "lalr1", chapter)) != correct


def test_goto_between_merged_states_shows_only_its_own_lookaheads(monkeypatch):
    """If LR(1) is too large, the states are merged, and one GOTO may give only a part of its target."""
    monkeypatch.setattr(variants, "QUICK_STATES", 9)
    scene = scene_of(TWO_CS, "lalr1", "goto")
    remark = "LR(1) has too many states to show, so these are the merged states of LALR(1)."
    assert plain(scene.remark) == remark
    assert items_on_board(scene, "GOTO(0, d)") == ["C → d •, c/d"]
    assert items_on_board(scene, "GOTO(2, d)") == ["C → d •, $"]
    assert items_on_board(scene, "GOTO(3, d)") == ["C → d •, c/d/$"]
    assert [sentence for sentence in sentences_of(scene) if ", d) is" in sentence] == [
        "No state so far has this core, so GOTO(0, d) is the new state 4. "
        "Merging will give it more lookaheads. Closure adds no items.",
        "A state with this core already exists. These items are merged into it, so GOTO(2, d) is state 4.",
        "A state with this kernel already exists, so GOTO(3, d) is state 4.",
    ]


@pytest.mark.parametrize("numbering", Numbering)
@pytest.mark.parametrize("method", Method)
def test_goto_makes_each_state_before_it_names_it_and_closes_it_at_once(method, numbering):
    scene = scene_of(LATE_CLUE, method, "goto", numbering=numbering)
    automaton = scene.analysis.automaton
    made = [0]
    closed = []
    for step, sentence in enumerate(sentences_of(scene)):
        for state in map(int, re.findall(r"the new state (\d+)", sentence)):
            made.append(state)
            assert scene.born[str(state)] == step
        assert set(map(int, re.findall(r"(?:[Ss]tate |GOTO\()(\d+)", sentence))) <= set(made)
        for state in map(int, re.findall(r"state (\d+) is closed", sentence)):
            assert state == made[-1]
            closed.append(state)
    assert sorted(made) == list(range(len(automaton.states)))
    with_closure = [state for state in made[1:] if not automaton.item_set(state)[-1].kernel]
    assert with_closure
    assert set(with_closure) <= set(closed)


def test_a_box_has_only_the_lookaheads_that_closure_has_found():
    scene = scene_of("S → ( E )\nE → E + n | n", "lr1", "goto")
    sentences = sentences_of(scene)
    draft, _ = scene.drafts
    assert plain(draft.lookaheads) == ", )"
    assert "adds E → • E + n with" in sentences[draft.steps.start]
    assert "E → • E + n also gets" in sentences[draft.steps.stop]


def test_a_long_closure_is_summed_up_and_links_to_its_steps(client):
    grammar = "S → a A\nA → " + " | ".join(f"t{number}" for number in range(50))
    page = visit(client, grammar, method="slr1", view="build", chapter="goto", step=7)
    assert page.text(".sentence").startswith("Closure adds 50 items, and then state 2 is closed.")
    assert page.follow(".sentence a").text(".counter") == "0/51"


def test_a_reduce_that_gives_symbols_back_is_entered_by_the_line_for_reduces():
    scene = scene_of(LATE_CLUE, "two-stack-extended", "table")
    (frame,) = [frame for frame in scene.frames if "A C → a C • is complete" in plain(frame.sentence)]
    assert "reduce" in scene.code[frame.line]
    assert "r3+1" in texts_on_boards(scene)


def test_the_player_gets_named_frames(client):
    page = visit(client, TWO_CS, method="lr1", view="build", chapter="goto", coarse=1)
    script = json.loads(page.text("[data-script]"))
    assert script["frames"][1] == {"line": 2, "rule": None, "rows": [0], "states": [0], "edge": None}
    assert script["frames"][3]["edge"] == {"source": 0, "target": 1}
    assert script["born"]["1"] == script["born"]["0 1"] == 3
    assert script["stops"][:2] == [0, 18]


@pytest.mark.parametrize("options", [{}, {"part": "diagram"}], ids=["with the page", "after the page"])
def test_only_the_automaton_tab_selects_states_in_its_own_diagram(client, options):
    in_automaton = visit(client, TWO_CS, view="automaton", **options)
    assert "tabindex" not in in_automaton.tree.css_first("#box-1").attributes

    # For LALR(1), Build draws the states of LR(1), so its links must change the method.
    in_build = visit(client, TWO_CS, view="build", chapter="goto", **options)
    link = "[data-box='9'] > a:first-child"
    assert in_build.attribute(link, "tabindex") == "-1"
    assert in_build.attribute(link, "href").startswith("automaton?method=lr1&")


def test_a_two_stack_closure_explains_its_terms_and_names_every_postponed_rule():
    sentences = sentences_of(scene_of(LATE_CLUE, "two-stack-extended", "closure"))
    assert sentences[1].endswith("Their rules give 4 candidate items, which the state may or may not keep.")
    assert sentences[2].endswith(
        "A candidate is relevant, and is kept, if the state shifts its first symbol."
    )
    assert "Keep A → • a ; C c, because this state shifts a." in sentences
    assert (
        "Nothing more can be added, so state 4 is closed. "
        "On C and b, it postpones the choice between A → a and B → a."
    ) in sentences_of(scene_of(LATE_CLUE, "two-stack-extended", "goto"))


def test_our_equals_signs_stand_outside_the_symbols(client):
    page = visit(client, "S → L = n\nL → id", method="lr1", view="build", chapter="closure", step=2)
    assert page.text(".sentence") == (
        "S → • L = n has the dot before L. Here β is = n, and FIRST(βa) = FIRST(= n) = { = }. "
        "So closure adds L → • id with this lookahead."
    )
    assert page.texts(".sentence > .formula") == ["= n", "FIRST(βa)", "FIRST(= n)", "{ = }"]


def test_a_closure_step_writes_a_set_once():
    sentences = sentences_of(scene_of("S → A a | A b\nA → B\nB → x", "lr1", "closure"))
    (sentence,) = [sentence for sentence in sentences if "adds B → • x" in sentence]
    assert sentence == (
        "A → • B has the dot before B. Here β is ε, which means that the item passes on its own lookaheads "
        "{ a, b }. So closure adds B → • x with these lookaheads."
    )


def test_a_merge_explains_several_transitions_on_one_symbol_only_while_there_are_some():
    scene = scene_of(TWO_CS, "lalr1", "merge")
    sentences = sentences_of(scene)
    assert sentences[2] == (
        "States 3 and 6 merge into state 36, which gets all their lookaheads and transitions. For now, "
        "C leads from it to states 8 and 9, but these have the same core and will merge too. "
        "The same holds for d."
    )
    assert (
        sentences[4] == "States 4 and 7 merge into state 47, which gets all their lookaheads and transitions."
    )
    assert "redirect their transitions" in scene.code[scene.frames[2].line]


def test_the_symbol_of_a_goto_is_set_apart_from_its_parentheses(client):
    page = visit(client, "S → ( S ) | n", method="slr1", view="build", chapter="goto", step=5)
    assert page.texts(".boards > :not([hidden]) h2 > .terminal") == ["("]
    sentences = sentences_of(scene_of("S → ( S ) | n", "slr1", "goto"))
    assert sentences[4].startswith("To find GOTO(0, ‘(’),")


def test_beside_the_closure_of_a_large_grammar_only_the_rules_in_use_are_listed(client):
    grammar = "S → a A | b\nA → " + " | ".join(f"t{number}" for number in range(50))
    page = visit(client, grammar, method="slr1", view="build", chapter="closure", mode="present")
    assert page.rows(".own-rules") == [["1", "S → a A"], ["2", "S → b"]]
