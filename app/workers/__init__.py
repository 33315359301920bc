"""Worker processes, which do all the work whose cost depends on what a user typed."""
