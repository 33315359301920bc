// Puts each slide on a page of its own. app/export/slides chooses the area of every part.

#import "figures.typ": draw-figure, fitted, size-of

#let slide-size = (width: 960pt, height: 540pt)

#let largest-scale = 1.6
#let largest-titled-scale = 1.8
#let title-size = 15pt
#let title-gap = 7pt
// A title and the gap below it take this much of an area.
#let title-height = 18pt

#let smallest-type-size = 6

// Set a paragraph at its own size, or in smaller type if it would otherwise run over the parts below it.
#let fitted-prose(prose, area) = {
  while prose.size > smallest-type-size and measure(draw-figure(prose), width: area.width).height > area.height {
    prose.size -= 1
  }
  draw-figure(prose)
}

#let with-title(part, size, area) = {
  let below-title = (width: area.width, height: area.height - title-height)
  stack(
    spacing: title-gap,
    text(size: title-size, weight: "bold", part.title),
    fitted(part.figure, size, below-title, largest-titled-scale),
  )
}

// Place a part on the slide. `known-size` is the size of its figure, or none if that is not known yet.
#let place-part(part, known-size) = {
  let area = (width: part.width * 1pt, height: part.height * 1pt)
  let body = if part.figure.kind == "prose" {
    fitted-prose(part.figure, area)
  } else {
    let size = if known-size == none { size-of(part.figure) } else { known-size }
    if part.title == "" {
      align(center + top, fitted(part.figure, size, area, largest-scale))
    } else {
      with-title(part, size, area)
    }
  }
  place(top + left, dx: part.left * 1pt, dy: part.top * 1pt, box(..area, body))
}

#let slide-pages(deck) = {
  set page(..slide-size, margin: 0pt)
  context {
    // Measuring is most of the work, so a sheet that is on many slides is measured only once.
    let sizes = (:)
    for slide in deck.slides {
      pagebreak(weak: true)
      for part in slide {
        let known-size = none
        if part.size_key != none {
          if part.size_key not in sizes { sizes.insert(part.size_key, size-of(part.figure)) }
          known-size = sizes.at(part.size_key)
        }
        place-part(part, known-size)
      }
      // Placed parts take no space, so without this box the page would count as empty.
      box()
    }
  }
}
