"""This package reads a grammar from text, and writes a grammar as text.

`reader.read_grammar` takes a text through five stages. Take this one, copied from a forum:

    ```
    S -> aSb | ε   // balanced pairs
    T -> c
    ```

1. `stages.containers` removes what surrounds the grammar, which here is the two lines of backquotes.
2. `registry` asks each notation in turn whether it recognises the text. It is not a Bison file
   (`generators`) and it is not LaTeX (`latex`), so it is in the notation of textbooks (`textbook`).
3. That notation reads the text into a *draft*: the rules S → a S b, S → ε and T → c. It also leaves a
   *note* to say that it read `aSb` as three symbols, with an *offer* to read it as one.
4. `stages.assembly` makes a `Grammar` from the draft. It adds rule 0, S' → S, and the end marker $.
5. `stages.warnings` adds a warning that T is unreachable.

`printer.tidy` goes the other way, from a `Grammar` to plain text.

Every notation follows four principles.

- What is marked is certain: quoted text is a terminal, and a name that has rules is a nonterminal.
- Everything else is judged from the whole text. For example, `ab` is two symbols only in a grammar that
  writes its other symbols without spaces too.
- Every guess leaves a note that offers the other reading. If neither reading is more likely, the reader asks.
- The time grows linearly with the text, which is why the regular expressions have possessive (`*+`) or
  bounded (`{1,200}`) repetitions. Every error in the text names a line and a column.
"""
