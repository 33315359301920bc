"""The notation of books, slides and homework has no fixed syntax, so it must be read by guessing.

`reading` runs the stages below in order. Each has a folder, and settles one kind of question. Take this text:

    Exercise 1. Build the table for this grammar.
    1. S → aSb / L ;    // a nested list
    2. L → x* ;

1. `characters` hides what later stages must not look into: quotations, comments, remarks in the margin.
2. `layout` finds the rules among the lines. It skips the first line and the labels, drops the `;` that ends
   every rule, and gives a `words.RuleText` for each left side: S → `aSb` `/` `L`, and L → `x*`.
3. `alternatives` rewrites the unusual ways of writing alternatives: S → `aSb` | `L`.
4. `symbols` cuts the words into symbols: S → `a` `S` `b` | `L`, and L → `x` `*`.
5. `ebnf` decides that this `*` is an operator, and replaces it: L → x_list, and x_list → ε | x_list x.

Finally, `drafting` puts the rules and directives into a draft.
"""

from core.notation.description import Notation
from core.notation.textbook.reading import read_plain_text

NOTATION = Notation(name="textbook", recognises=lambda _: True, read=read_plain_text)
