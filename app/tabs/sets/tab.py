"""The description of the Sets tab."""

from app.model.export_options import Subject
from app.tabs.description import Tab, every_method
from app.tabs.sets.options import SetsOptions
from app.tabs.sets.page import sets_page

SETS_TAB = Tab(
    name="sets",
    title="Sets",
    options=SetsOptions,
    applies_to=every_method,
    exports=lambda document: (Subject.SETS,),
    build_page=sets_page,
    template="tabs/sets.html",
)
