"""A parse or the construction, one step a slide. Every part has a fixed place, so nothing jumps."""
