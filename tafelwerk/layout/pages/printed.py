"""The elements that take the place of a page's references."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.inputs.pages.elements import Element, Elements
from tafelwerk.layout.charts import Chart
from tafelwerk.layout.tables.fitting import FittedTable


@dataclass(frozen=True)
class Citation(Element):
    """A table's name and its page. With a `cell`, a rate and a term, that of the sheet."""

    name = "citation"
    words: str
    target: str
    cell: tuple[Fraction | None, int | None] | None = None


@dataclass(frozen=True)
class StepLine:
    """One step of an example: its label, where its figure comes from, and the figure."""

    label: Elements
    origin: Element
    figure: str


@dataclass(frozen=True)
class Working(Element):
    """An example's steps. The last is its result, which rounding may have moved off the `exact`."""

    name = "working"
    lines: tuple[StepLine, ...]
    exact: str


@dataclass(frozen=True)
class AnswerPointer(Element):
    """Stands in place of an exercise's working. Without a key, the exercise has no `number`."""

    name = "answer pointer"
    number: int | None


@dataclass(frozen=True)
class Answer(Element):
    """An exercise in the key."""

    name = "answer"
    number: int
    blocks: Elements


@dataclass(frozen=True)
class Drawing(Element):
    """A diagram or a chart."""

    name = "drawing"
    chart: Chart
    caption: str = ""


@dataclass(frozen=True)
class Figures(Element):
    """A table of a schedule."""

    name = "figures"
    table: FittedTable
