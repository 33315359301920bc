"""Automata and trees as boxes and lines."""
