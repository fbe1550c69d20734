"""A problem with its given figures, as a book file describes it."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal

from pydantic import ValidationInfo, field_validator

from tafelwerk.calc.days import DAYS_A_YEAR, MONTHS_A_YEAR
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.calc.problems.work import Value, typed_name
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.comparison_options import read_flows_file
from tafelwerk.inputs.chapters.example_options import ExampleOptions
from tafelwerk.inputs.chapters.keys import fields, readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.file_choices import WithFlowFiles
from tafelwerk.inputs.chapters.keys.models import about
from tafelwerk.inputs.chapters.prose import Titled
from tafelwerk.inputs.values import numbers, series
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, choose, quoted
from tafelwerk.messages import (
    Argument,
    Choice,
    Message,
    Setting,
    by_audience,
    given,
    or_list,
    sentences,
)

# The letters under which people know these figures.
_ALIASES = {
    "n": "periods",
    "p": "rate",
    "k0": "capital",
    "kn": "final",
    "pv": "present",
    "fv": "future",
    "m": "per_year",
}
_ALIASES_OF_ONE_SUM = {"pv": "capital", "fv": "final"}
# As capitals, two of those letters stand for something else to many people.
_MISTAKABLE = {
    "P": Message("P= is read as the rate. For a principal, write capital= or present=."),
    "M": Message("M= is read as the periods a year. For months, write months=."),
}
_COMPARING = by_audience(
    python=Message(
        "Alternatives are compared by tafelwerk.compare(), or in a chapter of kind comparison."
    ),
    terminal=Message("Use tafelwerk compare, or a chapter of kind comparison."),
    form=Message("Several alternatives are compared on the page “Comparison”."),
)


class ExampleChapter(ExampleOptions, Titled, WithFlowFiles):
    """A problem, worked for your own figures."""

    kind: Literal["example"]
    table: fields.Text | None = about(
        "The number of a table of the book, to reckon with its factors as they are printed."
    )

    @field_validator("problem", mode="before")
    @classmethod
    def _point_to_compare(cls, typed: object) -> object:
        if isinstance(typed, str) and typed.lower() in ("compare", "comparison"):
            raise Unreadable(Message("a comparison is not one of the problems"), _COMPARING)
        return typed

    @field_validator("given")
    @classmethod
    def _read_givens(cls, typed: dict[str, Any], info: ValidationInfo) -> dict[str, Any]:
        if "problem" not in info.data:  # which has a fault of its own
            return typed
        assert isinstance(info.context, ReadingContext)
        return _read_givens(info.data["problem"], typed, info.context)


def _read_givens(
    problem: str, typed: Mapping[str, object], reading: ReadingContext
) -> dict[str, Value]:
    known = [typed_name(name) for name in PROBLEMS[problem].takes]
    aliases = _ALIASES | _ALIASES_OF_ONE_SUM if "final" in known else _ALIASES
    figures: dict[str, Value] = {}
    faults: dict[str, Unreadable] = {}
    for key, value in typed.items():
        try:
            meant = choose(
                aliases.get(key.lower(), key),
                known,
                Message("no figure of {problem}", problem=Choice("problem", problem)),
            )
            name = meant.replace("-", "_")
            if name in figures:
                message = Message("{name} is given twice", name=given(name))
                raise Unreadable(message, Message("Give it once."))
            figures[name] = _read_given(name, value, reading)
            if key in _MISTAKABLE:
                reading.notes.append(_MISTAKABLE[key])
        except Unreadable as error:
            faults[key] = error
    KeyFaults.raise_any(faults)
    return figures


def _read_given(name: str, value: object, reading: ReadingContext) -> Value:
    variable = VARIABLES[name]
    if variable.kind == "time":
        return _read_time(name, value)
    if name == "flows" and isinstance(value, str | Path) and readers.names_a_data_file(value):
        return _read_flows_file(value, reading)
    if variable.kind != "choice":
        return _READERS[variable.kind](value, reading)
    if isinstance(value, bool):
        value = "yes" if value else "no"
    return choose(readers.word(value), variable.choices, Message("none of its choices"), name)


def _read_flows_file(name: str | Path, reading: ReadingContext) -> tuple[Fraction, ...]:
    alternatives = read_flows_file(name, reading)
    if len(alternatives) > 1:
        message = Message("the file has {number} alternatives, not one", number=len(alternatives))
        settings = or_list(Setting(Argument("column"), each.name_in("")) for each in alternatives)
        choose_one = Message("Choose {settings}.", settings=settings)
        raise Unreadable(message, sentences(choose_one, _COMPARING))
    return alternatives[0].flows


def _read_rate_row(value: object, reading: ReadingContext) -> tuple[Fraction, ...]:
    rates = series.rates(readers.figures(value), reading.notes)
    if len(rates) > limits.PERIODS:
        message = Message(
            "these are more than the limit of {limit:,} periods", limit=limits.PERIODS
        )
        raise Unreadable(message, Message("Give fewer rates."))
    return tuple(rates)


def _read_per_year(value: object, _: ReadingContext) -> Fraction:
    return Fraction(
        numbers.whole(readers.figure(value), 1, limits.PER_YEAR, Message("periods a year"))
    )


def _read_time(unit: str, value: object) -> Fraction:
    figure = readers.figure(value)
    if unit == "days":
        return Fraction(numbers.whole(figure, 0, DAYS_A_YEAR * limits.PERIODS, Message("days")))
    if isinstance(figure, str) and figure.strip().lower() in ("inf", "∞"):
        hint = Message(
            "For payments without end, use the problem {problem}.",
            problem=Choice("problem", "perpetuity"),
        )
        raise Unreadable(Message("a term must have an end"), hint)
    span = numbers.number(figure, Message("not a length of time"), example=10)
    longest = MONTHS_A_YEAR * limits.PERIODS if unit == "months" else limits.PERIODS
    if not 0 <= span <= longest:
        message = Message(
            "{text} is beyond the limit: 0 to {limit:,} periods",
            text=quoted(value),
            limit=limits.PERIODS,
        )
        raise Unreadable(message, Message("Stay within it."))
    return span


_READERS: dict[str, Callable[[object, ReadingContext], Value]] = {
    "amount": readers.read_amount,
    "amounts": readers.read_amounts,
    "percent": readers.read_rate,
    "percents": _read_rate_row,
    "date": readers.read_day,
    "whole": _read_per_year,
}
