"""The Parse tab runs the parser on an input, step by step."""
