"""The Build tab plays the construction of the parser, step by step.

The construction has six *chapters*: `augment`, `sets`, `closure`, `goto`, `merge` and `table`. A *scene* is
as much of one chapter as fits on a page, and only that much is worked out. Read `scene` first.
"""
