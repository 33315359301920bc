"""From text to a `Grammar`, and back.

The reader follows four principles.

1. What is marked is certain: quoted text is a terminal, and a name that has rules is a nonterminal.
2. Everything else is judged by the whole text. A `;` closes rules only if it closes all of them, and
   `ab` is two symbols only in a grammar that writes its symbols without spaces.
3. Every guess leaves a note, which offers the other reading. Where neither is likelier, the reader asks.
4. Its time grows linearly with the text, and it fails only with a message that names a place.

`reader` hands a Bison file to `yacc` and anything else to `textbook`. Each gives a `draft`, of which
`assembly` makes a grammar and about which `warnings` has its say. `printer` writes a grammar out.
"""
