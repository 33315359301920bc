"""The Compare tab sets the methods side by side: their sizes, their steps on one input, and their tables."""
