"""The cases of readings.txt, and short ways to read a grammar and to write its rules."""

import re
from dataclasses import fields
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from core import Choices, read_grammar


class ReadingCase(NamedTuple):
    """One case of readings.txt."""

    text: str
    offers: list[str]
    rules: str


def load_cases():
    _introduction, *sections = Path(__file__).with_name("readings.txt").read_text("utf-8").split("\n=== ")
    cases = {}
    for section in sections:
        kind, text, offers, rules = re.fullmatch(r"(.*?)\n(.*)\n---([^\n]*)\n(.*)\n", section, re.S).groups()
        assert kind not in cases, "A second case with the same name would hide the first."
        cases[kind] = ReadingCase(text, offers.split(), rules)
    return cases


def load_offers():
    offers = []
    for kind, case in CASES.items():
        offers += [(kind, offer) for offer in case.offers]
    return offers


CASES = load_cases()
CHOICE_NAMES = [field.name for field in fields(Choices)]


def written(rules):
    lines = []
    for lhs, group in groupby(rules, key=lambda rule: rule.lhs):
        alternatives = [" ".join(rule.rhs) or "ε" for rule in group]
        lines.append(f"{lhs} → " + " ¦ ".join(alternatives))
    return "\n".join(lines)


def read(text, start=None, **choices):
    return read_grammar(text, start, Choices(**choices))


def rules_of(text, **choices):
    return written(read(text, **choices).grammar.rules[1:])


def offers_of(reading):
    """Return the offers of all the notes, by their spelling in readings.txt."""
    offers = {}
    for note in reading.notes:
        for offer in note.offers:
            offers[f"{offer.option}={offer.value}"] = offer
    return offers


def taking(offer, text):
    return read(text, **{offer.option: offer.value})
