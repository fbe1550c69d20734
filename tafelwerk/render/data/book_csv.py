"""Which of a book's chapters a CSV holds, and its text."""

from collections.abc import Iterator, Sequence

from tafelwerk.compute.chapters import ComputedChapter, tables_in
from tafelwerk.errors import error_at
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import Message
from tafelwerk.render.data.records import NO_FIGURES, Records, table_records, write_csv
from tafelwerk.render.kinds import output_of


def chapters_in_csv(items: Sequence[ComputedChapter]) -> Sequence[ComputedChapter]:
    """What one set of columns can hold: all the tables, or else the first other figures."""
    return tables_in(items) or [item for item in items if output_of(item).has_figures][:1]


def csv_groups(items: Sequence[ComputedChapter]) -> list[Sequence[ComputedChapter]]:
    """The chapters of each CSV that it takes to hold all the book's own figures."""
    tables = tables_in(items)
    others: list[Sequence[ComputedChapter]] = [
        [each] for each in items if output_of(each).has_own_csv
    ]
    return [tables, *others] if tables else others


def make_records(items: Sequence[ComputedChapter]) -> Records:
    """The records of those chapters that go into a CSV."""
    if tables := tables_in(items):
        return table_records(tables)
    chosen = chapters_in_csv(items)
    if not chosen:
        raise error_at(None, NO_FIGURES)
    return output_of(chosen[0]).records()


def render_csv(items: Sequence[ComputedChapter]) -> str:
    """The chapters' records as CSV."""
    return write_csv(make_records(items))


def note_csv(items: Sequence[ComputedChapter], context: Context) -> Iterator[Message]:
    """The footnotes of the chapters that the CSV holds."""
    for item in chapters_in_csv(items):
        yield from output_of(item).csv_notes(context)
