"""The Conflicts tab explains each conflict with an example."""
