"""How a table writes its rates and names its quantities."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.factors import TERM, Constants, Quantity, Rate, Texts
from tafelwerk.calc.rounding import ends_within, rounded
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.tex.nodes import EMPTY, Node, row
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.layout.factors.bases import head_curve
from tafelwerk.layout.factors.formulas import FormulaWriter
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import NumberFormat
from tafelwerk.layout.tables.table import italic, one_line, upright

_MOST_PADDED_PLACES = 3
_ONE_LETTER = re.compile("[A-Za-zΑ-ΡΣ-Ωα-ω]")
_LETTER_IN_TEXT = re.compile(rf"\$({_ONE_LETTER.pattern})\$")
_NAME_IN_TEXT = re.compile(r"\{(\w+)\}")
_IN_SCRIPTS = "0123456789()"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉₍₎"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾"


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
    names = [_name_column(name, chapter.constants, context) for name in chapter.quantity]
    if not chapter.heads:
        return names
    own_words = map(context.user_text, chapter.heads)
    return [replace(name, words=words) for name, words in zip(names, own_words, strict=True)]


def _name_column(name: QuantityName, constants: Constants, context: Context) -> ColumnName:
    quantity = name.quantity
    symbol = trade_symbol(name)
    if name.trade_name and not symbol:
        return ColumnName(name.trade_name, "")
    head = write_text(quantity.head, quantity, context)
    if not symbol and (not quantity.is_built_in or quantity.along is None):
        symbol = _as_text(FormulaWriter(quantity, constants, context).symbol())
        if symbol:
            return ColumnName(head, symbol)
    return ColumnName(head or write_text(quantity.title, quantity, context) or name, symbol)


def _as_text(symbol: Node) -> str:
    """A symbol like δ, 𝑌₁ or 𝑖⁽²⁾ as text. Nothing, if it has more than text can show."""
    first, *others = row(symbol).parts
    base, below, above = first.parts if first.shape == "script" else (first, EMPTY, EMPTY)
    if others or base.shape != "letter" or not _ONE_LETTER.fullmatch(base.text):
        return ""
    text = italic(base.text)
    for script, digits in ((below, _LOWERED), (above, _RAISED)):
        written = "".join(map(_script_text, script.parts))
        if not set(written) <= set(_IN_SCRIPTS):
            return ""
        text += written.translate(str.maketrans(_IN_SCRIPTS, digits))
    return text


def _script_text(node: Node) -> str:
    if node.shape == "fence":
        return f"({''.join(map(_script_text, node.parts[0].parts))})"
    return node.text or "?"


def write_text(texts: Texts, quantity: Quantity, context: Context, **values: str) -> str:
    """One of a quantity's texts, with `$n$` in italics and the values for its `{names}`."""
    text = context.user_text(dict(texts))
    if quantity.is_built_in:
        text = context.spell(text)
    text = _LETTER_IN_TEXT.sub(lambda letter: italic(letter[1]), text)
    return _NAME_IN_TEXT.sub(lambda name: values.get(name[1], name[0]), text)


def quantity_title(quantity: Quantity, context: Context) -> str:
    """What a table of the quantity is called."""
    title = upright(write_text(quantity.title, quantity, context))
    return title or context.phrase("table.untitled", name=quantity.name)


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
    if _ONE_LETTER.fullmatch(quantity.symbol):
        return italic(quantity.symbol)
    return upright(write_text(quantity.title, quantity, context)) or quantity.name


def rate_letter(context: Context) -> str:
    """The letter for the rate in percent."""
    return italic(context.symbol("rate").parts[0].text)


def term_letter(table: ComputedTable) -> str:
    """The letter of the parameter that the table runs through."""
    return italic((table.chapter.along or TERM).letter)


def write_percent(rate: Rate, table: ComputedTable, context: Context) -> str:
    """One rate with the percent sign, in the table's form; or what a curve is called."""
    if isinstance(rate, Curve):
        return head_curve(rate, context)
    return "" if rate is None else _rate_format(table, context).percent(rate)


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
