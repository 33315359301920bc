"""`import lrlab`: its names, how its objects print and pickle, and what happens if it is hidden."""

import dataclasses
import os
import pickle
import subprocess
import sys
import typing

import pytest

import core
import lrlab
from tests.support.tools import PROJECT

STATEMENTS = "L -> L S | S\nS -> id = E ; | { L }\nE -> E + id | id | ( E )"
INPUT = "id = id + id ; { id = ( id ) ; }"


def run_python(folder, *arguments):
    """The folder comes first on the path, as it does for a user's script."""
    environment = os.environ | {"PYTHONPATH": str(PROJECT)}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=60)


def results():
    """One of each kind of object that a program gets."""
    reading = lrlab.read_grammar(STATEMENTS)
    table = lrlab.build_table(reading.grammar)
    trace = lrlab.parse(table, INPUT * 20 + "id id", "repair")
    run = lrlab.parse_glr(table, INPUT * 20)
    entry = table.automaton.item_set(0)[1]
    sets = lrlab.compute_sets(reading.grammar)
    grammar_parts = [reading, reading.grammar, reading.grammar.rules[1], sets, sets.follow["E"]]
    table_parts = [table, table.summary, table.automaton, table.automaton.states[0], entry, entry.item]
    trace_parts = [trace, trace.steps[40], trace.steps[40].stack, trace.nodes[-1], trace.tokens[0]]
    return [*grammar_parts, *table_parts, *trace_parts, run, run.forest]


def classes_in(annotation):
    if typing.get_args(annotation):
        return [found for argument in typing.get_args(annotation) for found in classes_in(argument)]
    return [annotation] if isinstance(annotation, type) else []


def test_lrlab_and_core_export_the_same_objects():
    assert lrlab.__all__ == core.__all__
    assert [name for name in core.__all__ if getattr(lrlab, name) is not getattr(core, name)] == []


def test_the_types_that_functions_return_and_results_hold_are_exported():
    annotations = []
    for name in ("read_grammar", "compute_sets", "first_sets", "build_table", "parse", "parse_glr"):
        annotations.append(typing.get_type_hints(getattr(lrlab, name))["return"])
    for name in ("Reading", "Note", "Grammar", "Level", "StateItem", "Trace", "Step", "ParseError"):
        annotations += typing.get_type_hints(getattr(lrlab, name)).values()
    ours = {cls for hint in annotations for cls in classes_in(hint) if cls.__module__.startswith("core.")}
    assert len(ours) > 20
    assert [cls for cls in ours if getattr(lrlab, cls.__name__, None) is not cls] == []


def test_every_result_has_a_short_repr():
    for result in results():
        assert len(repr(result)) <= 100, repr(result)
        assert " at 0x" not in repr(result)
    table = lrlab.build_table(lrlab.read_grammar("E -> E + E | n").grammar, "lr2")
    assert repr(table) == "<Table method=lr2 states=5 conflicts=1>"


@pytest.mark.parametrize("method", lrlab.Method)
def test_a_table_works_after_it_has_been_pickled(method):
    table = lrlab.build_table(lrlab.read_grammar(STATEMENTS).grammar, method)
    trace = lrlab.parse(table, INPUT)
    copy = pickle.loads(pickle.dumps(table))
    assert (copy.method, copy.summary) == (method, table.summary)
    for state in range(table.summary.states):
        assert copy.actions(state) == table.actions(state)
        assert copy.automaton.item_set(state) == table.automaton.item_set(state)
    assert trace.accepted
    assert lrlab.parse(copy, INPUT).actions == trace.actions


def test_a_long_trace_can_be_pickled():
    table = lrlab.build_table(lrlab.read_grammar("S -> a S | a").grammar)
    trace = lrlab.parse(table, "a " * 3_000)
    assert pickle.loads(pickle.dumps(trace)).actions == trace.actions


def test_the_basic_types_have_no_fields_of_other_methods():
    assert [field.name for field in dataclasses.fields(lrlab.Reduce)] == ["rule"]
    assert [field.name for field in dataclasses.fields(lrlab.Item)] == ["number", "rule", "dot"]
    assert (
        lrlab.Reduce(3, 1) == lrlab.GiveBackAndReduce(3, 1) == pickle.loads(pickle.dumps(lrlab.Reduce(3, 1)))
    )


@pytest.mark.parametrize("path", ["core.py", "core/__init__.py"])
def test_a_users_own_core_is_named_in_the_error(tmp_path, path):
    (tmp_path / path).parent.mkdir(exist_ok=True)
    (tmp_path / path).write_text("answer = 42\n")
    result = run_python(tmp_path, "-c", "import lrlab")
    assert result.returncode == 1
    assert f"ImportError: {tmp_path / path.split('/')[0]} hides LR Lab's own package `core`" in result.stderr


def test_a_users_own_app_is_named_by_the_command_but_does_not_stop_the_library(tmp_path):
    (tmp_path / "app.py").write_text("import lrlab\nprint(lrlab.read_grammar('S -> a').grammar.start)\n")
    assert run_python(tmp_path, "app.py").stdout == "S\n"
    result = run_python(tmp_path, "-m", "lrlab", "--help")
    assert result.returncode == 2
    assert f"{tmp_path / 'app.py'} hides LR Lab's own package `app`" in result.stderr
    assert "Traceback" not in result.stderr
