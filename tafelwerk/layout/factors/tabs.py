"""A thumb index: a tab at the page's edge, which stands the lower the higher its rates are."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.inputs.values.paper import MM
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.metrics import EM, text_face

_TYPE_SIZE = 8  # as styles/parts/sheet.css has it
_AROUND_LABEL = 12
_CLEAR_OF_TEXT = 3 * MM
_WIDEST = 11 * MM  # so that the label is still there if a printer leaves 5 mm blank


@dataclass(frozen=True)
class Tab:
    """A label, turned to run down the page. `top` counts from the type area; all are in points."""

    label: str
    top: Fraction
    width: Fraction
    height: Fraction


def make_tabs(labels: Sequence[str], context: Context) -> list[Tab]:
    """A tab for each sheet's label. Equal labels have the same place."""
    page = context.page
    steps = {label: step for step, label in enumerate(dict.fromkeys(labels))}
    longest = max(map(text_face(context.look).bold.width, steps))
    height = Fraction(longest * _TYPE_SIZE, EM) + _AROUND_LABEL
    stride = min(height, (page.height - height) / max(len(steps) - 1, 1))
    width = min(page.outer - _CLEAR_OF_TEXT, _WIDEST)
    return [Tab(label, steps[label] * stride, width, height) for label in labels]
