"""Exercises that students do by hand.

- `answers` reads the sets, items and actions that a student types.
- `cells` describes the cells of a table as they are written on paper.
- `matching` compares a student's table with the correct one, however its states are numbered.
- `generator` makes new grammars to practise on.
"""
