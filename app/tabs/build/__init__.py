"""The construction, step by step. A `scene` is as much of one chapter as fits a page."""
