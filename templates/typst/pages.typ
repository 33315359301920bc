// Typst starts here. This sets the pages that app/export/formats/typeset/pages.py describes.

#import "figures.typ": draw-figure
#import "input.typ": input, palette
#import "paper.typ": paper-pages
#import "slides.typ": slide-pages
#import "text.typ": serif

// Without a date, the same data gives the same bytes.
#set document(date: none)
#set text(font: serif, size: 11pt, fill: palette.ink, ligatures: false, hyphenate: false)
#set par(leading: 0.5em)
#set page(fill: if input.transparent { none } else { white })

#let cropped-page(cropped) = {
  set page(width: auto, height: auto, margin: 4pt)
  draw-figure(cropped.figure)
}

#let layout-functions = (cropped: cropped-page, slides: slide-pages, paper: paper-pages)

#layout-functions.at(input.pages.layout)(input.pages)
