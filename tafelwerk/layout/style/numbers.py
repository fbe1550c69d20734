"""Numbers, money, rates and dates as text."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.factors import FOREVER, Term
from tafelwerk.calc.rounding import plain
from tafelwerk.inputs.values.locales import Marks

THIN_SPACE = "\N{NARROW NO-BREAK SPACE}"
NO_BREAK_SPACE = "\N{NO-BREAK SPACE}"
MINUS = "\N{MINUS SIGN}"
DASH = "\N{EM DASH}"
ISO_DATE_FORM = "{year:04}-{month:02}-{day:02}"

_GROUP = 3  # digits next to the decimal mark, on either side
_LAST_DECIMALS = 4  # stay together, so that no digit is left alone

_VULGAR_FRACTIONS = {
    Fraction(1, 2): "½",
    Fraction(1, 4): "¼",
    Fraction(3, 4): "¾",
    Fraction(1, 3): "⅓",
    Fraction(2, 3): "⅔",
    Fraction(1, 8): "⅛",
    Fraction(3, 8): "⅜",
    Fraction(5, 8): "⅝",
    Fraction(7, 8): "⅞",
}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_ENDS_LIKE_A_WORD = re.compile(r"[\w.]$")


def raised(number: int) -> str:
    """The number in superscript digits."""
    return str(number).translate(_RAISED)


def is_vulgar(rate: Fraction) -> bool:
    """Whether the rate sits well among others written with vulgar fractions."""
    in_eighths = (8 * rate).denominator == 1
    return in_eighths or _needs_fraction(rate)


def _needs_fraction(rate: Fraction) -> bool:
    return "/" in plain(rate)


def _typeset_fraction(fraction: Fraction) -> str:
    if fraction in _VULGAR_FRACTIONS:
        return _VULGAR_FRACTIONS[fraction]
    denominator = str(fraction.denominator).translate(_LOWERED)
    return raised(fraction.numerator) + "\N{FRACTION SLASH}" + denominator


@dataclass(frozen=True)
class NumberFormat:
    """How one document writes its figures.

    Attributes:
        marks: The locale's marks and groups.
        currency: The sign or abbreviation that goes with money, if any.
        date_form: A format with the fields `year`, `month` and `day`.
        grouped_decimals: Whether many decimals are parted in threes.
        group_space: What parts them.
        vulgar: Whether rates are written like 3½ where they can be.
        typeset: Off for a terminal, where figures should copy into other programs.
    """

    marks: Marks
    currency: str = ""
    date_form: str = ISO_DATE_FORM
    grouped_decimals: bool = False
    group_space: str = THIN_SPACE
    vulgar: bool = False
    typeset: bool = True

    def cell(self, value: Decimal | None) -> str:
        """A figure in a column, where even four digits are grouped so that all stand in line."""
        if value is None:
            return DASH
        return self._write_digits(value, most_ungrouped=_GROUP)

    def number(self, value: Decimal) -> str:
        """A figure in running text, where no thin space parts four digits."""
        most_ungrouped = _GROUP + 1 if THIN_SPACE in self.marks.group else _GROUP
        return self._write_digits(value, most_ungrouped)

    def _write_digits(self, value: Decimal, most_ungrouped: int) -> str:
        whole, _, decimals = f"{value.copy_abs():f}".partition(".")
        if len(whole) > most_ungrouped:
            whole = self._group_whole(whole)
        if self.grouped_decimals:
            decimals = self._group_decimals(decimals)
        text = self._sign(value) + whole
        return text + self.marks.decimal + decimals if decimals else text

    def _group_decimals(self, digits: str) -> str:
        groups = []
        while len(digits) > _LAST_DECIMALS:
            groups.append(digits[:_GROUP])
            digits = digits[_GROUP:]
        return self.group_space.join([*groups, digits])

    def _group_whole(self, digits: str) -> str:
        """The digits in groups.

        The last group has three digits, and the others as many as the locale says.
        """
        size = self.marks.second_group
        groups = [digits[-_GROUP:]]
        for stop in range(len(digits) - _GROUP, 0, -size):
            groups.append(digits[max(stop - size, 0) : stop])
        return self.marks.group.join(reversed(groups))

    def _sign(self, value: Decimal | Fraction) -> str:
        if value >= 0:
            return ""
        return MINUS if self.typeset else "-"

    def money(self, value: Decimal) -> str:
        """An amount with its currency."""
        if not self.currency:
            return self.number(value)
        space = NO_BREAK_SPACE if self.typeset else " "
        if not self.marks.currency_first:
            return self.number(value) + space + self.currency
        # $5, but Fr. 5 and € 5,00.
        stands_apart = _ENDS_LIKE_A_WORD.search(self.currency) or self.marks.decimal == ","
        prefix = self.currency + space if stands_apart else self.currency
        return self._sign(value) + prefix + self.number(value.copy_abs())

    def rate(self, percent: Fraction) -> str:
        """The rate alone and exactly, with a fraction where the look or the rate calls for one."""
        size = abs(percent)
        wants_fraction = _needs_fraction(size) or (self.vulgar and is_vulgar(size))
        if wants_fraction and size.denominator > 1:
            return self._sign(percent) + self._write_mixed_number(size)
        return self._sign(percent) + plain(size).replace(".", self.marks.decimal)

    def _write_mixed_number(self, size: Fraction) -> str:
        whole, rest = divmod(size, 1)
        fraction = _typeset_fraction(rest) if self.typeset else str(rest)
        if not whole:
            return fraction
        return f"{whole}{fraction}" if self.typeset else f"{whole} {fraction}"

    def percent(self, value: Fraction | Decimal) -> str:
        """An exact rate or a rounded one, with the percent sign."""
        text = self.rate(value) if isinstance(value, Fraction) else self.number(value)
        space = THIN_SPACE if self.typeset else " "
        return f"{text}{space}%"

    def term(self, n: Term) -> str:
        """A number of periods, which may be infinite."""
        return "∞" if n == FOREVER else str(n)

    def day(self, day: date) -> str:
        """A date in figures."""
        return self.date_form.format(year=day.year, month=day.month, day=day.day)
