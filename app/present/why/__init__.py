"""Short answers to "why?", in the user's own symbols. The parts of an answer are questions in turn.

`questions` writes a question into a link, and `answer` reads it back. Whatever depends on the method is
asked of `analysis.wording`.
"""
