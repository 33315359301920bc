"""Writes sheets and trees as LaTeX. Each is a whole document, whose body can be copied into another."""
