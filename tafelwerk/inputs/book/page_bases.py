"""A page whose examples and charts have been given their life table."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from tafelwerk.calc.lives import LifeTable
from tafelwerk.inputs.book.model import Chapter
from tafelwerk.inputs.chapters.drawings import CurveKeys
from tafelwerk.inputs.chapters.page_examples import ExampleStep
from tafelwerk.inputs.chapters.pages import PageChapter
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.values.quantities import QuantityName, with_life_table

Part = TypeVar("Part", ExampleStep, CurveKeys)


def give_life_tables(
    page: PageChapter, tables: Sequence[TableChapter], usual: LifeTable | None
) -> PageChapter:
    """Each quantity gets the life table of the first table that has it, or else the `usual` one."""

    def give(part: Part) -> Part:
        if part.quantity is None or not part.quantity.quantity.needs_life_table:
            return part
        own = (table.life_table for table in tables if part.quantity in table.quantity)
        name = with_life_table(part.quantity, next(own, usual))
        return part.model_copy(update={"quantity": name})

    examples = {
        name: example.model_copy(
            update={"steps": {key: give(step) for key, step in example.steps.items()}}
        )
        for name, example in page.examples.items()
    }
    curves = {name: give(curve) for name, curve in page.curves.items()}
    return page.model_copy(update={"examples": examples, "curves": curves})


def quantities_of(chapter: Chapter) -> Iterator[QuantityName]:
    """Those that a table holds, or that a page reads or draws."""
    if isinstance(chapter, TableChapter):
        yield from chapter.quantity
    if isinstance(chapter, PageChapter):
        steps = (step for example in chapter.examples.values() for step in example.steps.values())
        yield from (step.quantity for step in steps if step.quantity)
        yield from (curve.quantity for curve in chapter.curves.values())
