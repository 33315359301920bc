"""The Sets tab shows which nonterminals are nullable, and their FIRST and FOLLOW sets."""
