"""Published worked examples, cell for cell and step for step.

The first two are from Wikipedia's "LR parser", the others from the Dragon Book. A dot is an empty cell.
"""

import pytest

from app.model.samples import samples
from core import build_table, parse, read_grammar

PUBLISHED = {
    "sums-and-products.txt": (
        """
        state  int  id  +   eof  *   Sums  Products  Value
        0      s8   s9  .   .    .   1     4         7
        1      .    .   s2  acc  .   .     .         .
        2      s8   s9  .   .    .   .     3         7
        3      .    .   r1  r1   s5  .     .         .
        4      .    .   r2  r2   s5  .     .         .
        5      s8   s9  .   .    .   .     .         6
        6      .    .   r3  r3   r3  .     .         .
        7      .    .   r4  r4   r4  .     .         .
        8      .    .   r5  r5   r5  .     .         .
        9      .    .   r6  r6   r6  .     .         .
        """,
        "id * int + int",
        "s9 r6 r4 s5 s8 r5 r3 r2 s2 s8 r5 r4 r1 acc",
    ),
    "one-plus-one.txt": (
        """
        state  0   1   *   +   $    E  B
        0      s1  s2  .   .   .    3  4
        1      r4  r4  r4  r4  r4   .  .
        2      r5  r5  r5  r5  r5   .  .
        3      .   .   s5  s6  acc  .  .
        4      r3  r3  r3  r3  r3   .  .
        5      s1  s2  .   .   .    .  7
        6      s1  s2  .   .   .    .  8
        7      r1  r1  r1  r1  r1   .  .
        8      r2  r2  r2  r2  r2   .  .
        """,
        "1 + 1",
        "s2 r5 r3 s6 s2 r5 r2 acc",
    ),
    "expressions.txt": (
        """
        state  id  (   +   $    )    *   E  T  F
        0      s5  s4  .   .    .    .   1  2  3
        1      .   .   s6  acc  .    .   .  .  .
        2      .   .   r2  r2   r2   s7  .  .  .
        3      .   .   r4  r4   r4   r4  .  .  .
        4      s5  s4  .   .    .    .   8  2  3
        5      .   .   r6  r6   r6   r6  .  .  .
        6      s5  s4  .   .    .    .   .  9  3
        7      s5  s4  .   .    .    .   .  .  10
        8      .   .   s6  .    s11  .   .  .  .
        9      .   .   r1  r1   r1   s7  .  .  .
        10     .   .   r3  r3   r3   r3  .  .  .
        11     .   .   r5  r5   r5   r5  .  .  .
        """,
        "id * id + id",
        "s5 r6 r4 s7 s5 r6 r3 r2 s6 s5 r6 r4 r1 acc",
    ),
    "two-cs.txt": (
        """
        state  c   d   $    S  C
        0      s3  s4  .    1  2
        1      .   .   acc  .  .
        2      s6  s7  .    .  5
        3      s3  s4  .    .  8
        4      r3  r3  .    .  .
        5      .   .   r1   .  .
        6      s6  s7  .    .  9
        7      .   .   r3   .  .
        8      r2  r2  .    .  .
        9      .   .   r2   .  .
        """,
        "c d d",
        "s3 s4 r3 r2 s7 r3 r1 acc",
    ),
}


@pytest.mark.parametrize("file", PUBLISHED)
def test_sample_opens_as_published(file):
    picture, tokens, actions = PUBLISHED[file]
    document = next(sample.document for sample in samples() if sample.file == file)
    table = build_table(read_grammar(document.grammar).grammar, document.method, document.numbering)

    heads, *rows = (line.split()[1:] for line in picture.strip().splitlines())
    published = [{head: cell for head, cell in zip(heads, row, strict=True) if cell != "."} for row in rows]
    ours = [
        {terminal: "/".join(map(str, cell)) for terminal, cell in table.actions(state).items()}
        | {nonterminal: str(target) for nonterminal, target in table.gotos(state).items()}
        for state in range(table.state_count)
    ]
    assert ours == published

    trace = parse(table, document.input)
    assert [token.terminal for token in trace.tokens[:-1]] == tokens.split()
    assert [str(action) for action in trace.actions] == actions.split()
