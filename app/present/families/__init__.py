"""The words that depend on the kind of method, with a module or a folder for each `Family`.

`wording` lists what a family must say, and `registry` chooses the family of an analysis.
"""
