"""Short answers to "why?", in the user's symbols. Their parts are questions in turn."""
