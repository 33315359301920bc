"""The fourth stage cuts the text between spaces into symbols.

`cutting` takes each chunk, such as `(aSb)+id`, through two steps. `punctuation` cuts it into `(`, `aSb`, `)`,
`+` and `id`. Then `letters` decides that `aSb` is three symbols, and that `id` is one.
"""
