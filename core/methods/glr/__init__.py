"""GLR takes every action of a conflict. `parser` runs it, and `forest` holds the trees that it finds."""
