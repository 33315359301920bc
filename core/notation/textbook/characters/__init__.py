"""The first stage works on characters, and prepares the text to be searched for arrows and bars.

`unwrapping` repairs what copying did to the text. `masking` hides quotations, names in angle brackets,
`classes` of characters and `comments`. `margins` blanks out the labels and remarks beside the rules.
"""
