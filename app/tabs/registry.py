"""The list of tabs."""

from typing import Any

from app.tabs.automaton.tab import AUTOMATON_TAB
from app.tabs.build.tab import BUILD_TAB
from app.tabs.compare.tab import COMPARE_TAB
from app.tabs.conflicts.tab import CONFLICTS_TAB
from app.tabs.description import Tab
from app.tabs.parse.tab import PARSE_TAB
from app.tabs.practice.tab import PRACTICE_TAB
from app.tabs.sets.tab import SETS_TAB
from app.tabs.table.tab import TABLE_TAB
from core import Method

_IN_ORDER: tuple[Tab[Any], ...] = (
    PARSE_TAB,
    AUTOMATON_TAB,
    TABLE_TAB,
    BUILD_TAB,
    SETS_TAB,
    COMPARE_TAB,
    CONFLICTS_TAB,
    PRACTICE_TAB,
)

TABS = {tab.name: tab for tab in _IN_ORDER}
"""The tabs are listed by name, in the order in which the page shows them."""

DEFAULT_TAB = PARSE_TAB
"""This tab opens when an address names none."""


def tabs_for(method: Method) -> list[Tab[Any]]:
    """Return the tabs that are offered while this method is chosen."""
    return [tab for tab in TABS.values() if tab.applies_to(method)]
