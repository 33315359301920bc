"""The grammars that are made for practice."""

import re

import pytest

from core import build_table, read_grammar, tidy
from core.practice.generator import GrammarClass, generate
from tests.support.bison import as_yacc, bison_summary
from tests.support.pages import Page
from tests.support.sweeps import slow

METHODS = {"lr0", "slr1", "lalr1", "lr1"}
METHODS_WITHOUT_CONFLICTS = {
    GrammarClass.LR0: {"lr0", "slr1", "lalr1", "lr1"},
    GrammarClass.SLR1: {"slr1", "lalr1", "lr1"},
    GrammarClass.LALR1: {"lalr1", "lr1"},
    GrammarClass.LR1: {"lr1"},
    GrammarClass.NONE: set(),
}


@pytest.mark.parametrize("seeds", [2, slow(20)])
@pytest.mark.parametrize("wanted", GrammarClass)
def test_a_generated_grammar_is_of_its_class(wanted, seeds, tmp_path):
    expected = METHODS_WITHOUT_CONFLICTS[wanted]
    texts = set()
    for seed in range(seeds):
        grammar = generate(wanted, seed)
        text = tidy(grammar)
        texts.add(text)
        reading = read_grammar(text)
        assert not any(note.warning for note in reading.notes), text
        working = {method for method in METHODS if build_table(reading.grammar, method).summary.deterministic}
        assert working == expected, text
        for method in ("lalr1", "lr1"):
            assert bison_summary(as_yacc(grammar), tmp_path, method).deterministic == (method in expected)
    assert len(texts) > 0.75 * seeds


def test_a_link_always_sets_the_same_grammar_and_the_page_gives_nothing_away(client):
    page = Page(client, client.get("/practice?class=lalr1&seed=7&exercise=class", follow_redirects=True))
    assert page.tree.css_first("#grammar").text() == "S → A p | q A r | s r | q s p\nA → s\n"
    assert not re.search("✓|✗|conflict", page.tree.css_first("#methods").html)
