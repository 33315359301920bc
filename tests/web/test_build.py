"""Each chapter of Build ends with what the core worked out."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest

from core import Method, Shift, build_table, read_grammar
from tests.support.grammars import random_grammars, text_of
from tests.support.pages import rows_in, text_in, visit

CLASSIC = ["lr0", "slr1", "lalr1", "lr1"]
TWO_STACK = ["two-stack", "two-stack-extended", "two-stack-regular", "two-stack-k2"]
NULLABLE = "S → A A\nA → a A | b B\nB → c | ε"
LATE_CLUE = "S → A C c | B C d\nA → a\nB → a\nC → C b | b"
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
    return re.findall(r"[^\s,;/{}]+", text)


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
        written = next(cell for cell in row if "•" in cell)
        item, _, lookaheads = written.replace(" ;", ",").partition(",")
        if "Lookaheads" in heads:
            lookaheads = row[heads.index("Lookaheads")]
        items.append(unordered(item, lookaheads))
    return sorted(items)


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
def test_closure_ends_with_the_items_of_each_state_that_it_adds_to(client, grammar, method):
    table = table_being_built(grammar, method)
    shown = {}
    for title, board in boards_of(pages_of_chapter(client, grammar, method, "closure")):
        state = int(re.search(r"\d+", title)[0])
        shown[state] = items_on_board(board)
    for state in range(table.summary.states):
        is_added_to = any(not entry.kernel for entry in table.automaton.item_set(state))
        if is_added_to or state in shown:
            assert shown[state] == items_in_state(table, state)


@pytest.mark.parametrize("method", TWO_STACK)
def test_two_stack_closure_shows_all_the_items_of_a_state(client, method):
    """Its boards also list items that were derived but not kept, so they may show more than the state."""
    table = table_of(LATE_CLUE, method)
    boards = boards_of(pages_of_chapter(client, LATE_CLUE, method, "closure"))
    assert len(boards) > 3
    for title, board in boards:
        state = int(re.search(r"\d+", title)[0])
        shown = items_on_board(board)
        assert [item for item in items_in_state(table, state) if item not in shown] == []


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
    edges = zip(page.attributes("[data-edge]", "data-edge"), page.texts("[data-edge] text"), strict=True)
    expected = [(f"{source} {target}", symbol) for (source, symbol), target in transitions_of(table).items()]
    assert sorted(edges) == sorted(expected)


@pytest.mark.parametrize(("grammar", "method"), cases(["lalr1"], quick=["lalr1"]))
def test_merging_ends_with_the_lalr1_states(client, grammar, method):
    lalr1 = table_of(grammar, method)
    lr1 = table_of(grammar, "lr1")
    lalr1_states = [items_in_state(lalr1, state) for state in range(lalr1.summary.states)]
    states_saved = 0
    for _, board in boards_of(pages_of_chapter(client, grammar, method, "merge")):
        rows = rows_in(board)
        assert sorted(unordered(row[0], row[-1]) for row in rows) in lalr1_states
        _, *members, _ = rows[0]
        states_saved += len(members) - 1
    assert states_saved == lr1.summary.states - lalr1.summary.states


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
