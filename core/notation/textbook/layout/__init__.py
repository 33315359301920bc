"""The second stage finds where each rule starts and ends.

`lines` cuts the text into lines, and finds the *head* of each: a name and an arrow. `vocabulary` collects
the words of the rules, by which prose is recognised. `blocks` gathers each rule's lines. `splitting` finds
further rules inside a line, and `closers` drops the `;` or `.` that may end every rule.
"""
