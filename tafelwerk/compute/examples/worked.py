"""An example of a page, moved into the book's tables and worked from them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from tafelwerk.calc.real import sign
from tafelwerk.compute.examples.cells import CellInTable
from tafelwerk.compute.examples.moving import move_ages, move_rates, move_terms, rates_of, terms_of
from tafelwerk.compute.examples.steps import (
    ExampleFigure,
    FailedStep,
    Reading,
    describe_reading,
    work_steps,
)
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.errors import error_at
from tafelwerk.inputs.chapters.page_examples import PageExample
from tafelwerk.messages import Choice, Message, Place, and_list, sentences

F = TypeVar("F", Fraction, int)
_Figures = Mapping[str, ExampleFigure]
# The place of an example, or of the keys within it
_Placer = Callable[..., Place]


@dataclass(frozen=True)
class WorkedExample:
    """An example with all its figures.

    Attributes:
        example: Its keys, with the rates and terms that it has moved to.
        figures: The givens, and then the steps, by their names.
        notes: What its author should be told: that it moved, or does without a table.
    """

    example: PageExample
    figures: _Figures
    notes: tuple[Message, ...] = ()

    @property
    def marks(self) -> list[CellInTable]:
        """The cells to mark in the tables. An exercise leaves it to the reader to find them."""
        if self.example.exercise:
            return []
        return [each.source for each in _readings(self.figures).values() if each.source]


def work_example(
    example: PageExample, tables: Sequence[ComputedTable], place: _Placer
) -> WorkedExample:
    """The example from the book's tables, or without them if they would spoil its story.

    They do so where a figure vanishes at their places, or changes its sign at their rates.
    """
    written = example
    example = _into_life_table(written)
    try:
        as_written = work_steps(example, [])
    except FailedStep as error:
        raise error_at(place("steps", error.name), error.message, error.hint) from None
    moved = _move(example, as_written, tables)
    try:
        figures = work_steps(moved, tables)
        spoiled = _find_spoiled(as_written, figures)
    except FailedStep as error:
        figures, spoiled = {}, error.name
    if spoiled:
        note = Message(
            "{place}: the example is worked as it is written, without the tables. With their "
            "rates, terms and places, {name} would be 0, change its sign or have no value.",
            place=place(),
            name=spoiled,
        )
        return WorkedExample(example, as_written, (*_note_moves(written, example, place), note))
    notes = (*_note_moves(written, moved, place), *_note_untabulated(figures, tables, place))
    return WorkedExample(moved, figures, notes)


def _readings(figures: _Figures) -> dict[str, Reading]:
    return {name: figure.reading for name, figure in figures.items() if figure.reading}


def _find_spoiled(as_written: _Figures, figures: _Figures) -> str | None:
    for name, figure in as_written.items():
        if figure.value and sign(figure.value) != sign(figures[name].value):
            return name
    return None


def _move(example: PageExample, figures: _Figures, tables: Sequence[ComputedTable]) -> PageExample:
    """The example at rates and terms that the tables of its factors share, if they have enough."""
    readers = [
        (example.steps[name], own)
        for name, reading in _readings(figures).items()
        if (own := reading.factor.tables_among(tables))
    ]
    rate_offers = [(step.rate, rates_of(own)) for step, own in readers]
    rates = _move_figures(
        example.rates,
        rate_offers,
        lambda wanted, offered: move_rates(wanted, offered, example.neighbours),
    )
    term_offers = [
        (step.term, terms_of(own, rates.get(step.rate)) or terms_of(own))
        for step, own in readers
        if isinstance(step.term, str)
    ]
    terms = _move_figures(example.terms, term_offers, move_terms)
    ages = _move_figures(example.ages, term_offers, move_ages)
    return example.model_copy(update={"rates": rates, "terms": terms, "ages": ages})


def _into_life_table(example: PageExample) -> PageExample:
    """The example at ages that its life table has, as it has no value at any other."""
    offers = [
        (step.term, set(life_table.ages))
        for step in example.steps.values()
        if isinstance(step.term, str) and step.quantity
        if (life_table := step.quantity.quantity.life_table)
    ]
    return example.model_copy(update={"ages": _move_figures(example.ages, offers, move_ages)})


def _move_figures(
    written: Mapping[str, F],
    offers: Sequence[tuple[str, set[F]]],
    move: Callable[[list[F], frozenset[F]], list[F] | None],
) -> dict[str, F]:
    """The figures after the move. An offer has the name that a factor is read at, and its keys.

    Figures that are read in the same tables move together, so that they stay apart.
    """
    names_by_keys: dict[frozenset[F], list[str]] = {}
    for name in written:
        if own := [keys for read_at, keys in offers if read_at == name]:
            shared = set.intersection(*own) or own[0]
            names_by_keys.setdefault(frozenset(shared), []).append(name)
    moved = dict(written)
    for offered, names in names_by_keys.items():
        if taken := move([written[name] for name in names], offered):
            moved.update(zip(names, taken, strict=True))
    return moved


def _note_moves(written: PageExample, moved: PageExample, place: _Placer) -> Iterator[Message]:
    changes = [
        Message("{name} from {old} % to {new} %", name=name, old=old, new=moved.rates[name])
        for name, old in written.rates.items()
        if moved.rates[name] != old
    ]
    new = moved.terms | moved.ages
    changes += [
        Message("{name} from {old} to {new}", name=name, old=old, new=new[name])
        for name, old in (written.terms | written.ages).items()
        if new[name] != old
    ]
    if changes:
        yield Message(
            "{place}: the example follows the tables, and moves {changes}.",
            place=place(),
            changes=and_list(changes),
        )


def _note_untabulated(
    figures: _Figures, tables: Sequence[ComputedTable], place: _Placer
) -> Iterator[Message]:
    for name, reading in _readings(figures).items():
        if reading.source:
            continue
        quantity = reading.factor.quantity.name
        note = Message(
            "{place}: no table has {quantity} at {cell}, so the factor is worked out.",
            place=place("steps", name),
            quantity=Choice("quantity", quantity),
            cell=describe_reading(reading),
        )
        alike = [table for table in tables if quantity in table.chapter.quantity]
        if alike and not reading.factor.tables_among(alike):
            reason = Message(
                "Table {number} has it with another where, growth or per_year than the step.",
                number=alike[0].chapter.number,
            )
            note = sentences(note, reason)
        yield note
