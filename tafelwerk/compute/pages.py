"""A page's figures: its examples, schedules and drawings, and the words that depend on them."""

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import count

from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.accrual import yearly_lines
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.compute.drawings import CurveName, Flow, Point, compute_curves, compute_flows
from tafelwerk.compute.examples.cells import Factor
from tafelwerk.compute.examples.moving import move_schedule
from tafelwerk.compute.examples.steps import ExampleFigure, write_given
from tafelwerk.compute.examples.worked import WorkedExample, work_example
from tafelwerk.compute.schedules import ComputedSchedule, compute_schedule
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.errors import error_at
from tafelwerk.inputs.book.edition import PlacedChapter
from tafelwerk.inputs.chapters.pages import AnswersChapter, PageChapter, PageSchedule
from tafelwerk.inputs.pages.elements import (
    Either,
    Element,
    Elements,
    FigureCondition,
    Group,
    Page,
    Reference,
    Text,
    rewrite,
    walk,
)
from tafelwerk.messages import Message, Place

_SIGNS: Mapping[str, Callable[[Fraction, Fraction], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
}


@dataclass(frozen=True)
class ComputedPage:
    """A page with all its figures, and without conditions.

    Attributes:
        figures: Those of each example and each schedule, by its name and then by theirs.
        tables: The book's, by their numbers.
        answers: The number that each of its exercises has in the key, if the book has one.
    """

    chapter: PageChapter
    page: Page
    examples: Mapping[str, WorkedExample]
    schedules: Mapping[str, ComputedSchedule]
    figures: Mapping[str, Mapping[str, ExampleFigure]]
    diagrams: Mapping[str, Sequence[Flow]]
    curves: Mapping[str, Mapping[CurveName, Sequence[Point]]]
    tables: Mapping[str, ComputedTable]
    answers: Mapping[str, int]

    def figure(self, reference: Reference) -> ExampleFigure:
        """The figure that the reference names."""
        if reference.figure not in self.figures[reference.owner]:
            message = Message("this schedule has no {name}", name=reference.figure)
            raise error_at(reference.place, message, Message("Leave it out."))
        return self.figures[reference.owner][reference.figure]

    def table_of(self, reference: Reference) -> ComputedTable | None:
        """The table from which the figure was read, if it was."""
        reading = self.figure(reference).reading
        return reading.source.table if reading and reading.source else None


@dataclass(frozen=True)
class ComputedAnswers:
    """The key to the exercises of these pages."""

    chapter: AnswersChapter
    pages: Sequence[ComputedPage] = ()


def compute_page(
    chapter: PageChapter,
    placed: PlacedChapter,
    tables: Mapping[str, ComputedTable],
    notes: list[Message],
) -> ComputedPage:
    """The page, with its examples and schedules at rates and terms of the book's tables."""
    assert placed.page
    examples = {
        name: work_example(example, list(tables.values()), partial(placed.place, "examples", name))
        for name, example in chapter.examples.items()
    }
    if not placed.page.is_ours:
        notes.extend(note for example in examples.values() for note in example.notes)
    figures = {name: example.figures for name, example in examples.items()}
    schedules = {}
    for name, keys in chapter.schedules.items():
        with _faults_at(placed.place("schedules", name)) as place:
            schedules[name] = _compute_schedule(keys, place, tables, notes)
        figures[name] = _schedule_figures(schedules[name].schedule)
    diagrams = {}
    for name, diagram in chapter.diagrams.items():
        values = {key: figure.value for key, figure in figures[diagram.of].items()}
        with _faults_at(placed.place("diagrams", name)):
            diagrams[name] = compute_flows(diagram, values)
    curves = {}
    for name, curve in chapter.curves.items():
        with _faults_at(placed.place("curves", name)):
            curves[name] = compute_curves(curve)
    item = ComputedPage(
        chapter, placed.page, examples, schedules, figures, diagrams, curves, tables, answers={}
    )
    return replace(item, page=item.page.rewritten(partial(_decide, item)))


def number_answers(pages: Sequence[ComputedPage]) -> list[ComputedPage]:
    """The pages with a number for each exercise, in the order in which they show them."""
    numbers = count(1)
    numbered = []
    for item in pages:
        shown = [each.owner for each in walk(item.page.blocks) if isinstance(each, Reference)]
        names = dict.fromkeys([*shown, *item.examples])
        exercises = [name for name in names if name in item.examples and _is_exercise(item, name)]
        numbered.append(replace(item, answers={name: next(numbers) for name in exercises}))
    return numbered


def _is_exercise(item: ComputedPage, name: str) -> bool:
    return item.examples[name].example.exercise


@contextmanager
def _faults_at(place: Place) -> Iterator[Place]:
    try:
        yield place
    except NoSolution as error:
        raise error_at(place, error.message, error.hint) from None


def _compute_schedule(
    keys: PageSchedule, place: Place, tables: Mapping[str, ComputedTable], notes: list[Message]
) -> ComputedSchedule:
    if keys.table:
        keys = move_schedule(keys, Factor(keys.table.quantity).tables_among(tables.values()))
    return ComputedSchedule(keys, place, compute_schedule(keys, notes))


def _schedule_figures(schedule: Schedule) -> dict[str, ExampleFigure]:
    """Those of the `SCHEDULE_FIGURES` that the schedule has."""
    conditions = schedule.conditions

    def money(value: Fraction) -> ExampleFigure:
        return ExampleFigure(rounded(value, conditions.places), "amount")

    first = schedule.lines[0]
    years = yearly_lines(schedule)
    figures = {
        "amount": ExampleFigure(write_given(first.opening, "amount"), "amount"),
        "rate": ExampleFigure(100 * conditions.rate, "percent"),
        "years": ExampleFigure(Decimal(len(years)), "number"),
        "payment": money(first.payment),
        "interest": money(first.interest),
        "last_payment": money(schedule.lines[schedule.payment_count - 1].payment),
        "total_interest": money(schedule.lines[-1].total_interest),
    }
    turned = [line.period for line in years if line.principal > line.interest]
    if turned:
        figures["turning_year"] = ExampleFigure(Decimal(turned[0]), "number")
    return figures


def _decide(item: ComputedPage, element: Element) -> Elements:
    """The words of a condition that hold. A paragraph that is left with none goes too."""
    if isinstance(element, Either):
        branch = element.then if _holds(element.condition, item) else element.otherwise
        return rewrite(branch, partial(_decide, item))
    if isinstance(element, Group) and element.kind in ("paragraph", "words", "item", "rule"):
        is_blank = (isinstance(each, Text) and each.text.isspace() for each in element.children)
        return () if all(is_blank) else (element,)
    return (element,)


def _holds(condition: Reference | FigureCondition, item: ComputedPage) -> bool:
    if isinstance(condition, Reference):
        table = item.table_of(condition)
        return table is not None and (condition.role == "table" or table.chapter.round_up)

    def value(side: Reference | str, other: Reference | str) -> Fraction:
        if isinstance(side, Reference):
            return item.figure(side).value
        is_percent = isinstance(other, Reference) and item.figure(other).unit == "percent"
        return Fraction(side) / 100 if is_percent else Fraction(side)

    left = value(condition.left, condition.right)
    return _SIGNS[condition.sign](left, value(condition.right, condition.left))
