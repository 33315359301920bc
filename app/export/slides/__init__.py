"""This package shows a parse or the construction with one slide for each step.

Every part of a slide has a fixed area, so that nothing moves from one slide to the next.
"""
