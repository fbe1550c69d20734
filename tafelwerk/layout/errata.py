"""The list of cells in which another source differs from the exact value."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.differences import Difference, UncheckedTable
from tafelwerk.calc.factors import AGE, Rate
from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.errors import error_at
from tafelwerk.layout.factors.bases import head_curve
from tafelwerk.layout.factors.names import quantity_head, quantity_title, rate_letter
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import DASH
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import Head, Role, Table, fives, italic
from tafelwerk.messages import Argument, Message, Position

_ROLES: dict[str, Role] = {
    "table": "words",
    "place": "words",
    "quantity": "words",
    "rate": "rates",
    "printed": "decimals",
    "transcribed": "decimals",
    "exact": "decimals",
    "kind": "words",
}
_MOST_OMITTED = 2  # columns, on a narrow page
_MOST_EMPTY_NAMED = 10
_MARK_BEFORE_DIGIT = re.compile(r"[.,](?=\d)")


def _name_quantities(errata: ComputedErrata, context: Context) -> dict[str, str]:
    """The trade name that was used for each quantity, or else its title."""
    return {
        name: name.trade_name or quantity_title(name.quantity, context) for name in errata.names
    }


def summarise_errata(errata: ComputedErrata, context: Context) -> str:
    """How many cells differ, in a few sentences."""
    count = len(errata.differences)
    slight = sum(found.kind == "last-digit" for found in errata.differences)
    file = errata.file
    if file is None:
        return context.phrase("errata.book", count=count, slight=slight)
    checked = context.numbers.number(Decimal(file.cells))
    key = "errata.file" if count else "errata.none"
    sentences = [context.phrase(key, checked=checked, count=count, slight=slight)]
    if file.described.round_up:
        sentences.append(context.phrase("errata.rounded_up"))
    if file.left_out:
        places = "; ".join(_write_left_out(table, context) for table in file.left_out)
        sentences.append(context.phrase("errata.left_out", places=places))
    if file.empty:
        sentences.append(_name_empty_cells(file.empty, context))
    return " ".join(sentences)


def _name_empty_cells(empty: Sequence[Position], context: Context) -> str:
    places = "; ".join(_write_place(place, context) for place in empty[:_MOST_EMPTY_NAMED])
    key = "errata.empty" if len(empty) <= _MOST_EMPTY_NAMED else "errata.many_empty"
    return context.phrase(key, places=places, count=context.numbers.number(Decimal(len(empty))))


def explain_columns(errata: ComputedErrata, context: Context) -> str:
    """What the letters and the units of a file's list stand for."""
    key = (
        "errata.legend_of_lives"
        if any(name.quantity.along == AGE for name in errata.names)
        else "errata.legend"
    )
    return context.phrase(key, rate=rate_letter(context), n=italic("n"))


def errata_table(errata: ComputedErrata, context: Context, omitted: int = 0) -> Table:
    """The list, without as many of its last columns as are `omitted`."""
    names = _name_quantities(errata, context)
    rows = [_texts(found, names, context) for found in errata.differences]
    if errata.file:
        columns = ["place", "quantity", "rate", "n", "printed", "exact", "units", "kind"]
    else:
        columns = ["table", "quantity", "rate", "n", "transcribed", "exact", "units_or_kind"]
        if len({row["table"] for row in rows}) == 1:
            columns.remove("table")
    if len(errata.names) < 2:
        columns.remove("quantity")
    if not any(row["n"] for row in rows):
        columns.remove("n")
    if omitted:
        columns = columns[:-omitted]
    misplaced = {
        row["printed"]: row["exact"]
        for found, row in zip(errata.differences, rows, strict=True)
        if found.kind == "decimal-mark"
    }
    return Table(
        boxhead=(_heads(columns, context),),
        roles=tuple(_ROLES.get(column, "figures") for column in columns),
        body=fives([tuple(row[column] for column in columns) for row in rows]),
        decimal_mark=context.numbers.marks.decimal,
        aligned_as=misplaced,
    )


def fit_errata(errata: ComputedErrata, context: Context) -> FittedTable:
    """The list with as many columns as the page has room for."""
    for omitted in range(_MOST_OMITTED + 1):
        fitted = fitting.fit_in_text(errata_table(errata, context, omitted), context)
        if fitted:
            return fitted
    message = Message("the list of differences is too wide for the page even at 7 pt")
    raise error_at(Argument("paper"), message, Message("Take wider paper, or CSV."))


def _heads(columns: Sequence[str], context: Context) -> tuple[Head, ...]:
    special = {
        "rate": f"{rate_letter(context)} (%)",
        "n": italic("n"),
        "units_or_kind": context.phrase("errata.heads.units"),
    }
    return tuple(Head(special.get(key) or context.phrase(f"errata.heads.{key}")) for key in columns)


def _texts(found: Difference, names: Mapping[str, str], context: Context) -> dict[str, str]:
    """What any of the columns would show of one difference."""
    numbers = context.numbers
    kind = context.phrase(f"errata.kinds.{found.kind}")
    units = _units_off(found, context)
    units_or_kind = units
    if found.kind == "decimal-mark":
        units_or_kind = f"{kind}, {units}" if found.units_off else kind
    place = _write_place(found.place, context)
    table = place
    if found.n is None:
        table += f" {quantity_head(found.quantity, context)}"
    printed = _write_printed(found, context)
    return {
        "place": place,
        "table": table,
        "quantity": names.get(found.quantity.name, ""),
        "rate": _write_rate(found.rate, context),
        "n": "" if found.n is None else numbers.term(found.n),
        "printed": printed,
        "transcribed": printed,
        "exact": numbers.cell(found.exact),
        "units": units,
        "kind": kind,
        "units_or_kind": units_or_kind,
    }


def _write_rate(rate: Rate, context: Context) -> str:
    if isinstance(rate, Curve):
        return head_curve(rate, context)
    return "" if rate is None else context.numbers.rate(rate)


def _write_place(place: Position | str, context: Context) -> str:
    """A line and a column in the book's language. A worksheet's cell or a table's number stays."""
    if isinstance(place, str):
        return place
    if place.cell or not place.line:
        return place.cell
    key = "errata.line_and_column" if place.column else "errata.line"
    return context.phrase(key, line=place.line, column=place.column)


def _write_left_out(table: UncheckedTable, context: Context) -> str:
    place = _write_place(table.position, context)
    return f"{place} ({quantity_title(table.quantity, context)})" if table.quantity else place


def _write_printed(found: Difference, context: Context) -> str:
    """The source's text with our decimal mark, so that it can be held against the exact value."""
    numbers = context.numbers
    text = "".join(each if each.isprintable() else "?" for each in found.printed)
    if found.decimal_mark != numbers.marks.decimal:
        text = _MARK_BEFORE_DIGIT.sub(lambda mark: "," if mark[0] == "." else ".", text)
    return text.replace(" ", numbers.group_space)


def _units_off(found: Difference, context: Context) -> str:
    if not found.units_off:
        return DASH
    plus = "+" if found.units_off > 0 else ""
    return plus + context.numbers.number(Decimal(found.units_off))
