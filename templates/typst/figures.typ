// Sets the figures that app/export/figures.py describes. Strings are data here: Typst never parses them.

#let data = json(bytes(sys.inputs.data))
#let palette = data.palette.pairs().map(((name, code)) => (name, rgb(code))).to-dict()
#let serif = ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono")
#let mono = ("DejaVu Sans Mono", "New Computer Modern Math")
#let tint(code) = if code != none { rgb(code) }

#let run((string, colour, flags), drawn: false) = {
  let body = string
  if not drawn {
    // A name's final apostrophes are primes.
    if "nonterminal" in flags { body = string.replace(regex("'+$"), found => "′" * found.text.len()) }
    if "terminal" in flags or string == "•" { body = text(font: mono, size: 0.82em, body) }
  }
  if "nonterminal" in flags { body = text(style: "italic", body) }
  if "bold" in flags { body = text(weight: "bold", body) }
  if "subscript" in flags { body = sub(typographic: false, size: 0.72em, body) }
  if "struck" in flags { body = strike(body) }
  if "handle" in flags { body = highlight(fill: palette.reduce-wash, top-edge: 0.85em, bottom-edge: -0.3em, body) }
  if "fresh" in flags { body = highlight(fill: palette.highlight, extent: 1pt, body) }
  text(fill: rgb(colour), body)
}

#let lines(rows) = rows.map(runs => runs.map(run).join()).join(linebreak())

#let sheet(it) = {
  // Symbols are told apart by spaces, so those are wide.
  set text(spacing: 150%)
  let count = it.columns.len()
  let heads = if it.groups.len() > 0 { 2 } else { 1 }
  let aligns = it.columns.map(column => (center: center, right: right).at(column.align, default: left) + horizon)
  let cell(own, x) = {
    if own == none { return [] }
    let body = lines(own.lines)
    if own.room != none { body = box(hide(lines(own.room)) + place(aligns.at(x), box(width: 1000%, body))) }
    table.cell(fill: tint(own.fill), stroke: if own.frame != none { 0.9pt + rgb(own.frame) } else { (:) }, body)
  }
  table(
    columns: it.at("shares", default: (none,) * count).map(share => if share == none { auto } else { share * 1fr }),
    align: (x, _) => aligns.at(x),
    inset: (x: 0.65em, y: 0.42em),
    stroke: (x, y) => (
      left: if it.columns.at(x).edge { 0.4pt + palette.rule },
      top: if it.ruled.at(calc.max(y - heads, 0), default: false) { 0.3pt + palette.line },
    ),
    table.header(
      table.hline(stroke: 0.9pt + palette.ink),
      ..it.groups.map(((name, span)) => table.cell(colspan: span, align: center, text(size: 0.85em, tracking: 0.05em, name))),
      ..it.columns.map(column => lines(column.head)),
      table.hline(stroke: 0.5pt + palette.ink),
    ),
    ..it.rows.map(row => row.enumerate().map(((x, own)) => cell(own, x))).flatten(),
    table.hline(stroke: 0.9pt + palette.ink),
  )
}

// Drawings are measured in pixels of the screen.
#let px = 0.75pt

#let shape(it) = {
  if it.shape == "label" {
    let body = text(font: mono, size: it.size * px, it.runs.map(run.with(drawn: true)).join())
    return place(dx: it.x * px, dy: (it.y - 10) * px, box(width: (it.width + 400) * px, height: 20 * px, align(horizon, body)))
  }
  let pen = (paint: rgb(it.stroke), thickness: it.thickness * px, join: "round", dash: if it.dashed { "dashed" })
  if it.shape == "box" {
    let size = (width: it.width * px, height: it.height * px, radius: it.radius * px)
    return place(dx: it.x * px, dy: it.y * px, rect(..size, fill: tint(it.fill), stroke: pen))
  }
  let (start, ..rest) = it.points.map(((x, y)) => (x * px, y * px))
  let segments = if it.curved { rest.chunks(3).map(three => curve.cubic(..three)) } else { rest.map(curve.line) }
  place(curve(stroke: pen, fill: tint(it.fill), curve.move(start), ..segments))
}

#let figure-of(it) = {
  if it.kind == "sheet" { sheet(it) }
  if it.kind == "prose" { text(size: it.size * 1pt, lines(it.lines)) }
  if it.kind == "drawing" { box(width: it.width * px, height: it.height * px, it.shapes.map(shape).sum(default: [])) }
}

#let size-of(it) = if it.kind == "drawing" { (width: it.width * px, height: it.height * px) } else { measure(figure-of(it)) }

// As large as fits, up to `most` times its own size.
#let fitted(it, width, height, most, size: none) = {
  let (body, size) = (figure-of(it), if size == none { size-of(it) } else { size })
  let factor = calc.min(most, width / size.width, height / size.height)
  box(
    width: size.width * factor,
    height: size.height * factor,
    place(top + left, scale(factor * 100%, origin: top + left, box(width: size.width + 1pt, height: size.height + 1pt, body))),
  )
}
