"""A book's figures as records for programs: CSV, JSON and the API."""

import csv
import io
import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.audience import PYTHON
from tafelwerk.calc.problems.variables import variable
from tafelwerk.calc.problems.work import typed_name
from tafelwerk.calc.real import Number
from tafelwerk.calc.rounding import plain, rounded, shortest
from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.messages import (
    Message,
)
from tafelwerk.render.data.schedules import schedule_lines, schedule_names
from tafelwerk.render.data.tables import split_rate, table_lines, table_names

Field: TypeAlias = str | int | Decimal | Fraction | date | None
Record: TypeAlias = tuple[Field, ...]
Results: TypeAlias = dict[str, Decimal | tuple[Decimal, ...]]

NO_FIGURES = Message("the book has no table, schedule or example, so there are no figures to write")
_COMPARISON_NAMES = ("alternative", "years", "npv", "annuity", "yield", "payback")
_RESULT_PLACES = 10
_LIKE_A_FORMULA = re.compile(r"\s*[=+@-]")
_SIGNED_FIGURE = re.compile(r"[-+][0-9., ]*")


@dataclass(frozen=True)
class Records:
    """The names of some columns, and their lines. The lines can be read once."""

    names: tuple[str, ...]
    lines: Iterator[Record]


def table_records(tables: Sequence[ComputedTable]) -> Records:
    """A line for each cell of the tables."""
    return Records(table_names(tables), table_lines(tables))


def schedule_records(schedule: ComputedSchedule) -> Records:
    """A line for each period or year."""
    return Records(schedule_names(schedule), schedule_lines(schedule))


def problem_records(problem: ComputedProblem) -> Records:
    """A line for each result."""
    return Records(("name", "value"), _result_lines(problem))


def comparison_records(comparison: ComputedComparison) -> Records:
    """A line for each alternative."""
    return Records(_COMPARISON_NAMES, _comparison_lines(comparison))


def errata_records(errata: ComputedErrata) -> Records:
    """A line for each difference."""
    names = ("place", "quantity", "rate", "n", "printed", "exact", "units_off", "kind")
    has_curves = bool(errata.file and errata.file.described.curves)
    return Records((*names, "curve") if has_curves else names, _errata_lines(errata, has_curves))


def _errata_lines(errata: ComputedErrata, has_curves: bool) -> Iterator[Record]:
    for found in errata.differences:
        rate, curve = split_rate(found.rate)
        cell = (PYTHON.word(found.place), found.quantity.name, rate, found.n)
        line = (*cell, found.printed, found.exact, found.units_off, found.kind)
        yield (*line, curve) if has_curves else line


def _comparison_lines(item: ComputedComparison) -> Iterator[Record]:
    i = item.comparison.i
    for investment in item.comparison.investments:
        rates = investment.yields
        payback = investment.payback(i)
        yield (
            investment.name,
            investment.years,
            rounded(investment.npv(i), item.chapter.places),
            rounded(investment.annuity(i), item.chapter.places),
            rounded(100 * rates[0], _RESULT_PLACES) if len(rates) == 1 else None,
            None if payback is None else shortest(payback, _RESULT_PLACES),
        )


def _result_lines(problem: ComputedProblem) -> Iterator[Record]:
    for name, result in round_results(problem).items():
        for value in result if isinstance(result, tuple) else (result,):
            yield name, value


def round_results(problem: ComputedProblem) -> Results:
    """What was sought, by the names that users type."""
    places = problem.chapter.places
    results: Results = {}
    for name in problem.work.results:
        value = problem.work.values[name]
        assert not isinstance(value, str | date)
        if isinstance(value, tuple):
            results[typed_name(name)] = tuple(_round_result(name, each, places) for each in value)
        else:
            results[typed_name(name)] = _round_result(name, value, places)
    return results


def _round_result(name: str, value: Number, amount_places: int) -> Decimal:
    kind = variable(name).kind
    if kind == "amount":
        return rounded(value, amount_places)
    if kind in ("percent", "percents"):
        return rounded(value, _RESULT_PLACES)
    return shortest(value, _RESULT_PLACES)


def field_text(field: Field) -> str:
    """A field with every digit, and with no grouping or exponent."""
    if isinstance(field, Decimal):
        return f"{field:f}"
    if isinstance(field, Fraction):
        return plain(field)
    return "" if field is None else str(field)


def _inert_text(field: Field) -> str:
    """A spreadsheet runs text that begins like a formula, unless an apostrophe stands before it."""
    if (
        isinstance(field, str)
        and _LIKE_A_FORMULA.match(field)
        and not _SIGNED_FIGURE.fullmatch(field)
    ):
        return f"'{field}"
    return field_text(field)


def write_csv(records: Records) -> str:
    """The records as CSV."""
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(records.names)
    writer.writerows(map(_inert_text, line) for line in records.lines)
    return stream.getvalue()


def render_json(problem: ComputedProblem, remarks: Sequence[str]) -> str:
    """A problem's givens and results as JSON, with every number as a string."""
    work = problem.work
    content = {
        "problem": problem.chapter.problem,
        "given": {typed_name(name): work.values[name] for name in (*work.given, *work.assumed)},
        "results": round_results(problem),
        "remarks": remarks,
    }
    return json.dumps(content, default=field_text, ensure_ascii=False, indent=2) + "\n"
