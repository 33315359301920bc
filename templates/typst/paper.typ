// Lets sections flow over pages of A4 paper.

#import "figures.typ": draw-figure, fitted, size-of

// A drawing may fill this area of an upright page, or this area of a page on its side.
#let upright-area = (width: 178mm, height: 245mm)
#let sideways-area = (width: 262mm, height: 160mm)
#let largest-upright-scale = 0.9
#let largest-sideways-scale = 1

// A drawing of more pixels than this would be too small to read on an upright page.
#let widest-upright-drawing = 1000

// A table with more rows than this may continue on the next page. The rows of a grid never wrap, so more fit.
#let most-unbroken-rows = 25
#let most-unbroken-grid-rows = 45

#let is-wide-drawing(figure) = (
  figure.kind == "drawing" and figure.width > widest-upright-drawing and figure.width > figure.height
)

#let is-sideways-sheet(figure) = figure.kind == "sheet" and figure.sideways

#let is-long-sheet(figure) = {
  if figure.kind != "sheet" { return false }
  let most-rows = if figure.groups.len() > 0 { most-unbroken-grid-rows } else { most-unbroken-rows }
  figure.rows.len() > most-rows
}

#let figure-block(figure, is-last) = {
  let body = if figure.kind == "drawing" {
    fitted(figure, size-of(figure), upright-area, largest-upright-scale)
  } else {
    draw-figure(figure)
  }
  // A question stays on the same page as the figure that follows it.
  block(breakable: is-long-sheet(figure), sticky: figure.kind == "prose" and not is-last, body)
}

#let flowing-section(section) = {
  set page(flipped: true) if section.figures.any(is-sideways-sheet)
  heading(section.title)
  for (number, figure) in section.figures.enumerate(start: 1) {
    figure-block(figure, number == section.figures.len())
  }
}

#let sideways-drawing-page(title, drawing) = page(
  flipped: true,
  heading(title) + fitted(drawing, size-of(drawing), sideways-area, largest-sideways-scale),
)

#let paper-pages(paper) = {
  set page(paper: "a4", margin: 16mm, numbering: "1")
  set text(size: 9.5pt)
  show heading: set text(size: 12pt)
  if paper.title != none {
    block(below: 1.2em, text(size: 18pt, weight: "bold", paper.title))
  }
  for section in paper.sections {
    let first = section.figures.first()
    if is-wide-drawing(first) {
      sideways-drawing-page(section.title, first)
    } else {
      flowing-section(section)
    }
  }
}
