"""The description of the Conflicts tab."""

from app.model.export_options import Subject
from app.tabs.conflicts.options import ConflictsOptions
from app.tabs.conflicts.page import conflicts_page
from app.tabs.description import Tab, every_method

CONFLICTS_TAB = Tab(
    name="conflicts",
    title="Conflicts",
    options=ConflictsOptions,
    applies_to=every_method,
    exports=lambda document: (Subject.CONFLICTS,),
    build_page=conflicts_page,
    template="tabs/conflicts.html",
)
