"""This package makes SVG, PNG and PDF with Typst.

Text, sheets, trees and automata are first described as *figures*, and the figures are put on *pages*. Both
are plain data, which `compiler` sends as JSON to the templates in `templates/typst`.
"""
