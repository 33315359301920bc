"""The description of the Compare tab."""

from app.tabs.compare.options import CompareOptions
from app.tabs.compare.page import compare_page
from app.tabs.description import Tab, every_method

COMPARE_TAB = Tab(
    name="compare",
    title="Compare",
    options=CompareOptions,
    applies_to=every_method,
    exports=lambda document: (),
    build_page=compare_page,
    template="tabs/compare.html",
    uses_input=True,
)
