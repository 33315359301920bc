"""The constructions of `core.lr`, made fast enough for the grammars of real languages."""
