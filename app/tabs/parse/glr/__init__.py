"""The Parse tab when the parser is GLR: its graph-structured stack as it grows, and its trees."""

from app.tabs.parse.glr.narration import trees_in_words

__all__ = ["trees_in_words"]
