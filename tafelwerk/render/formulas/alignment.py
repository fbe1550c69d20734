"""Formulas that stand one below the other, aligned on their equals signs."""

from collections.abc import Iterable

from tafelwerk.inputs.tex.nodes import Node, row
from tafelwerk.layout.style.look import Look
from tafelwerk.render.formulas.setter import Setter
from tafelwerk.render.formulas.spacing import RELATIONS

_WIDEST_LEFT_SIDE = 4000  # a wider one would push the others far into the line


def align_on_equals(formulas: Iterable[Node], look: Look) -> list[int]:
    """How far to indent each formula, in thousandths of an em."""
    widths = [_measure_left_side(formula, look) for formula in formulas]
    widest = max(filter(None, widths), default=0)
    return [widest - width if width else 0 for width in widths]


def _measure_left_side(formula: Node, look: Look) -> int | None:
    """The width of what stands before the first relation, if the formula can be aligned on it."""
    items = row(formula).parts
    for index, item in enumerate(items):
        if item.text in RELATIONS:
            width = Setter(look).box(Node("row", parts=items[:index])).width
            return width if width <= _WIDEST_LEFT_SIDE else None
    return None
