"""The description of the Practice tab."""

from app.model.export_options import Subject
from app.tabs.description import Tab, every_method
from app.tabs.practice.options import PracticeOptions
from app.tabs.practice.page import practice_page

PRACTICE_TAB = Tab(
    name="practice",
    title="Practice",
    options=PracticeOptions,
    applies_to=every_method,
    exports=lambda document: (Subject.WORKSHEET, Subject.ANSWER_KEY),
    build_page=practice_page,
    template="tabs/practice.html",
    gives_answers=False,
)
