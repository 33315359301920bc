"""The registry of methods, and the construction that remembers their tables."""

import pytest

from core import LabError, LimitError, Method, Table, build_table, parse, read_grammar
from core.methods.construction import Construction

NOT_LR1 = "S -> S P | P\nP -> n '::=' R | X\nR -> ε | R n | R t\nX -> "


def outcome(construction, method, max_states):
    try:
        return construction.table(method, max_states=max_states).summary
    except LimitError as error:
        return error.message


@pytest.mark.parametrize("method", Method)
def test_every_method_builds_its_own_table_and_parses_with_it(method):
    table = build_table(read_grammar("S → C C\nC → c C | d").grammar, method.value)
    assert table.method is method
    assert table.lookahead_length == method.description.lookahead_length
    assert bool(table.gotos(0)) == method.description.has_goto_table
    assert bool(table.automaton.item_set(0)[0].lookahead) == method.description.has_lookaheads
    assert (table.state_count == 7) == method.description.has_lr0_states
    assert parse(table, "c d d").reductions == (3, 2, 3, 1)


@pytest.mark.parametrize("method", ["lr0", "lr2"])
def test_a_table_made_from_the_parts_of_another_is_the_same_table(method):
    table = build_table(read_grammar("E → E + n | n").grammar, method)
    copy = Table(table.automaton, table.rows)
    assert copy.method == method
    assert parse(copy, "n + n").reductions == (2, 1)


def test_a_method_cannot_be_listed_without_a_description():
    with pytest.raises(TypeError, match="needs a description"):
        Method.__new_member__(Method, "ielr1")


@pytest.mark.parametrize("method", [Method.LR1, Method.LR2, Method.TWO_STACK])
def test_a_remembered_table_obeys_a_smaller_limit(method):
    grammar = read_grammar(NOT_LR1 + " ".join(f"k{n}" for n in range(20))).grammar
    used = Construction(grammar)
    size = used.table(method).state_count
    for limit in (size - 1, size, 3, size + 1):
        assert outcome(used, method, limit) == outcome(Construction(grammar), method, limit)
    assert "which is the limit" in outcome(used, method, size - 1)
    assert used.table(method, max_states=size) is used.table(method)


def test_a_remembered_table_obeys_a_smaller_limit_on_steps():
    """This automaton has few states, but very many lookahead strings."""
    alternatives = " | ".join(f"t{n}" for n in range(20))
    grammar = read_grammar(f"S -> A A A A\nA -> {alternatives}").grammar
    used = Construction(grammar)
    assert used.table(Method.LR3).state_count < 200
    assert "steps" in outcome(Construction(grammar), Method.LR3, 200)
    assert outcome(used, Method.LR3, 200) == outcome(Construction(grammar), Method.LR3, 200)


@pytest.mark.parametrize("method", ["lr2", "lr3"])
def test_terminals_with_spaces_do_not_confuse_lookahead_strings(method):
    table = build_table(read_grammar("S -> 'end if' x | end 'if x'").grammar, method)
    assert table.summary.deterministic
    assert parse(table, "'end if' x").reductions == (1,)
    assert parse(table, "end 'if x'").reductions == (2,)
    assert [table.symbols_of(column)[:2] for column in table.actions(0)] == [("end if", "x"), ("end", "if x")]


def test_only_a_name_that_could_mean_two_strings_gets_quotes():
    table = build_table(read_grammar("S -> 'end if' x | end 'if x' | 'go to' x").grammar, "lr2")
    assert list(table.actions(0)) == ["'end if' x", "end 'if x'", "go to x"]


def test_a_parser_that_does_not_apply_is_refused_with_advice():
    table = build_table(read_grammar("S -> a").grammar, "lr2")
    with pytest.raises(LabError, match="cannot recover from errors"):
        parse(table, "a", recovery="panic")
    with pytest.raises(LabError, match=r"cannot run the LR\(2\) table"):
        parse(table, "a", two_stacks=True)
