"""To how many decimal places each figure of a table is checked."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from tafelwerk.calc.differences import PrintedCell, find_difference
from tafelwerk.calc.factors import Rate

_FEWEST_IN_COLUMN = 3  # a shorter column follows the whole table


@dataclass(frozen=True)
class _Custom:
    """The places that most figures have, and the fewest digits of those that have them."""

    places: int
    digits: int


def settle_places(cells: Sequence[PrintedCell], stated: Sequence[bool]) -> list[PrintedCell]:
    """Each cell with the places of its column, unless its own are `stated` in the file."""
    columns: defaultdict[Rate, list[PrintedCell]] = defaultdict(list)
    for cell in cells:
        columns[_name_column(cell)].append(cell)
    of_table = _find_custom(cells)
    customs = {
        name: _find_custom(column) if len(column) >= _FEWEST_IN_COLUMN else of_table
        for name, column in columns.items()
    }
    return [
        cell if is_stated else _apply_custom(cell, customs[_name_column(cell)])
        for cell, is_stated in zip(cells, stated, strict=True)
    ]


def _name_column(cell: PrintedCell) -> Rate:
    """Each rate has a column. Without terms, all figures are one column."""
    return None if cell.n is None else cell.rate


def _count_digits(value: Decimal) -> int:
    return len(value.as_tuple().digits)


def _find_custom(cells: Sequence[PrintedCell]) -> _Custom:
    figures = [(cell.places, cell.value) for cell in cells if cell.value is not None]
    counts = Counter(places for places, _ in figures)
    usual = max(counts, key=lambda places: (counts[places], places), default=0)
    digits = [_count_digits(value) for places, value in figures if places == usual]
    return _Custom(usual, min(digits, default=0))


def _apply_custom(cell: PrintedCell, custom: _Custom) -> PrintedCell:
    """A figure may lack its last zeros, or have other places to keep to as many digits."""
    if cell.places == custom.places:
        return cell
    as_usual = replace(cell, places=custom.places)
    if cell.value is None:
        return as_usual
    difference = find_difference(as_usual)
    if difference is None or difference.kind == "decimal-mark":
        return as_usual
    if cell.places > custom.places or _count_digits(cell.value) >= custom.digits:
        return cell
    return as_usual
