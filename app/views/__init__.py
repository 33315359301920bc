"""What to show, free of any format: phrases, sheets and drawings that a renderer can put on any medium."""
