"""The list of cells in which another source differs from the exact value."""

from dataclasses import replace
from decimal import Decimal

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.proof import Difference
from tafelwerk.compute.chapters import ComputedErrata
from tafelwerk.errors import error_at
from tafelwerk.layout.factors.grid import letter, rate_letter
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import DASH, THIN
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import Head, Role, Row, Table, fives, italic


def summary(errata: ComputedErrata, context: Context) -> str:
    count, slight = (
        len(errata.differences),
        sum(found.kind == "last-digit" for found in errata.differences),
    )
    if errata.checked is None:
        return context.phrase("errata.book", count=count, slight=slight)
    checked = context.numbers.number(Decimal(errata.checked))
    found = context.phrase(
        "errata.file" if count else "errata.none", checked=checked, count=count, slight=slight
    )
    return (
        f"{found} {context.phrase('errata.left_out', places='; '.join(errata.left_out))}"
        if errata.left_out
        else found
    )


def table(errata: ComputedErrata, context: Context) -> Table:
    """A book's list names the table, a file's the cell and the kind of fault."""
    of_file = errata.checked is not None
    words = [
        "place" if of_file else "table",
        "printed" if of_file else "transcribed",
        "exact",
        "units",
        "kind",
    ]
    first, *rest = (context.phrase(f"errata.heads.{word}") for word in words)
    heads = (first, f"{rate_letter(context)} (%)", italic("n"), *rest)
    roles: tuple[Role, ...] = ("words", "rates", *("figures",) * 4, "words")
    rows = [_row(found, of_file, context) for found in errata.differences]
    # One table needs no column of its number, and a book's list has the kind of fault in its units.
    keep = slice(not of_file and len({row[0] for row in rows}) == 1, None if of_file else -1)
    return Table((tuple(map(Head, heads[keep])),), roles[keep], fives([row[keep] for row in rows]))


def _row(found: Difference, of_file: bool, context: Context) -> Row:
    figures = context.numbers
    kind = context.phrase(f"errata.kinds.{found.kind}")
    off = DASH
    if found.units_off:
        off = "+" * (found.units_off > 0) + figures.number(Decimal(found.units_off))
    if found.kind == "decimal-mark" and not of_file:
        off = f"{kind}, {off}" if found.units_off else kind
    n = figures.term(found.n) if found.n is not None else ""
    place = found.place
    if not n and not of_file and QUANTITIES[found.quantity].symbol:
        place += f" {letter(found.quantity)}"
    printed = "".join(c if c.isprintable() else "?" for c in found.printed)
    printed = printed if of_file else printed.replace(",", figures.marks.decimal)
    printed = printed.replace(" ", THIN) if figures.typeset else printed
    return place, figures.rate(found.rate), n, printed, figures.cell(found.exact), off, kind


def fitted(errata: ComputedErrata, context: Context) -> FittedTable | None:
    if not errata.differences:
        return None
    whole = table(errata, context)
    briefer = replace(
        whole,
        boxhead=(whole.boxhead[0][:-2],),
        roles=whole.roles[:-2],
        body=tuple(tuple(row[:-2] for row in group) for group in whole.body),
    )
    if found := fitting.fit_in_text(whole, context) or fitting.fit_in_text(briefer, context):
        return found
    raise error_at(
        "paper",
        "the list of differences is too wide for the page even at 7 pt",
        "Take wider paper, or CSV.",
    )
