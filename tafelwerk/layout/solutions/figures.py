"""The figures of a piece of work, each to the places that suit it."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import groupby

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.problems.variables import variable
from tafelwerk.calc.problems.work import Value, Work, typed_name
from tafelwerk.calc.real import Number, Real, sign
from tafelwerk.calc.rounding import ends_within, rounded, shortest
from tafelwerk.layout.style.context import Context

USUAL_DIGITS = 6
_TYPED_PLACES = 14
_MOST_WHOLE_DIGITS = 20
_LONGEST_ROW = 60
_MOST_REPEATS_SPELLED_OUT = 3


class FigureWriter:
    """Writes the figures of one work. Found amounts get `places`; rates and times get `digits`."""

    def __init__(
        self, work: Work, context: Context, places: int, digits: int = USUAL_DIGITS
    ) -> None:
        self.work = work
        self.context = context
        self.places = places
        self._digits = digits
        magnitudes = [
            rounded(value, 0).adjusted()
            for name, value in work.values.items()
            if isinstance(value, Fraction | Real) and variable(name).kind == "amount"
        ]
        # Enough places that a reader who multiplies the factor out arrives at the printed amount.
        largest = min(max(magnitudes, default=0), _MOST_WHOLE_DIGITS)
        self._factor_places = max(USUAL_DIGITS, largest + places + 2)

    def text(self, name: str, value: Value) -> str:
        """The figure with its unit."""
        numbers = self.context.numbers
        kind = variable(name).kind
        if isinstance(value, str):
            return self.context.phrase(f"choices.{value}")
        if isinstance(value, date):
            return numbers.day(value)
        if isinstance(value, tuple):
            return self._row_text(name, [self.text(name, each) for each in value])
        if kind == "amount":
            return numbers.money(self.decimal(name, value))
        if kind not in ("percent", "percents"):
            return numbers.number(self.decimal(name, value))
        if isinstance(value, Fraction) and name not in self.work.results:
            return numbers.percent(value)
        return numbers.percent(self.decimal(name, value))

    def without_percent(self, name: str, value: Value) -> str:
        """The figure as it goes into a formula, which takes a rate of 5 % as 5."""
        if isinstance(value, tuple):
            return self._row_text(name, [self.without_percent(name, each) for each in value])
        if isinstance(value, str | date) or variable(name).kind not in ("percent", "percents"):
            return self.text(name, value)
        if isinstance(value, Fraction) and name not in self.work.results:
            return self.context.numbers.rate(value)
        return self.context.numbers.number(self.decimal(name, value))

    def decimal(self, name: str, value: Number) -> Decimal:
        """The digits that are printed."""
        kind = variable(name).kind
        if kind == "factor":
            return self._factor(name, value)
        if kind in ("amount", "amounts"):
            return self._amount(name, value)
        if name in self.work.results:
            return shortest(value, min(self._digits, 1) if name == "days" else self._digits)
        if ends_within(value, _TYPED_PLACES):
            return shortest(value, _TYPED_PLACES)
        return shortest(value, self._factor_places + 1)

    def relation(self, name: str, value: Value) -> str:
        """The sign before the figure: = if the printed digits are all that it has, or else ≈."""
        if isinstance(value, str | date) or name in self.work.given:
            return "="
        values = value if isinstance(value, tuple) else (value,)
        is_cut = any(sign(each - Fraction(self.decimal(name, each))) for each in values)
        return "≈" if is_cut else "="

    def _factor(self, name: str, value: Number) -> Decimal:
        table_places = self.work.table_places
        # Factors without a quantity's name are entries of the table of powers.
        places = table_places.get(quantity_of(name) or "compound")
        return shortest(value, self._factor_places) if places is None else rounded(value, places)

    def _amount(self, name: str, value: Number) -> Decimal:
        if name in self.work.results or any(step.name == name for step in self.work.steps):
            return rounded(value, self.places)
        return shortest(value, _TYPED_PLACES, least=0 if ends_within(value, 0) else 2)

    def _row_text(self, name: str, texts: list[str]) -> str:
        count = len(texts)
        if name not in self.work.results:
            texts = [_repeat(text, len(list(run))) for text, run in groupby(texts)]
        if len(texts) > _LONGEST_ROW:
            left_out = self.context.phrase("solution.and_more", count=count)
            texts = [*texts[: _LONGEST_ROW - 1], left_out, texts[-1]]
        return "; ".join(texts)


def quantity_of(name: str) -> str | None:
    """The quantity of a factor, which may be one of a row like `discount3`."""
    spelled = typed_name(name)
    return next(
        (each for each in (spelled, spelled.rstrip("0123456789")) if each in QUANTITIES), None
    )


def _repeat(text: str, count: int) -> str:
    if count > _MOST_REPEATS_SPELLED_OUT:
        return f"{count}\u00a0×\u00a0{text}"
    return "; ".join([text] * count)
