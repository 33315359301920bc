"""Each chapter of Build ends with what the core worked out."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest

from app.resources import SAMPLES
from core import Method, Shift, build_table, read_grammar
from tests.support.grammars import random_grammars, text_of
from tests.support.pages import rows_in, text_in, visit
from tests.support.statements import STATEMENTS

CLASSIC = ["lr0", "slr1", "lalr1", "lr1"]
TWO_STACK = ["two-stack", "two-stack-extended", "two-stack-regular", "two-stack-k2"]
NULLABLE = "S → A A\nA → a A | b B\nB → c | ε"
LATE_CLUE = "S → A C c | B C d\nA → a\nB → a\nC → C b | b"
TWO_CS = "S → C C\nC → c C | d"
EXPRESSIONS = (SAMPLES / "expressions.txt").read_text(encoding="utf-8")
NOT_LALR = (SAMPLES / "lr1-not-lalr.txt").read_text(encoding="utf-8")
LAST_STEP = 99_999


def cases(methods, quick):
    """Return a few pairs of a grammar and a method for the quick run, and many more for the slow one."""
    found = [pytest.param(NULLABLE, method, id=method) for method in quick]
    for method in methods:
        grammars = [LATE_CLUE]
        # With this method, a random grammar can give states with more items than a board lists.
        if method != "two-stack-k2":
            grammars += map(text_of, random_grammars(4))
        for number, grammar in enumerate(grammars):
            found.append(pytest.param(grammar, method, id=f"{method}-{number}", marks=pytest.mark.slow))
    return found


every_method = pytest.mark.parametrize(
    ("grammar", "method"), cases(Method, quick=[*CLASSIC, "lr2", "two-stack-extended"])
)


def table_of(grammar, method):
    return build_table(read_grammar(grammar).grammar, method)


def table_being_built(grammar, method):
    """Build makes the LALR(1) states by merging, so its earlier chapters show those of LR(1)."""
    if method == "lalr1":
        return table_of(grammar, "lr1")
    return table_of(grammar, method)


def pages_of_chapter(client, grammar, method, chapter):
    """Return each page of a chapter, at its last step."""
    pages = [visit(client, grammar, method=method, view="build", chapter=chapter, step=LAST_STEP)]
    while pages[-1].texts("#later"):
        link = pages[-1].attribute("#later", "href")
        if parse_qs(urlsplit(link).query)["chapter"] != [chapter]:
            break
        pages.append(pages[-1].get(f"{link}&step={LAST_STEP}"))
    return pages


def boards_of(pages):
    """Return the title and the element of each board, without what the last step no longer shows."""
    boards = []
    for page in pages:
        for hidden in page.tree.css(".boards .timed[hidden], .boards .unseen"):
            hidden.decompose()
        boards += [(text_in(board.css_first("h2")), board) for board in page.tree.css(".boards .card")]
    return boards


def words(text):
    """Return the symbols and signs of a text. Methods differ in how they separate lookaheads."""
    return re.findall(r"[^\s,;/{}‘’]+", text)


def unordered(item, lookaheads):
    """Return an item in a form that ignores the order in which its lookaheads were found."""
    return item, sorted(words(lookaheads))


def items_in_state(table, state):
    entries = table.automaton.item_set(state)
    return sorted(unordered(str(entry.item), " ".join(entry.lookahead)) for entry in entries)


def items_on_board(board):
    """Read the items of a board. Their lookaheads follow a separator, or have a column of their own."""
    heads = [text_in(head) for head in board.css("[scope=col]")]
    items = []
    for row in rows_in(board):
        if "candidate" in row:
            continue  # A two-stack state has considered this item, but has not kept it.
        written = next(cell for cell in row if "•" in cell)
        item, _, lookaheads = written.replace(" ;", ",").partition(",")
        if "Lookaheads" in heads:
            lookaheads = row[heads.index("Lookaheads")]
        items.append(unordered(item, lookaheads))
    return sorted(items)


def edges_in(element):
    """Return the key and the symbol of each arrow and reference in a diagram."""
    edges = element.css("[data-edge]")
    return sorted((edge.attributes["data-edge"], text_in(edge).split(" → ")[0]) for edge in edges)


def edges_of(table):
    return sorted(
        (f"{source} {target}", symbol) for (source, symbol), target in transitions_of(table).items()
    )


def items_in_box(box):
    items = []
    for line in box.css(".item:not(.unborn)"):
        item, *lookaheads = [text_in(text) for text in line.css("text")]
        items.append(unordered(item, "".join(lookaheads)))
    return sorted(items)


def shown_picture(page):
    (picture,) = page.tree.css(".pictures > .card:not([hidden])")
    return picture


def names_in(picture, selector=".node:not(.unborn)"):
    return sorted(text_in(name).removeprefix("State ") for name in picture.css(f"{selector} .name"))


def transitions_of(table):
    """Return the target of each pair of a state and a symbol."""
    targets = {}
    for state in range(table.summary.states):
        for column, actions in table.actions(state).items():
            for action in actions:
                if isinstance(action, Shift):
                    targets[state, column.split()[0]] = action.state
        for nonterminal, target in table.gotos(state).items():
            targets[state, nonterminal] = target
    return targets


@pytest.mark.parametrize(("grammar", "method"), cases(["lalr1"], quick=["lalr1"]))
def test_augmenting_ends_with_the_numbered_rules(client, grammar, method):
    ((_, board),) = boards_of(pages_of_chapter(client, grammar, method, "augment"))
    rules = read_grammar(grammar).grammar.rules
    assert rows_in(board) == [[str(number), str(rule)] for number, rule in enumerate(rules)]


@pytest.mark.parametrize(("grammar", "method"), cases(["slr1"], quick=["slr1"]))
def test_the_sets_end_as_nullable_first_and_follow(client, grammar, method):
    sets = client.post("/api/grammar", json={"grammar": grammar}).json()
    _, board = boards_of(pages_of_chapter(client, grammar, method, "sets"))[-1]
    rows = rows_in(board)
    assert [row[0] for row in rows] == sets["nonterminals"]
    for name, nullable, first, follow in rows:
        assert (nullable == "yes") == ("ε" in words(first)) == (name in sets["nullable"])
        assert set(words(first)) - {"ε"} == set(sets["first"][name])
        assert set(words(follow)) == set(sets["follow"][name])


@pytest.mark.parametrize(("grammar", "method"), cases([*CLASSIC, "lr2", "lr3"], quick=[*CLASSIC, "lr2"]))
def test_closure_ends_with_the_items_of_state_0_and_names_no_other_state(client, grammar, method):
    (page,) = pages_of_chapter(client, grammar, method, "closure")
    ((title, board),) = boards_of([page])
    assert title == "State 0"
    assert items_on_board(board) == items_in_state(table_being_built(grammar, method), 0)
    player = page.tree.css_first(".player").html
    assert set(re.findall(r'data-state="(\d+)"', player)) == {"0"}


@pytest.mark.parametrize("method", ["slr1", "lr1", "lr2", *TWO_STACK])
def test_an_address_can_ask_for_the_closing_of_any_state(client, method):
    table = table_of(LATE_CLUE, method)
    for state in (2, 5):
        page = visit(client, LATE_CLUE, method=method, view="build", chapter="closure", state=state)
        assert page.text(".sentence").startswith(f"The kernel of state {state} comes from state")
        assert "chapter=goto" in page.attribute("#later", "href")
        ((title, board),) = boards_of([page.follow("[data-go=last]")])
        assert title == f"State {state}"
        assert items_on_board(board) == items_in_state(table, state)


@every_method
def test_goto_finds_every_transition_and_the_items_of_its_target(client, grammar, method):
    table = table_being_built(grammar, method)
    targets = transitions_of(table)
    shown = {}
    for title, board in boards_of(pages_of_chapter(client, grammar, method, "goto")):
        goto = re.fullmatch(r"GOTO\((\d+), (.+)\)", title)
        if goto:
            shown[int(goto[1]), goto[2]] = items_on_board(board)
    assert shown == {edge: items_in_state(table, target) for edge, target in targets.items()}


@pytest.mark.parametrize("method", ["lr0", "lr1"])
def test_goto_ends_with_the_whole_diagram(client, method):
    table = table_of(NULLABLE, method)
    page = pages_of_chapter(client, NULLABLE, method, "goto")[-1]
    assert sorted(map(int, page.attributes("[data-box]", "data-box"))) == list(range(table.summary.states))
    assert page.texts(".unborn") == []
    assert edges_in(page.tree) == edges_of(table)


def test_without_scripts_a_state_is_drawn_when_it_is_made_and_grows_as_it_is_closed(client):
    def picture_at(step):
        return shown_picture(visit(client, TWO_CS, method="slr1", view="build", chapter="goto", step=step))

    assert names_in(picture_at(5)) == ["0", "1"]
    assert names_in(picture_at(6)) == ["0", "1", "2"]
    assert names_in(picture_at(6), ".on-path") == ["0", "2"]
    items = [
        [item for item, _ in items_in_box(picture_at(step).css_first("[data-box='2']"))] for step in (6, 7, 8)
    ]
    assert items == [["S → C • C"], ["C → • c C", "S → C • C"], ["C → • c C", "C → • d", "S → C • C"]]


@pytest.mark.parametrize(
    "grammar",
    [
        pytest.param(NULLABLE, id="nullable"),
        pytest.param(EXPRESSIONS, id="expressions"),
        pytest.param(NOT_LALR, id="conflict"),
        pytest.param("S → a S | b", id="nothing merges"),
        pytest.param(STATEMENTS, id="statements", marks=pytest.mark.slow),
        *[pytest.param(text_of(grammar), marks=pytest.mark.slow) for grammar in random_grammars(4)],
    ],
)
def test_merging_ends_on_the_lalr1_automaton(client, grammar):
    lalr1 = table_of(grammar, "lalr1")
    page = pages_of_chapter(client, grammar, "lalr1", "merge")[-1]
    picture = shown_picture(page)
    boxes = {int(box.attributes["data-box"]): items_in_box(box) for box in picture.css("[data-box]")}
    assert boxes == {state: items_in_state(lalr1, state) for state in range(lalr1.summary.states)}
    assert edges_in(picture) == edges_of(lalr1)
    assert f"{lalr1.summary.states} states" in page.text(".sentence")


@pytest.mark.parametrize(
    ("step", "names", "lit"),
    [
        (0, "0 1 2 3 4 5 6 7 8 9", ""),
        (1, "0 1 2 3 4 5 6 7 8 9", "3 6"),
        (2, "0 1 2 36 4 5 7 8 9", "36"),
        (3, "0 1 2 36 4 5 7 8 9", "4 7"),
        (4, "0 1 2 36 47 5 8 9", "47"),
        (6, "0 1 2 36 47 5 89", "89"),
        (7, "0 1 2 3 4 5 6", ""),
    ],
)
def test_without_scripts_each_step_of_merge_has_its_own_automaton(client, step, names, lit):
    picture = shown_picture(visit(client, TWO_CS, view="build", chapter="merge", step=step))
    assert names_in(picture) == names.split()
    assert names_in(picture, ".on-path") == lit.split()
    assert text_in(picture.css_first("h2")).endswith(f": {len(names.split())} states")


def test_a_merged_box_has_the_lookaheads_and_the_transitions_of_all_its_members(client):
    picture = shown_picture(visit(client, TWO_CS, view="build", chapter="merge", step=2))
    assert ("C → c • C", ["$", "c", "d"]) in items_in_box(picture.css_first("[data-box='3']"))
    at_the_box = [edge for edge in edges_in(picture) if "3" in edge[0].split()]
    entering = [("0 3", "c"), ("2 3", "c")]
    assert at_the_box == [*entering, ("3 3", "c"), ("3 4", "d"), ("3 7", "d"), ("3 8", "C"), ("3 9", "C")]


def test_the_merged_names_stay_if_the_table_uses_them(client):
    page = visit(client, TWO_CS, view="build", chapter="merge", step=LAST_STEP, merged=1)
    assert names_in(shown_picture(page)) == ["0", "1", "2", "36", "47", "5", "89"]


def test_a_conflict_is_marked_from_the_step_that_creates_it(client):
    pages = [visit(client, NOT_LALR, view="build", chapter="merge", step=step) for step in (1, 2, 3)]
    assert [names_in(shown_picture(page), ".is-conflict") for page in pages] == [[], ["6-9"], ["6"]]
    assert pages[1].texts(".boards .timed:not([hidden]) .clash") == ["d/e", "d/e"]
    assert pages[2].text(".sentence").endswith("Merging has created conflicts in state 6.")


def test_in_a_large_automaton_a_group_is_merged_in_a_close_up(client):
    before, after = [visit(client, STATEMENTS, view="build", chapter="merge", step=step) for step in (1, 2)]
    assert before.text(".sentence").startswith("States 3 and 21 have the same core")
    assert names_in(shown_picture(before), ".on-path") == ["21", "3"]
    assert names_in(shown_picture(after)) == ["0", "131", "25", "3-21", "68", "7"]
    assert after.rows(".boards > .card:not([hidden])") == [
        ["Core", "stmts → stmt •"],
        ["3", "id/if/while/begin/print/$"],
        ["21", "id/if/while/begin/end/print"],
        ["Merged", "id/if/while/begin/end/print/$"],
    ]


@pytest.mark.parametrize(("grammar", "method"), cases(["lalr1"], quick=["lalr1"]))
def test_the_boards_of_merge_give_the_lookaheads_of_the_lalr1_states(client, grammar, method):
    lalr1 = table_of(grammar, method)
    lalr1_states = [items_in_state(lalr1, state) for state in range(lalr1.summary.states)]
    *groups, _ = boards_of(pages_of_chapter(client, grammar, method, "merge"))
    states_saved = 0
    for title, board in groups:
        rows = rows_in(board)
        if rows[0][0] == "Core":
            items = [text for head, text in rows if head == "Core"]
            merged = list(map(unordered, items, [text for head, text in rows if head == "Merged"]))
            assert any(merged == [item for item in merged if item in state] for state in lalr1_states)
        else:
            assert sorted(unordered(row[0], row[-1]) for row in rows) in lalr1_states
        states_saved += int(title.split()[0]) - 1
    assert states_saved == table_of(grammar, "lr1").summary.states - lalr1.summary.states


@every_method
def test_filling_ends_with_the_entries_of_the_table(client, grammar, method):
    table = table_of(grammar, method)
    shown = {}
    for _, board in boards_of(pages_of_chapter(client, grammar, method, "table")):
        _, *columns = [text_in(head) for head in board.css("[scope=col]")]
        for state, *cells in rows_in(board, ".parse-table tbody tr"):
            shown[int(state)] = {column: cell for column, cell in zip(columns, cells, strict=True) if cell}
    assert list(shown) == list(range(table.summary.states))
    for state, entries in shown.items():
        actions = {column: "/".join(map(str, cell)) for column, cell in table.actions(state).items()}
        gotos = {nonterminal: str(target) for nonterminal, target in table.gotos(state).items()}
        assert entries == actions | gotos


def test_a_long_merge_says_that_it_goes_on_and_can_be_skipped(client):
    page = visit(client, STATEMENTS, view="build", chapter="merge", step=LAST_STEP)
    assert page.text("[data-sentence]").endswith("30 more groups of states are still to be merged.")
    assert page.text(".side .remark").startswith("This is part 1 of 4 of this chapter.")
    assert page.follow("#later").text(".side .remark").startswith("This is part 2 of 4 ")
    result = page.follow(".side .remark a", "Skip to the LALR(1) automaton")
    assert result.text("[data-sentence]").startswith("This is the LALR(1) automaton. It has 45 states")
