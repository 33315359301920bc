"""Jinja, and what the templates may use. Every template is rendered for an `address`."""

from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from app.export.subjects.registry import exporter_of
from app.present import phrases
from app.present.drawings import diagram
from app.present.phrases import Link, Text
from app.present.sheet import Row
from app.resources import TEMPLATES
from app.web import markup
from app.web.address import Address


def render(template: str, address: Address, /, **values: Any) -> Markup:
    return Markup(_environment().get_template(template).render(address=address, **values))


@pass_context
def _html(context: Context, text: Text) -> Markup:
    return markup.html(text, context["address"])


@pass_context
def _cells(context: Context, row: Row, classes: list[str]) -> Markup:
    return markup.cells(row, classes, context["address"])


@pass_context
def _href(context: Context, link: Link) -> str:
    address: Address = context["address"]
    return address.href(link)


def _points(points: tuple[tuple[float, float], ...]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=lambda value: f"{value:.1f}" if isinstance(value, float) else value,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    environment.filters.update(
        html=_html,
        cells=_cells,
        href=_href,
        svg=markup.svg,
        plain=phrases.plain,
        points=_points,
        type_width=lambda text: phrases.width(text) * diagram.CHARACTER,
        quoting=phrases.quoting,
        count=phrases.count,
    )
    # Every page stands two folders deep, at g/<grammar>/<view>.
    environment.globals.update(to=phrases.to, root="../../", measures=diagram, exporter_of=exporter_of)
    return environment
