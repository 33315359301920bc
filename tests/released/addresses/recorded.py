"""An address that release 0.1.0 (commit a090985) gave out still opens, and still means the same.

Courses have put these addresses into their notes. Everything here was recorded from that release, so add to
it, but change no address and no expected value. The checks rest on symbols, numbers and cells, because the
sentences around them may be reworded.
"""

import csv
import io

SUMS = "/g/1c1V41DZJwVVBWyFPoUYhDwA"  # E → E + n | n
AMBIGUOUS = "/g/1c1V41DZJwVVBG4hrFPIA"  # E → E + E | n
ONE_RULE = "/g/1C1Z41DZJIREA"  # S → a
TWO_CS = "/g/1C1Z41DZJwVnBmcsZzEoGsmsUUgA"  # S → C C; C → c C | d
NULLABLE = "/g/1C1Z41DZJwVHBSSGZyxHMTlSoUTi3lcsJzEkCcwA"  # S → A B c; A → a | ε; B → b | ε
NOT_SLR = "/g/1C1Z41DZJwUfBViFIoUYhiMsHzNcC8zJTuIIg0gA"  # S → L = R | R; L → * R | id; R → L
STATEMENTS = "/g/181F41DZJwUchWKFGIZgrGMzLVLAG8lKLivKLFKwB"  # L → L S | S; S → i ; | error ;
BNF = "/g/1C1Z41DZJIVghQKFGIYArAMzLU7CyslUI4goC885tBUoFAQVBZAkA"  # S → S P | P; P → n ::= R; R → ε | …
WITH_PACKED_INPUT = "/g/1C1Z41DZJIVghUaFGIREA.S1RIHCwQAA"  # S → S a | a, and an input of 70 a's

RULES = "#reading .rules td"
STATES_IN_TABLE = ".parse-table tbody th"
COMPLAINTS = ".mistake:not([hidden]), .notes .warning"


def current_view(page):
    return page.attribute(".tabs [aria-current]", "id").removeprefix("tab-")


def current_method(page):
    return page.attribute(".methods > [aria-current]", "id").removeprefix("method-")


def actions(page):
    """Return the Action column of the steps."""
    return " ".join(row[4] for row in page.rows(".steps"))


def csv_rows(response):
    """Return the rows of a CSV file, without its heading."""
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))[1:]
