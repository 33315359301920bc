// Sets a figure of any kind, at its own size or fitted into an area.

#import "drawing.typ": draw-drawing, drawing-size
#import "sheet.typ": draw-sheet
#import "text.typ": draw-prose

#let figure-functions = (prose: draw-prose, sheet: draw-sheet, drawing: draw-drawing)

#let draw-figure(figure) = figure-functions.at(figure.kind)(figure)

// Return the size of a figure. Anything but a drawing must be measured, which needs a context.
#let size-of(figure) = if figure.kind == "drawing" { drawing-size(figure) } else { measure(draw-figure(figure)) }

// Scale a figure of the given size so that it fills an area, but by no more than `largest-scale`.
#let fitted(figure, size, area, largest-scale) = {
  let factor = calc.min(largest-scale, area.width / size.width, area.height / size.height)
  // The spare point keeps a rounding error from wrapping the text.
  let body = box(width: size.width + 1pt, height: size.height + 1pt, draw-figure(figure))
  box(
    width: size.width * factor,
    height: size.height * factor,
    place(top + left, scale(factor * 100%, origin: top + left, body)),
  )
}
