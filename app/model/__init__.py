"""What the user has entered and chosen, and what the core computes from it."""
