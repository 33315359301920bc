"""A user's program, written against `core` as release 0.1.0 (commit a090985) exported and documented it.

Add to it, but change nothing that is here: programs like this one must go on working.
"""

import dataclasses

import core
from core import (
    Accept,
    Choices,
    Grammar,
    GrammarError,
    LabError,
    LimitError,
    Method,
    Numbering,
    Reading,
    Recovery,
    Reduce,
    Rule,
    Shift,
    Table,
    Trace,
    build_table,
    parse,
    parse_glr,
    read_grammar,
    tidy,
)

SUMS = read_grammar("E -> E + n | n").grammar
AMBIGUOUS = read_grammar("E -> E + E | n").grammar
TWO_CS = read_grammar("S -> C C\nC -> c C | d").grammar
LATE_CLUE = read_grammar("S -> A C c | B C d\nA -> a\nB -> a\nC -> C b | b").grammar


def written(values):
    return [str(value) for value in values]


def error_of(function, *arguments):
    try:
        function(*arguments)
    except LabError as error:
        return error
    raise AssertionError("No error was raised.")


def use_a_reading():
    reading = read_grammar("S -> a S | e")
    assert isinstance(reading, Reading)
    (note,) = reading.notes
    assert "`e`" in note.message
    assert (note.line, note.warning) == (1, False)
    assert [(offer.option, offer.value) for offer in note.offers] == [("empty", True)]

    text = "A -> a B\nB -> A | e"
    by_position = read_grammar(text, "B", Choices(None, None, True))
    by_keyword = read_grammar(text=text, start="B", choices=Choices(empty=True))
    assert by_position.grammar == by_keyword.grammar
    assert written(by_keyword.grammar.rules) == ["B' → B", "A → a B", "B → A", "B → ε"]

    guesses = ["split", "ebnf", "empty", "slash", "bar", "closers", "several", "comments", "augment"]
    assert [field.name for field in dataclasses.fields(Choices)][: len(guesses)] == guesses


def use_a_grammar():
    assert isinstance(SUMS, Grammar)
    assert (SUMS.start, SUMS.end) == ("E", "$")
    assert SUMS.terminals == ("+", "n", "$")
    assert SUMS.nonterminals == ("E'", "E")
    assert (SUMS.rules[1].lhs, SUMS.rules[1].rhs) == ("E", ("E", "+", "n"))
    assert tidy(TWO_CS) == tidy(grammar=TWO_CS) == "S → C C\nC → c C | d\n"


def make_a_grammar():
    rules = (Rule("S'", ("S",)), Rule(lhs="S", rhs=("a", "S")), Rule("S", ()))
    assert Grammar(rules) == Grammar(rules=rules, end="$")
    assert Grammar(rules).rules == rules
    assert Grammar(rules, "#").terminals == ("a", "#")
    assert parse(build_table(Grammar(rules)), "a a").reductions == (2, 1, 1)
    assert len({Grammar(rules), Grammar(rules)}) == 1


def use_the_enumerations():
    methods = [
        (Method.LR0, "lr0", "LR(0)", 1, False),
        (Method.SLR1, "slr1", "SLR(1)", 1, False),
        (Method.LALR1, "lalr1", "LALR(1)", 1, False),
        (Method.LR1, "lr1", "LR(1)", 1, False),
        (Method.LR2, "lr2", "LR(2)", 2, False),
        (Method.LR3, "lr3", "LR(3)", 3, False),
        (Method.TWO_STACK, "two-stack", "two-stack", 1, True),
        (Method.TWO_STACK_EXTENDED, "two-stack-extended", "extended two-stack", 1, True),
        (Method.TWO_STACK_REGULAR, "two-stack-regular", "regular two-stack", 1, True),
        (Method.TWO_STACK_K2, "two-stack-k2", "2-symbol two-stack", 1, True),
    ]
    for method, value, label, k, is_two_stack in methods:
        assert Method(value) is method
        assert method in list(Method)
        assert method == method.value == f"{method}" == value
        assert (method.label, method.k, method.is_two_stack) == (label, k, is_two_stack)
        assert parse(build_table(SUMS, method), "n + n").accepted

    assert Numbering("discovery") is Numbering.DISCOVERY
    assert Numbering("terminals-first") is Numbering.TERMINALS_FIRST
    assert Numbering("by-rule") is Numbering.BY_RULE
    assert Recovery("none") is Recovery.NONE
    assert Recovery("panic") is Recovery.PANIC
    assert Recovery("repair") is Recovery.REPAIR


