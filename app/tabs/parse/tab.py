"""The description of the Parse tab."""

from app.model.document import Document
from app.model.export_options import Subject
from app.tabs.description import Tab, every_method
from app.tabs.parse.options import ParseOptions
from app.tabs.parse.page import parse_page, plan_parse_diagram


def _exports(document: Document) -> tuple[Subject, ...]:
    """GLR has no single list of steps, so it offers neither a trace nor slides."""
    if document.parser.description.finds_all_trees:
        return (Subject.TREE, Subject.TABLE, Subject.AUTOMATON)
    return (Subject.TRACE, Subject.TREE, Subject.TABLE, Subject.AUTOMATON, Subject.SLIDES)


PARSE_TAB = Tab(
    name="parse",
    title="Parse",
    options=ParseOptions,
    applies_to=every_method,
    exports=_exports,
    build_page=parse_page,
    template="tabs/parse.html",
    menu_template="tabs/parse/menu.html",
    plan_diagram=plan_parse_diagram,
    uses_input=True,
    has_player=True,
    plays_parse=True,
)
