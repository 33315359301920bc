"""From text to a `Grammar`."""
