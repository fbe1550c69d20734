"""Numbers, money, rates and dates as text."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.factors import FOREVER, Term
from tafelwerk.calc.rounding import plain
from tafelwerk.inputs.values.locales import Marks

THIN, NO_BREAK, MINUS, DASH = "\u202f", "\u00a0", "\u2212", "\u2014"
_VULGAR = {
    "1/2": "½",
    "1/4": "¼",
    "3/4": "¾",
    "1/3": "⅓",
    "2/3": "⅔",
    "1/8": "⅛",
    "3/8": "⅜",
    "5/8": "⅝",
    "7/8": "⅞",
}
_RAISED, _LOWERED = (
    str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"),
    str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"),
)


def raised(number: int) -> str:
    return str(number).translate(_RAISED)


def is_vulgar(rate: Fraction) -> bool:
    """Whether the rate sits well among others written with vulgar fractions."""
    return 8 % rate.denominator == 0 or "/" in plain(rate)


@dataclass(frozen=True)
class NumberFormat:
    """`typeset` is off for a terminal, where figures should copy into other programs."""

    marks: Marks
    currency: str = ""
    date_form: str = "{year:04}-{month:02}-{day:02}"
    grouped_decimals: bool = False
    vulgar: bool = False
    typeset: bool = True

    def cell(self, value: Decimal | None) -> str:
        """A figure in a column, where even four digits are grouped so that all stand in line."""
        return DASH if value is None else self._digits(value, 4, self.grouped_decimals)

    def number(self, value: Decimal) -> str:
        many = self.grouped_decimals and int(value.as_tuple().exponent) < -4
        return self._digits(value, 5 if self.marks.group == THIN else 4, many)

    def _digits(self, value: Decimal, grouped_from: int, group_decimals: bool) -> str:
        whole, _, decimals = f"{value.copy_abs():f}".partition(".")
        if len(whole) >= grouped_from:
            size, head = self.marks.second_group, whole[:-3]
            groups = [head[max(end - size, 0) : end] for end in range(len(head), 0, -size)]
            whole = self.marks.group.join([*reversed(groups), whole[-3:]])
        if group_decimals and len(decimals) > 4:
            decimals = THIN.join([decimals[k : k + 3] for k in range(0, len(decimals), 3)])
        return self._sign(value < 0) + whole + (self.marks.decimal + decimals if decimals else "")

    def _sign(self, negative: bool) -> str:
        return (MINUS if self.typeset else "-") if negative else ""

    def money(self, value: Decimal) -> str:
        if not self.currency:
            return self.number(value)
        space = NO_BREAK if self.typeset else " "
        if not self.marks.currency_first:
            return self.number(value) + space + self.currency
        joint = space if re.search(r"[\w.]$", self.currency) or self.marks.decimal == "," else ""
        return self._sign(value < 0) + self.currency + joint + self.number(value.copy_abs())

    def rate(self, percent: Fraction) -> str:
        """The rate alone, exactly: as a decimal, or with a fraction where the look or the rate calls for one."""
        whole, rest = divmod(abs(percent), 1)
        text = plain(abs(percent))
        if rest and ("/" in text or (self.vulgar and is_vulgar(percent))):
            built = f"{raised(rest.numerator)}⁄{str(rest.denominator).translate(_LOWERED)}"
            text = f"{whole or ''}{_VULGAR.get(str(rest), built) if self.typeset else f' {rest}'}".strip()
        return self._sign(percent < 0) + text.replace(".", self.marks.decimal)

    def percent(self, value: Fraction | Decimal) -> str:
        text = self.rate(value) if isinstance(value, Fraction) else self.number(value)
        return text + (THIN if self.typeset else " ") + "%"

    def term(self, n: Term) -> str:
        return "∞" if n == FOREVER else str(n)

    def day(self, day: date) -> str:
        return self.date_form.format(year=day.year, month=day.month, day=day.day)
