"""The description of the Table tab."""

from app.model.export_options import Subject
from app.tabs.description import Tab, every_method
from app.tabs.table.options import TableOptions
from app.tabs.table.page import table_page

TABLE_TAB = Tab(
    name="table",
    title="Table",
    options=TableOptions,
    applies_to=every_method,
    exports=lambda document: (Subject.TABLE,),
    build_page=table_page,
    template="tabs/table.html",
)
