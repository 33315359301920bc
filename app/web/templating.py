"""This module sets up Jinja, with the filters and names that the templates may use."""

from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from app.export.subjects.registry import exporter_of
from app.model.document import Document
from app.present import phrases
from app.present.drawings import state_box
from app.present.phrases import Link, Text
from app.present.sheet import Row
from app.resources import TEMPLATES
from app.web import markup
from app.web.address import Address


def render(template: str, address: Address, /, **values: Any) -> Markup:
    """Render a template. It gets `address` as a variable, and all of its links start from there."""
    return Markup(_environment().get_template(template).render(address=address, **values))


def render_article(template: str, /, root: str, **values: Any) -> Markup:
    """Render a page that has no grammar of its own. `root` is the relative address of the app's root."""
    return render(template, Address(Document(grammar="")), root=root, **values)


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
    """Write points as the attribute `points` of an SVG shape."""
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _rounded(value: object) -> object:
    """Write a float with one decimal, which is enough for the coordinates of a drawing."""
    if isinstance(value, float):
        return f"{value:.1f}"
    return value


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=_rounded,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    environment.filters.update(
        html=_html,
        cells=_cells,
        column_classes=markup.column_classes,
        href=_href,
        svg=markup.svg,
        plain_svg=markup.plain_svg,
        plain=phrases.plain,
        points=_points,
        type_width=state_box.type_width,
        quoting=phrases.quoting,
        count=phrases.count,
    )
    # A page of the workbench stands two folders below the root, at g/<grammar>/<view>.
    environment.globals.update(to=phrases.to, root="../../", measures=state_box, exporter_of=exporter_of)
    return environment
