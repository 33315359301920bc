"""The Automaton tab shows the states and their transitions."""
