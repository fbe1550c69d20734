"""The given figures of a problem."""

from collections.abc import Mapping
from fractions import Fraction

from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.variables import VARIABLES
from tafelwerk.calc.problems.work import Value
from tafelwerk.inputs import limits
from tafelwerk.inputs.book import fields
from tafelwerk.inputs.values import numbers, series
from tafelwerk.inputs.values.text import Unreadable, choose, quoted

# The letters and the other words under which people know these figures.
_ALIASES = {
    "n": "periods",
    "p": "rate",
    "k0": "capital",
    "kn": "final",
    "pv": "present",
    "fv": "future",
    "m": "per_year",
}


def read_givens(
    problem: str, typed: Mapping[str, object], reading: fields.ReadingContext
) -> tuple[dict[str, Value], dict[str, Unreadable]]:
    """The figures that could be read, and the fault of each one that could not."""
    takes = [name.replace("_", "-") for name in PROBLEMS[problem].takes]
    given: dict[str, Value] = {}
    faults: dict[str, Unreadable] = {}
    for key, value in typed.items():
        try:
            name = choose(_ALIASES.get(key.lower(), key), takes, f"figure of {problem}").replace(
                "-", "_"
            )
            if name in given:
                raise Unreadable(f"{name} is given twice", "Give it once.")
            given[name] = _value(name, value, reading)
        except Unreadable as error:
            faults[key] = error
    return given, faults


def _value(name: str, value: object, reading: fields.ReadingContext) -> Value:
    variable = VARIABLES[name]
    match variable.kind:
        case "amount":
            return fields.amount(value, reading)
        case "amounts":
            return fields.amount_row(value, reading)
        case "percent":
            return fields.rate(value, reading)
        case "percents":
            if len(rates := series.rates(fields.row(value), reading.notes)) > limits.PERIODS:
                raise Unreadable(
                    f"these are more than the limit of {limits.PERIODS:,} periods",
                    "Give fewer rates.",
                )
            return tuple(rates)
        case "date":
            return fields.day(value, reading)
        case "choice":
            typed = ("no", "yes")[value] if isinstance(value, bool) else fields.scalar(value)
            return choose(typed, variable.choices, f"choice for {name}")
        case "whole":
            return Fraction(
                numbers.whole(fields.scalar(value), 1, limits.PER_YEAR, "periods a year")
            )
    if name == "days":
        return Fraction(numbers.whole(fields.scalar(value), 0, 365 * limits.PERIODS, "days"))
    if fields.scalar(value).strip().lower() in ("inf", "∞"):
        raise Unreadable(
            "a term must have an end", "For payments without end, use the problem perpetuity."
        )
    span = numbers.number(fields.scalar(value), "length of time", "10")
    if span < 0 or span > limits.PERIODS * (12 if name == "months" else 1):
        raise Unreadable(
            f"{quoted(value)} is beyond the limit: 0 to {limits.PERIODS:,} periods",
            "Stay within it.",
        )
    return span
