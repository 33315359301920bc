"""The notation of yacc and Bison.

    %token NUM "number"
    %left '+'
    %%
    sum: sum '+' sum { $$ = $1 + $3; } | NUM ;

`recognition` tells such a file from other texts. `tokens` cuts it into tokens, and `cursor` walks over them.
`reading` goes through the file, and hands each part to `declarations` or to `rules`.
"""

from core.notation.description import Notation
from core.notation.generators.bison.reading import read_bison
from core.notation.generators.bison.recognition import is_bison

NOTATION = Notation(name="Bison", recognises=is_bison, read=read_bison)
