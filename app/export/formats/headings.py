"""CSV and Markdown have only one row of column headings, which this module makes."""

from app.export.runs import unstyled_lines
from app.present.sheet import Sheet


def single_row_headings(sheet: Sheet) -> list[str]:
    """Return a heading for each column. A repeated heading also gets its group's name, as in `GOTO +`."""
    headings = []
    seen = set()
    for column in sheet.columns:
        heading = unstyled_lines(column.head)[0]
        if heading in seen:
            heading = f"{column.group} {heading}"
        headings.append(heading)
        seen.add(heading)
    return headings
