// Sets the text that app/export/formats/typeset/text.py describes.

#import "input.typ": palette

// The later fonts of each list supply the signs that the first one lacks.
#let serif = ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono")
#let mono = ("DejaVu Sans Mono", "New Computer Modern Math")

// At this size, monospaced letters look as large as the serif letters around them.
#let mono-size = 0.82em
#let subscript-size = 0.72em

// Apply the styles and the colour of a run to its body.
#let styled(run, body) = {
  if "nonterminal" in run.styles { body = text(style: "italic", body) }
  if "bold" in run.styles { body = text(weight: "bold", body) }
  if "subscript" in run.styles { body = sub(typographic: false, size: subscript-size, body) }
  if "struck" in run.styles { body = strike(body) }
  if "handle" in run.styles {
    body = highlight(fill: palette.reduce-wash, top-edge: 0.85em, bottom-edge: -0.3em, body)
  }
  if "new" in run.styles { body = highlight(fill: palette.highlight, extent: 1pt, body) }
  text(fill: palette.at(run.colour), body)
}

// Set a run among serif text. Terminals and the dot of an item are monospaced.
#let serif-run(run) = {
  let body = run.text
  if "nonterminal" in run.styles {
    // The apostrophes at the end of a nonterminal are primes.
    body = body.replace(regex("'+$"), found => "′" * found.text.len())
  }
  if "terminal" in run.styles or run.text == "•" {
    body = text(font: mono, size: mono-size, body)
  }
  styled(run, body)
}

#let serif-lines(lines) = lines.map(runs => runs.map(serif-run).join()).join(linebreak())

// Set a line of a drawing. It is all monospaced, since its width was computed from its length.
#let mono-line(runs, size) = text(font: mono, size: size, runs.map(run => styled(run, run.text)).join())

#let draw-prose(prose) = text(size: prose.size * 1pt, serif-lines(prose.lines))
