"""This package builds the web app and the command line around the core."""
