"""What to show, in no particular format: phrases, sheets and drawings."""
