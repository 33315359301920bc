"""This package exports are files for lecture notes. `files.export_file` makes every one of them.

subjects/   gathers what a file shows, such as the parse table or a worksheet
formats/    writes it as CSV, Markdown, HTML, LaTeX or DOT, or has Typst typeset it
slides/     arranges the steps of a parse or of the construction on slides
"""
