"""The Parse tab when the parser is GLR: its graph-structured stack as it grows, and its trees."""
