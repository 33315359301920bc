// Sets the drawings that app/export/formats/typeset/drawing.py describes.

#import "input.typ": optional-colour, palette
#import "text.typ": mono-line

// Drawings are measured in pixels of the screen.
#let px = 0.75pt

#let label-height = 20
// The box of a label is wider than its text by this much, so that it does not wrap in a wider font.
#let spare-label-width = 400

#let stroke-of(pen) = (
  paint: palette.at(pen.colour),
  thickness: pen.thickness * px,
  join: "round",
  dash: if pen.dashed { "dashed" },
)

#let draw-label(shape) = {
  let body = align(horizon, mono-line(shape.line, shape.size * px))
  place(
    dx: shape.left * px,
    dy: (shape.middle - label-height / 2) * px,
    box(width: (shape.width + spare-label-width) * px, height: label-height * px, body),
  )
}

#let draw-box(shape) = place(
  dx: shape.left * px,
  dy: shape.top * px,
  rect(
    width: shape.width * px,
    height: shape.height * px,
    radius: shape.radius * px,
    fill: optional-colour(shape.fill),
    stroke: stroke-of(shape.pen),
  ),
)

#let draw-path(shape) = {
  let (start, ..rest) = shape.points.map(((x, y)) => (x * px, y * px))
  let segments = if shape.curved {
    rest.chunks(3).map(points => curve.cubic(..points))
  } else {
    rest.map(curve.line)
  }
  place(curve(stroke: stroke-of(shape.pen), fill: optional-colour(shape.fill), curve.move(start), ..segments))
}

#let shape-functions = (label: draw-label, box: draw-box, path: draw-path)

#let drawing-size(drawing) = (width: drawing.width * px, height: drawing.height * px)

#let draw-drawing(drawing) = {
  let shapes = drawing.shapes.map(shape => shape-functions.at(shape.kind)(shape))
  box(..drawing-size(drawing), shapes.sum(default: []))
}
