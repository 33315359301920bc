// Reads the data that app/export/formats/typeset/compiler.py sends.
// The user's text arrives as strings, and Typst never reads a string as markup.

#let input = json(bytes(sys.inputs.data))

// The palette gives the colour for each name, such as "ink" or "shift".
#let palette = input.palette.pairs().map(((name, code)) => (name, rgb(code))).to-dict()

// Return the colour that has this name, or none if there is no name.
#let optional-colour(name) = if name != none { palette.at(name) }
