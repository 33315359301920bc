// Puts figures on pages: one cropped to its content, slides, or sections that flow over A4.

#import "figures.typ": data, figure-of, fitted, palette, serif, size-of

// Without a date, the same data gives the same bytes.
#set document(date: none)
#set text(font: serif, size: 11pt, fill: palette.ink, ligatures: false, hyphenate: false)
#set par(leading: 0.5em)
#set page(fill: if data.clear { none } else { white })

#if data.layout == "cropped" {
  set page(width: auto, height: auto, margin: 4pt)
  figure-of(data.figure)
}

#let slides() = context {
  let sizes = (:)
  for parts in data.slides {
    pagebreak(weak: true)
    for part in parts {
      let (width, height) = (part.width * 1pt, part.height * 1pt)
      if "content" in part and part.content not in sizes { sizes.insert(part.content, size-of(part.figure)) }
      let fitted = fitted.with(size: if "content" in part { sizes.at(part.content) })
      let body = if part.figure.kind == "prose" { figure-of(part.figure) } else if part.title == "" {
        align(center + top, fitted(part.figure, width, height, 1.6))
      } else {
        stack(spacing: 7pt, text(size: 15pt, weight: "bold", part.title), fitted(part.figure, width, height - 18pt, 1.8))
      }
      place(top + left, dx: part.x * 1pt, dy: part.y * 1pt, box(width: width, height: height, body))
    }
    box()
  }
}

#if data.layout == "slides" {
  set page(width: 960pt, height: 540pt, margin: 0pt)
  slides()
}

#if data.layout == "paper" {
  set page(paper: "a4", margin: 16mm, numbering: "1")
  set text(size: 9.5pt)
  show heading: set text(size: 12pt)
  if "title" in data { block(below: 1.2em, text(size: 18pt, weight: "bold", data.title)) }
  for section in data.sections {
    let first = section.figures.first()
    // A wide drawing is too small to read unless it has a page to itself, on its side.
    if first.kind == "drawing" and first.width > 1000 and first.width > first.height {
      page(flipped: true, heading(section.title) + fitted(first, 262mm, 160mm, 1))
      continue
    }
    set page(flipped: true) if section.figures.any(it => it.at("sideways", default: false))
    heading(section.title)
    for it in section.figures {
      let is-long = it.kind == "sheet" and it.rows.len() > if it.groups.len() > 0 { 45 } else { 25 }
      block(breakable: is-long, sticky: it.kind == "prose" and it != section.figures.last(), if it.kind == "drawing" { fitted(it, 178mm, 245mm, 0.9) } else { figure-of(it) })
    }
  }
}
