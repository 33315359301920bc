// Sets the tables that app/export/formats/typeset/sheet.py describes.

#import "input.typ": optional-colour, palette
#import "text.typ": serif-lines

#let outer-line = 0.9pt + palette.ink
#let line-under-headings = 0.5pt + palette.ink
#let line-between-groups = 0.4pt + palette.rule
#let line-between-rows = 0.3pt + palette.line
#let frame-thickness = 0.9pt
#let cell-padding = (x: 0.65em, y: 0.42em)

// Only spaces separate the symbols of a rule, so the spaces are wide.
#let word-spacing = 150%

#let alignments = (left: left, wrap: left, center: center, right: right)

#let column-width(column) = if column.share == none { auto } else { column.share * 1fr }

// Show `body` in the space that `reserved` would take. The inner box is very wide, so that `body` never wraps.
#let in-space-of(reserved, alignment, body) = box(hide(reserved) + place(alignment, box(width: 1000%, body)))

#let draw-cell(cell, alignment) = {
  if cell == none { return [] }
  let body = serif-lines(cell.lines)
  if cell.reserved_for != none {
    body = in-space-of(serif-lines(cell.reserved_for), alignment, body)
  }
  // An empty dictionary keeps the lines that the table gives the cell.
  let frame = if cell.frame == none { (:) } else { frame-thickness + palette.at(cell.frame) }
  table.cell(fill: optional-colour(cell.fill), stroke: frame, body)
}

#let group-heading(group) = table.cell(
  colspan: group.span,
  align: center,
  text(size: 0.85em, tracking: 0.05em, group.name),
)

#let draw-sheet(sheet) = {
  set text(spacing: word-spacing)
  let column-alignments = sheet.columns.map(column => alignments.at(column.align) + horizon)
  let heading-rows = if sheet.groups.len() > 0 { 2 } else { 1 }
  let has-line-on-left = sheet.columns.map(column => column.has_line_on_left)
  let has-line-above = (false,) * heading-rows + sheet.rows.map(row => row.has_line_above)
  let draw-row(row) = row.cells.zip(column-alignments).map(((cell, alignment)) => draw-cell(cell, alignment))
  table(
    columns: sheet.columns.map(column-width),
    align: column-alignments,
    inset: cell-padding,
    stroke: (x, y) => (
      left: if has-line-on-left.at(x) { line-between-groups },
      top: if has-line-above.at(y) { line-between-rows },
    ),
    table.header(
      table.hline(stroke: outer-line),
      ..sheet.groups.map(group-heading),
      ..sheet.columns.map(column => serif-lines(column.heading)),
      table.hline(stroke: line-under-headings),
    ),
    ..sheet.rows.map(draw-row).flatten(),
    table.hline(stroke: outer-line),
  )
}
