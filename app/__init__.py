"""LR Lab around its core: the web app and the command line."""
