"""This package writes sheets and trees as whole LaTeX documents, whose bodies can be copied into others."""
