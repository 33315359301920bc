"""The description of the Automaton tab."""

from app.model.export_options import Subject
from app.tabs.automaton.diagram_page import plan_main_diagram
from app.tabs.automaton.options import AutomatonOptions
from app.tabs.automaton.page import automaton_page
from app.tabs.description import Tab, every_method

AUTOMATON_TAB = Tab(
    name="automaton",
    title="Automaton",
    options=AutomatonOptions,
    applies_to=every_method,
    exports=lambda document: (Subject.AUTOMATON, Subject.ITEMS),
    build_page=automaton_page,
    template="tabs/automaton.html",
    plan_diagram=plan_main_diagram,
)
