"""Sheets, trees and automata as the plain data that `templates/typst/figures.typ` sets."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from heapq import nlargest
from typing import Any, TypeAlias

from app.export.runs import flatten, paint
from app.present.drawings import diagram
from app.present.drawings.diagram import Diagram
from app.present.drawings.layout import Point, Size
from app.present.drawings.tree import Tree
from app.present.phrases import Role, Span, Text, faint, plain, width
from app.present.sheet import Cell, Row, Sheet

Figure: TypeAlias = dict[str, Any]


def scale_within(size: Size, width: float, height: float) -> float:
    """At which a drawing of `size` pixels fills so many points."""
    return min(width / size[0], height / size[1]) / 0.75


def _size_setting_cells(sheet: Sheet) -> set[int]:
    """The row heads, and each column's widest, by `id`.

    To keep room in every cell would treble Typst's work.
    """
    heads, *columns = zip(*(row.cells for row in sheet.rows), strict=True)
    widest = (cell for column in columns for cell in nlargest(3, column, key=lambda cell: width(cell.text)))
    return set(map(id, (*heads, *widest)))


@dataclass(frozen=True)
class Painter:
    colour: bool = True

    def paint(self, name: str) -> str:
        return paint(name, self.colour)

    def lines(self, text: Text, step: int | None = None, ink: str = "ink") -> list[list[object]]:
        return [
            [(run.text, self.paint(run.colour or ink), run.flags) for run in line]
            for line in flatten(text, step)
        ]

    def prose(self, text: Text, size: float) -> Figure:
        return {"kind": "prose", "lines": self.lines(text), "size": size}

    def sheet(self, sheet: Sheet, step: int | None = None) -> Figure:
        """At a `step`, what is yet to come keeps its room, so that nothing moves from slide to slide."""
        roomy = set() if step is None else _size_setting_cells(sheet)

        def cell(row: Row, own: Cell) -> Figure | None:
            wash = {"conflict": "conflict-wash", "lit": "highlight", "closure": "shade"}.get(
                own.mark or row.mark
            )
            is_due = step is None or row.since <= step
            if not own.text and not wash:
                return None
            text = (
                Span(Role.STRONG, own.text)
                if own.mark == "conflict"
                else faint(own.text)
                if own.mark == "default"
                else own.text
            )
            shown = Span(Role.LOST, text) if row.mark == "useless" else text
            return {
                "lines": self.lines(shown, step) if is_due else [],
                "room": self.lines(text) if id(own) in roomy else None,
                "fill": self.paint(wash) if wash and is_due else None,
                "frame": self.paint("conflict" if own.mark == "conflict" else "ink")
                if own.mark in ("conflict", "lit")
                else None,
            }

        return {
            "kind": "sheet",
            "groups": sheet.groups,
            "columns": [
                {"head": self.lines(c.head), "align": c.align, "edge": edge}
                for c, edge in zip(sheet.columns, sheet.edges, strict=True)
            ],
            "rows": [[cell(row, own) for own in row.cells] for row in sheet.rows],
            "ruled": [
                place > 0 and bool(sheet.groups or row.mark == "first")
                for place, row in enumerate(sheet.rows)
            ],
        }

    def tree(self, tree: Tree, step: int | None = None) -> Figure:
        """At a `step`: as far as it has grown, with the newest node lit."""
        shapes: list[Figure] = []
        for node in tree.nodes:
            if step is not None and node.step > step:
                continue
            x, y = node.x, node.y
            hanging = [((x, y + 12), (x, y + tree.level - 12))] * node.is_empty
            shapes += (self._path(branch, "rule", 1.2) for branch in (*node.branches, *hanging))
            is_new = node.step == step
            fill = "highlight" if is_new else "shade" if node.is_leaf else None
            frame = self._box(
                x - node.width / 2,
                y - 12,
                node.width,
                24,
                4 if node.is_leaf else 12,
                fill,
                "ink" if is_new else "rule",
                1 + is_new,
            )
            shapes += (frame | {"dashed": node.mark == "made-up"}, self._label(node.label, x, y, 13.9, 0.5))
            if step is not None:
                shapes.append(self._label(faint(str(node.step)), x + node.width / 2, y - 14, 10, 0))
            if node.caption:
                shapes.append(
                    self._label(faint(node.caption), x, y + (tree.level if node.is_empty else 25), 13, 0.5)
                )
        return {"kind": "drawing", "width": tree.width, "height": tree.height, "shapes": shapes}

    def automaton(
        self, drawn: Diagram, lit: Container[str] = (), shown: Container[str] | None = None
    ) -> Figure:
        """`lit` and `shown` name states as `3` and edges as `0 3`."""
        shapes: list[Figure] = []
        for edge, label, route in drawn.arrows:
            name, is_goto = (
                f"{edge.source} {edge.target}",
                isinstance(label, Span) and label.role is Role.NONTERMINAL,
            )
            if shown is None or name in shown:
                ink = "goto" if is_goto else "shift"
                shapes.append(
                    self._path(route.curve, ink, 3 if name in lit else 1)
                    | {"curved": True, "dashed": is_goto}
                )
                shapes.append(self._path(route.head, ink, 0.5) | {"fill": self.paint(ink)})
                shapes.append(self._label(label, *route.label, 12.9, 0.5, ink))
        for box, (x, y) in drawn.boxes:
            if shown is not None and str(box.state) not in shown:
                continue
            (w, h), is_lit, conflicts = box.size, str(box.state) in lit, box.remark == "conflict"
            top = diagram.HEAD + box.kernel_lines * diagram.LINE + 2
            shapes.append(
                self._box(
                    x,
                    y,
                    w,
                    h,
                    5,
                    "accent-wash" if is_lit else None,
                    "conflict" if conflicts else "accent" if is_lit else "rule",
                    2.5 if is_lit or conflicts else 1,
                )
            )
            shapes += [self._box(x + 2, y + top, w - 4, h - top - 2, 3, "shade", "shade", 0)] * (
                box.kernel_lines < len(box.lines)
            )
            left = x + diagram.PADDING
            shapes.append(self._label(Span(Role.STRONG, box.name), left, y + 12, 12.9, 0, "accent"))
            shapes.append(
                self._label(
                    box.remark,
                    x + w - diagram.PADDING,
                    y + 12,
                    12.9,
                    1,
                    box.remark if box.remark in ("conflict", "accept") else "faint",
                )
            )
            for number, line in enumerate(box.lines, 1):
                middle = y + diagram.HEAD + number * diagram.LINE - (8.5 if line.kernel else 5.5)
                shapes.append(
                    self._label(
                        Span(Role.STRONG, line.item) if line.kernel else line.item, left, middle, 12.9, 0
                    )
                )
                if plain(line.lookaheads):
                    shapes.append(
                        self._label(
                            (drawn.separator, line.lookaheads),
                            x + box.lookahead_offset - 2 * diagram.CHARACTER,
                            middle,
                            12.9,
                            0,
                            "faint",
                        )
                    )
        return {"kind": "drawing", "width": drawn.size[0], "height": drawn.size[1], "shapes": shapes}

    def _path(self, points: Sequence[Point], ink: str, thickness: float) -> Figure:
        return {
            "shape": "path",
            "points": points,
            "stroke": self.paint(ink),
            "thickness": thickness,
            "fill": None,
            "curved": False,
            "dashed": False,
        }

    def _box(
        self,
        x: float,
        y: float,
        w: float,
        h: float,
        radius: float,
        fill: str | None,
        ink: str,
        thickness: float,
    ) -> Figure:
        look = {
            "fill": fill and self.paint(fill),
            "stroke": self.paint(ink),
            "thickness": thickness,
            "dashed": False,
        }
        return {"shape": "box", "x": x, "y": y, "width": w, "height": h, "radius": radius, **look}

    def _label(self, text: Text, x: float, y: float, size: float, anchor: float, ink: str = "ink") -> Figure:
        """`anchor` is how much of the text lies to the left of `x`; `y` is its middle."""
        room = width(text) * size * 0.605 + 1
        return {
            "shape": "label",
            "runs": self.lines(text, ink=ink)[0],
            "x": x - anchor * room,
            "y": y,
            "size": size,
            "width": room,
        }
