"""The tables that several tabs and exports show."""
