"""The methods side by side: in `figures`, in an `overlay` of two tables, and in a `race` on one input."""
