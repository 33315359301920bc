"""Each module or folder here writes one format. `typeset` writes the three formats that Typst makes."""
