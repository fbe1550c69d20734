"""How a table writes its rates and names its quantities."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.factors import QUANTITIES, TERM, Quantity
from tafelwerk.calc.rounding import ends_within, rounded
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import NumberFormat
from tafelwerk.layout.tables.table import italic, one_line

_MOST_PADDED_PLACES = 3


@dataclass(frozen=True)
class ColumnName:
    """What a quantity's column is called: words, a symbol such as 𝐺 or 𝑃/𝐴, or both."""

    words: str
    symbol: str

    @property
    def head(self) -> str:
        """The words above the symbol."""
        return "\n".join(filter(None, (self.words, self.symbol)))

    @property
    def short(self) -> str:
        """The symbol, or else the words."""
        return self.symbol or self.words

    @property
    def label(self) -> str:
        """The symbol, or else the words in one line."""
        return self.symbol or one_line(self.words)


def name_columns(table: ComputedTable, context: Context) -> list[ColumnName]:
    """The name of each quantity: the book's own words, or the trade name that it used, or ours."""
    chapter = table.chapter
    names = [_name_column(name, context) for name in chapter.quantity]
    if not chapter.heads:
        return names
    own_words = map(context.user_text, chapter.heads)
    return [replace(name, words=words) for name, words in zip(names, own_words, strict=True)]


def _name_column(name: QuantityName, context: Context) -> ColumnName:
    quantity = QUANTITIES[name]
    symbol = trade_symbol(name)
    if name.trade_name and not symbol:
        return ColumnName(name.trade_name, "")
    if quantity.along is None and len(quantity.symbol) == 1:
        return ColumnName("", italic(quantity.symbol))
    return ColumnName(_usual_words(quantity, context), symbol)


def _usual_words(quantity: Quantity, context: Context) -> str:
    head = optional_phrase(context, f"quantities.{quantity.name}.head")
    return head or context.phrase(f"quantities.{quantity.name}.title")


def optional_phrase(context: Context, key: str, **values: object) -> str:
    """A phrase that not every quantity has, or else nothing."""
    try:
        return context.phrase(key, **values)
    except KeyError:
        return ""


def trade_symbol(name: QuantityName) -> str:
    """The trade name that was used, if it is a ratio like 𝑃/𝐴 or initials like PVIFA."""
    if is_ratio(name):
        return "/".join(map(italic, name.trade_name.split("/")))
    return name.trade_name if name.trade_name.isupper() else ""


def is_ratio(name: QuantityName) -> bool:
    """Whether the quantity was named as engineers do, like P/A."""
    return "/" in name.trade_name


def quantity_head(quantity: Quantity, context: Context) -> str:
    """A quantity's symbol if that is one letter, or else its title."""
    if len(quantity.symbol) == 1:
        return italic(quantity.symbol)
    return context.phrase(f"quantities.{quantity.name}.title")


def rate_letter(context: Context) -> str:
    """The letter for the rate in percent."""
    return italic(context.symbol("rate").parts[0].text)


def term_letter(table: ComputedTable) -> str:
    """The letter of the parameter that the table runs through."""
    return italic((table.chapter.along or TERM).letter)


def write_percent(rate: Fraction, table: ComputedTable, context: Context) -> str:
    """One rate with the percent sign, in the table's form."""
    return _rate_format(table, context).percent(rate)


def write_rates(
    rates: Sequence[Fraction], table: ComputedTable, context: Context, with_sign: bool
) -> list[str]:
    """Rates that stand in a row or a column. Decimals get the same places, if a few will do."""
    numbers = _rate_format(table, context)
    if not numbers.vulgar:
        for places in range(_MOST_PADDED_PLACES + 1):
            if all(ends_within(rate, places) for rate in rates):
                padded = [rounded(rate, places) for rate in rates]
                return list(map(numbers.percent if with_sign else numbers.number, padded))
    return list(map(numbers.percent if with_sign else numbers.rate, rates))


def _rate_format(table: ComputedTable, context: Context) -> NumberFormat:
    form = table.chapter.rates_as
    return replace(context.numbers, vulgar=form == "fractions") if form else context.numbers
