"""A book's figures as records for programs: CSV, JSON and the API."""

import csv
import io
import json
import re
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.calc.problems.variables import variable
from tafelwerk.calc.problems.work import Value
from tafelwerk.calc.real import Number
from tafelwerk.calc.rounding import plain, rounded, shortest
from tafelwerk.compute.chapters import (
    ComputedChapter,
    ComputedErrata,
    ComputedProblem,
    ComputedSchedule,
    ComputedTable,
)
from tafelwerk.errors import error_at

Field: TypeAlias = str | int | Decimal | Fraction | date | None
Record: TypeAlias = tuple[Field, ...]

TABLE = ("table", "quantity", "rate", "n", "value")
LOAN = ("principal", "interest", "payment", "total_principal", "total_interest", "total_paid")
ASSET = ("quota", "interest", "depreciation", "total_quota", "total_interest", "total_depreciation")
ERRATA = ("place", "quantity", "rate", "n", "printed", "exact", "units_off", "kind")
NO_FIGURES = "the book has no table, schedule or example, so there are no figures to write"
_PLACES = 10


def chosen(items: Sequence[ComputedChapter]) -> Sequence[ComputedChapter]:
    """What one set of columns can hold: all the tables, or else the first other chapter that has figures."""
    tables = [item for item in items if isinstance(item, ComputedTable)]
    return (
        tables
        or [
            item
            for item in items
            if isinstance(item, ComputedSchedule | ComputedProblem | ComputedErrata)
        ][:1]
    )


def records(items: Sequence[ComputedChapter]) -> tuple[tuple[str, ...], Iterator[Record]]:
    """The names of the columns, and the lines."""
    match next(iter(chosen(items)), None):
        case ComputedSchedule() as course:
            terms = course.schedule.terms
            names = (
                "period",
                *(LOAN if terms.is_loan else ASSET),
                "opening",
                "closing",
                *["date"] * bool(terms.start),
            )
            return names, schedule_records(course)
        case ComputedProblem() as answer:
            return ("name", "value"), (
                (k, v) for k, values in results(answer).items() for v in _each(values)
            )
        case ComputedErrata(differences=found):
            return ERRATA, (
                (d.place, d.quantity, d.rate, d.n, d.printed, d.exact, d.units_off, d.kind)
                for d in found
            )
        case None:
            raise error_at("", NO_FIGURES)
    return TABLE, (
        (table.chapter.number, measure.quantity, rate, measure.n, value)
        for table in items
        if isinstance(table, ComputedTable)
        for rate, measure, value in table.cells()
    )


def schedule_records(course: ComputedSchedule) -> Iterator[Record]:
    places = course.schedule.terms.places
    for line in course.schedule.lines:
        yield (
            line.period,
            *(rounded(value, places) for value in line.amounts),
            *([line.due] if line.due else []),
        )


def _each(values: Decimal | tuple[Decimal, ...]) -> tuple[Decimal, ...]:
    return values if isinstance(values, tuple) else (values,)


def results(answer: ComputedProblem) -> dict[str, Decimal | tuple[Decimal, ...]]:
    def figure(name: str, value: Number) -> Decimal:
        kind = variable(name).kind
        if kind == "amount":
            return rounded(value, answer.chapter.places)
        return rounded(value, _PLACES) if kind.startswith("percent") else shortest(value, _PLACES)

    found: dict[str, Decimal | tuple[Decimal, ...]] = {}
    for name in answer.work.results:
        value = answer.work.values[name]
        assert not isinstance(value, str | date)
        found[_typed(name)] = (
            tuple(figure(name, v) for v in value)
            if isinstance(value, tuple)
            else figure(name, value)
        )
    return found


def _typed(name: str) -> str:
    return name.replace("_", "-")


def text(field: Field) -> str:
    if isinstance(field, Decimal):
        return f"{field:f}"
    return plain(field) if isinstance(field, Fraction) else "" if field is None else str(field)


def _inert(field: Field) -> str:
    """A spreadsheet runs text that begins like a formula, unless an apostrophe stands before it."""
    live = (
        isinstance(field, str)
        and re.match(r"\s*[=+@-]", field)
        and not re.fullmatch(r"[-+][0-9., ]*", field)
    )
    return f"'{field}" if live else text(field)


def as_csv(items: Sequence[ComputedChapter]) -> str:
    names, lines = records(items)
    writer = csv.writer(stream := io.StringIO(), lineterminator="\n")
    writer.writerow(names)
    writer.writerows(map(_inert, line) for line in lines)
    return stream.getvalue()


def as_json(answer: ComputedProblem, remarks: Sequence[str]) -> str:
    work = answer.work
    given: dict[str, Value] = {
        _typed(name): work.values[name] for name in (*work.given, *work.assumed)
    }
    content = {
        "problem": answer.chapter.problem,
        "given": given,
        "results": results(answer),
        "remarks": remarks,
    }
    return json.dumps(content, default=text, ensure_ascii=False, indent=2) + "\n"
