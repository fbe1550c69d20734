"""The note on those of a lesson's examples that no table of the book can serve."""

from collections.abc import Iterator, Mapping, Sequence

from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.compute.examples.lessons import is_tabulated
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.lessons import LessonFacts
from tafelwerk.layout.lessons.examples import LessonExample
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.wording import list_in_words


def note_on_outside(
    facts: LessonFacts,
    examples: Mapping[str, LessonExample],
    schedules: Mapping[str, Schedule],
    tables: Sequence[ComputedTable],
    context: Context,
) -> str:
    """The note, which names them by their rates. A book without tables needs none."""
    rates = [
        *_rates_of_examples(facts, examples),
        *_rates_of_schedules(facts, schedules, tables, context),
    ]
    if not rates or not tables:
        return ""
    listed = list_in_words(list(dict.fromkeys(rates)), context)
    return context.phrase("lessons.outside", rates=listed)


def _rates_of_examples(facts: LessonFacts, examples: Mapping[str, LessonExample]) -> Iterator[str]:
    for key, each in facts.examples.items():
        if each.table and not examples[key].table:
            yield examples[key]["rate"]


def _rates_of_schedules(
    facts: LessonFacts,
    schedules: Mapping[str, Schedule],
    tables: Sequence[ComputedTable],
    context: Context,
) -> Iterator[str]:
    for key, each in facts.schedules.items():
        if each.table and not is_tabulated(schedules[key], each, tables):
            yield context.numbers.percent(100 * schedules[key].conditions.rate)