def describe(action):
    match action:
        case Shift(state):
            return f"shift {state}"
        case Reduce(rule, 0):
            return f"reduce {rule}"
        case Reduce(rule=rule, back=back):
            return f"give back {back} and reduce {rule}"
        case Accept():
            return "accept"


def use_actions():
    actions = [Shift(5), Reduce(3), Reduce(3, 1), Accept()]
    assert actions == [Shift(state=5), Reduce(rule=3, back=0), Reduce(rule=3, back=1), Accept()]
    assert written(actions) == ["s5", "r3", "r3+1", "acc"]
    assert list(map(describe, actions)) == ["shift 5", "reduce 3", "give back 1 and reduce 3", "accept"]
    assert (Shift(5).state, Reduce(3).rule, Reduce(3).back, Reduce(3, 1).back) == (5, 3, 0, 1)
    assert isinstance(Reduce(3, 1), Reduce)
    assert len({Shift(3), Reduce(3), Reduce(3, 0), Reduce(3, 1)}) == 3


def use_a_table():
    table = build_table(AMBIGUOUS)
    assert isinstance(table, Table)
    assert repr(table.summary) == "Summary(states=5, shift_reduce=1, reduce_reduce=0, resolved=0)"
    assert not table.summary.deterministic
    assert table.grammar == AMBIGUOUS
    assert table.action(4, "+") == table.action(state=4, terminal="+") == (Shift(3), Reduce(1))
    assert table.action(0, "+") == ()
    assert table.actions(1) == table.actions(state=1) == {"+": (Shift(3),), "$": (Accept(),)}
    assert table.gotos(0) == table.gotos(state=0) == {"E": 1}

    by_position = build_table(TWO_CS, "lalr1", "by-rule")
    by_keyword = build_table(grammar=TWO_CS, method=Method.LALR1, numbering=Numbering.BY_RULE)
    assert by_position.actions(0) == by_keyword.actions(0) == {"c": (Shift(4),), "d": (Shift(6),)}
    assert build_table(TWO_CS).summary.states == 7
    assert build_table(TWO_CS, method="lr1").summary.states == 10


def use_item_sets():
    entries = build_table(SUMS, "lr1").automaton.item_set(1)
    assert written(entries) == ["E' → E •, $", "E → E • + n, +/$"]
    entry = entries[1]
    assert (entry.lookahead, entry.kernel) == (("+", "$"), True)
    assert (entry.item.number, entry.item.rule, entry.item.dot) == (1, SUMS.rules[1], 1)
    assert entry.item.borrowed == ()
    assert build_table(SUMS, "lr0").automaton.item_set(0)[1].lookahead == ()


def use_an_lr2_table():
    table = build_table(SUMS, "lr2")
    assert table.actions(0) == {"n +": (Shift(2),), "n $": (Shift(2),)}
    assert table.action(2, "+ n") == table.action(2, "$") == (Reduce(2),)
    assert table.automaton.item_set(0)[1].lookahead == ("+ n", "$")


def use_a_two_stack_table():
    table = build_table(LATE_CLUE, "two-stack-extended")
    assert table.actions(9) == {"c": (Reduce(3, 1),), "d": (Reduce(4, 1),), "b": (Shift(15),)}
    assert describe(table.action(9, "c")[0]) == "give back 1 and reduce 3"
    assert (table.action(4, "C"), table.gotos(4)) == ((Shift(9),), {})
    entries = table.automaton.item_set(9)
    assert [entry.item.borrowed for entry in entries] == [("C",), ("C",), ()]
    assert str(entries[0]) == "A C → a C •, c"
    assert table.automaton.item_set(4)[0].lookahead == ("C c",)
    assert " ".join(written(parse(table, "a b d").actions)) == "s4 s10 r6 s9 r4+1 s2 s7 s14 r2 s3 acc"


