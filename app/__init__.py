"""LR Lab around its core: `views` say what to show; `web` and `cli` show it."""
