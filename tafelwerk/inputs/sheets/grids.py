"""Somebody's table as cells with their keys: in long form, or as a grid whose way round is still open."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from tafelwerk.calc.factors import FOREVER, QUANTITIES
from tafelwerk.errors import error_at
from tafelwerk.inputs.sheets.cells import Cell, CellRow, is_summary
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.printed import is_dash
from tafelwerk.inputs.values.text import Unreadable, choose, quoted

_LONG_HEADS = {
    "rate": r"(interest.?)?rate(.?percent)?|zins(satz|fuss)?|[piq]",
    "n": r"[nm]|periods?|years?|term|jahre?|laufzeit|perioden?|(payments.)?per.year",
    "value": r"value|transcribed|published|printed|factor|faktor|wert",
    **{name: name for name in ("quantity", "table", "places", "scale")},
}
_KEY = re.compile(
    rf"(?i)(?:[a-z] ?= ?)?([-+]?[0-9.,/ {numbers.VULGAR}]*[0-9{numbers.VULGAR}] ?%?|inf|∞)(?: (?:years?|jahre?))?"
)


@dataclass(frozen=True, slots=True)
class KeyedCell:
    """`down` and `across` are the keys beside and above the cell; in long form, the rate and the term."""

    down: Cell
    across: Cell | None
    cell: Cell
    places: Cell | None = None
    scale: Cell | None = None


@dataclass
class FoundTable:
    """One table of a file. Only in long form is it `settled` which key is the rate."""

    place: str
    settled: bool = False
    quantity: str = ""
    corner: str = ""
    entries: list[KeyedCell] = field(default_factory=list)


def key(cell: Cell) -> str | None:
    """The number in a head or stub such as `p = 3½ %`, `n = 5` or `p¹²`."""
    if power := re.fullmatch(r"[a-z](\^[0-9]+|[⁰¹²³⁴-⁹]+)( ?= ?[a-z])?", cell.text):
        return unicodedata.normalize("NFKC", power[1].lstrip("^"))
    if cell.text.casefold() in ("perpetuity", "ewig"):
        return FOREVER
    match = _KEY.fullmatch(numbers.spell_fractions(cell.text[:100]))
    return match[1] if match else None


def tables(rows: list[CellRow], path: Path, timed: bool, notes: list[str]) -> list[FoundTable]:
    """`timed` says whether the quantity has a second key beside the rate."""
    if summaries := [row for row in rows if len(row) > 1 and is_summary(row)]:
        notes.append(f"The summary in {next(iter(summaries[0].values())).place} is left out.")
        rows = [row for row in rows if len(row) == 1 or not is_summary(row)]
    for index, row in enumerate(rows[:50]):
        columns = {
            name: k
            for k, cell in row.items()
            for name, pattern in _LONG_HEADS.items()
            if re.fullmatch(pattern, re.sub(r"( ?\(| in | )?%\)?$", "", cell.text.casefold()))
        }
        if "rate" in columns and "value" in columns:
            return _long(rows[index + 1 :], columns, row, path, notes)
    return list(_grids(rows, path, notes) if timed else _lists(rows))


def _long(
    rows: list[CellRow], columns: dict[str, int], head: CellRow, path: Path, notes: list[str]
) -> list[FoundTable]:
    found: dict[tuple[str, ...], FoundTable] = {}
    for row in rows:
        cells = {name: row.get(k) for name, k in columns.items()}
        first = next(iter(row.values()))
        if max(row) > max(head):
            raise _surplus(row[max(row)], path)
        if not any(map(key, row.values())):  # a head again, a line of units, or a footnote
            notes.append(f"The text {quoted(first.text)} in {first.place} is left out.")
            continue
        if (rate := cells["rate"]) is None:
            raise error_at(
                f"{path}, {first.place}", "the line has figures, but no rate", "Fill the rate in."
            )
        table, quantity = cells.get("table"), _quantity(cells.get("quantity"), path)
        entry = KeyedCell(
            rate,
            cells.get("n"),
            cells["value"] or Cell("", rate.place),
            cells.get("places"),
            cells.get("scale"),
        )
        name = table.text if table else "", quantity
        found.setdefault(name, FoundTable(first.place, True, quantity)).entries.append(entry)
    return list(found.values())


def _quantity(cell: Cell | None, path: Path) -> str:
    if cell is None or cell.text in QUANTITIES:
        return cell.text if cell else ""
    try:
        return choose(cell.text, QUANTITIES, "quantity")
    except Unreadable as error:
        raise error_at(f"{path}, {cell.place}", str(error), error.hint) from None


def _surplus(cell: Cell, path: Path) -> Exception:
    hint = "Where figures have decimal commas or spaces, part the columns with semicolons or tabs."
    return error_at(f"{path}, {cell.place}", f"{quoted(cell.text)} stands under no head", hint)


def _is_head(row: CellRow, stub: int | None) -> bool:
    """A head has keys over the columns, and a word or nothing over the stub."""
    first = min(row)
    if not (keys := [cell for cell in row.values() if key(cell)]):
        return False
    if key(row[first]) is None:
        return stub is None or (not re.search("[0-9]", row[first].text) and _are_keys(keys))
    return stub is None or (
        (first > stub or all("%" in cell.text for cell in keys)) and _are_keys(keys)
    )


def _are_keys(cells: list[Cell]) -> bool:
    """Rates and terms are short; a line of factors that has lost its stub is not."""
    return all("%" in cell.text or not re.search(r"[.,][0-9 ]{4}", cell.text) for cell in cells)


def _grids(rows: list[CellRow], path: Path, notes: list[str]) -> Iterator[FoundTable]:
    table: FoundTable | None = None
    heads: CellRow = {}
    stub: int | None = None
    empty = 0
    for row, below in zip(rows, [*rows[1:], {}], strict=True):
        first = min(row)
        begins = len(below) > 1 and key(below[min(below)]) and len(row) >= len(below) - 1
        if begins and _is_head(row, stub):
            yield from filter(None, [table])
            stub = min(below)
            shift = (
                first == stub and key(row[first]) is not None and len(row) < len(below)
            )  # the corner is left out
            heads = {k + shift: cell for k, cell in row.items() if k + shift > stub}
            table = FoundTable(row[first].place, corner="" if key(row[first]) else row[first].text)
        elif table and len(row) > 1 and any(key(cell) for k, cell in row.items() if k in heads):
            if first != stub:
                raise error_at(
                    f"{path}, {row[first].place}",
                    "the line has figures, but no rate or term",
                    "Fill it in.",
                )
            empty += sum(k not in row and key(head) is not None for k, head in heads.items())
            for k, cell in row.items():
                repeats_stub = cell.text == row[first].text and not (k in heads and key(heads[k]))
                if k > first and not repeats_stub:
                    if k not in heads:
                        raise _surplus(cell, path)
                    table.entries.append(KeyedCell(row[first], heads[k], cell))
        elif table and first == stub and key(row[first]):  # a line of dashes, or of nothing legible
            empty += sum(k not in row and key(head) is not None for k, head in heads.items())
            table.entries += [
                KeyedCell(row[first], heads[k], cell) for k, cell in row.items() if k in heads
            ]
    yield from filter(None, [table])
    if empty:
        notes.append(f"Empty cells, which are not checked: {empty:,}.")


def _lists(rows: list[CellRow]) -> Iterator[FoundTable]:
    """Without a term: rates down beside one or more columns, in one panel or several, or rates across."""
    body = [
        row
        for row in rows
        if len(row) > 1 and sum(bool(key(c)) or is_dash(c.text) for c in row.values()) > 1
    ]
    if not body:
        return
    above = rows[rows.index(body[0]) - 1] if rows.index(body[0]) else {}
    if len(body) == 2 and len(body[0]) > 3:
        pairs = [(cell, body[1][k]) for k, cell in body[0].items() if key(cell) and k in body[1]]
        yield FoundTable(
            pairs[0][0].place if pairs else "",
            True,
            entries=[KeyedCell(rate, None, cell) for rate, cell in pairs],
        )
        return
    first = min(body[0])
    stubs = [
        first,
        *(
            k
            for k, cell in above.items()
            if k > first and first in above and cell.text == above[first].text
        ),
    ]
    columns: dict[int, FoundTable] = {}
    for row in body:
        for k, cell in row.items():
            if k not in stubs and (stub := max(s for s in [0, *stubs] if s <= k)) in row:
                columns.setdefault(k - stub, FoundTable(cell.place, True)).entries.append(
                    KeyedCell(row[stub], None, cell)
                )
    yield from columns.values()