def use_a_trace():
    trace = parse(build_table(SUMS), "n + n")
    assert isinstance(trace, Trace)
    assert (trace.accepted, trace.reductions, trace.errors) == (True, (2, 1), ())
    assert trace.actions == (Shift(2), Reduce(2), Shift(3), Shift(4), Reduce(1), Accept())
    assert tuple(step.action for step in trace.steps) == trace.actions
    assert [step.position for step in trace.steps] == [0, 1, 1, 2, 3, 3]
    assert [step.stack.state for step in trace.steps] == [0, 2, 1, 3, 4, 1]
    assert [node.symbol for node in trace.nodes] == ["n", "E", "+", "n", "E"]
    assert trace.nodes[-1].children == (1, 2, 3)


def use_the_options_of_parse():
    table = build_table(AMBIGUOUS)
    assert parse(table, "n+n+n").reductions == (2, 2, 2, 1, 1)
    assert parse(table, "n+n+n", "none", {5: 1}, False).reductions == (2, 2, 1, 2, 1)
    assert parse(table=table, text="n+n+n", choices={5: 1}).reductions == (2, 2, 1, 2, 1)
    assert written(parse(table, "n", two_stacks=True).actions) == ["s2", "r2", "s1", "acc"]

    (error,) = parse(table, "n + + n").errors
    assert (error.position, error.expected, error.repairs) == (2, ("n",), ())
    assert (error.found.terminal, error.found.text, error.found.line, error.found.column) == ("+", "+", 1, 5)
    repaired = parse(table, "n + + n", recovery=Recovery.REPAIR)
    assert (repaired.accepted, repaired.reductions) == (False, (2, 2, 1))
    assert repaired.errors[0].repairs[0].deletes

    statements = build_table(read_grammar("L -> L S | S\nS -> i ; | error ;").grammar)
    assert parse(statements, "i i ;", "panic").reductions == (4, 2)


def use_glr():
    table = build_table(AMBIGUOUS)
    forest = parse_glr(table, "n + n + n").forest
    assert forest.count == 2
    assert (forest.derivation(0), forest.derivation(index=1)) == ((1, 2, 1, 2, 2), (1, 1, 2, 2, 2))
    rejected = parse_glr(table=table, text="n n")
    assert rejected.forest is None
    assert (rejected.error.position, rejected.error.expected) == (1, ("+", "$"))


def catch_errors():
    error = error_of(read_grammar, 'S -> a\nS -> "b')
    assert isinstance(error, GrammarError)
    assert (error.line, error.column) == (2, 6)
    assert error.message in str(error)

    error = error_of(parse, build_table(SUMS), "n " * 20_001)
    assert isinstance(error, LimitError)
    assert "20,000" in error.message

    own = LabError("Mine.", 3, column=4)
    assert (own.message, own.line, own.column) == ("Mine.", 3, 4)


def import_everything():
    types = {"Accept", "Choices", "Grammar", "Reading", "Reduce", "Rule", "Shift", "Table", "Trace"}
    enumerations = {"Method", "Numbering", "Recovery"}
    errors = {"GrammarError", "LabError", "LimitError"}
    functions = {"build_table", "parse", "parse_glr", "read_grammar", "tidy"}
    assert types | enumerations | errors | functions <= set(core.__all__)


if __name__ == "__main__":
    use_a_reading()
    use_a_grammar()
    make_a_grammar()
    use_the_enumerations()
    use_actions()
    use_a_table()
    use_item_sets()
    use_an_lr2_table()
    use_a_two_stack_table()
    use_a_trace()
    use_the_options_of_parse()
    use_glr()
    catch_errors()
    import_everything()
    print("Everything works.")
