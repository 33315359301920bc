"""The model holds what the user has entered and chosen, and what the core computes from it."""
