"""How much room a sheet's formulas take, and their lines.

A formula is measured only when it is set, so these are estimates. Heights are in ems, and widths in
thousandths of an em.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from tafelwerk.inputs.tex.nodes import BIG_SIGNS, EMPTY, Node, row
from tafelwerk.layout.tables import cutting

_CHARACTER = 520
_OPERATOR = 1100
_BRACKETS = 750
_ROOT = 1000
_SCRIPT_SIZE = Fraction("0.7")
_BETWEEN_FORMULAS = 2000
_SPACE = Node("space")
_BETWEEN_TERMS = ("+", "−")
_BETWEEN_FACTORS = ("·", "/")
_LONGEST_IN_TEXT = 12_000
_SURELY_FITS = Fraction("0.9")  # of the room, as the width is only an estimate

_FLAT_FORMULA = Fraction("1.6")
_BUILT_FORMULA = Fraction(3)
_FURTHER_STOREY = Fraction("1.2")
_STOREYS_OF_A_SUM = 3


def side_by_side(formulas: Sequence[Node]) -> Node:
    """Several formulas in one line."""
    spaced = [part for node in formulas for part in (_SPACE, node)]
    return row(*spaced[1:])


def is_short(formula: Node) -> bool:
    """Whether the formula can stand within a sentence."""
    return _count_storeys(formula) == 1 and estimate_width(formula) <= _LONGEST_IN_TEXT


def fill_lines(formulas: Sequence[Node], flat: Sequence[Node], room: int) -> list[Node] | None:
    """The formulas in lines that are no wider than the room, or None if that cannot be.

    One too wide is broken at its signs. Where that will not do, its `flat` form takes its place.
    """
    lines: list[Node] = []
    narrow: list[Node] = []
    for built, plain in zip(formulas, flat, strict=True):
        if estimate_width(built) <= _SURELY_FITS * room:
            narrow.append(built)
            continue
        broken = _break(built, plain, int(_SURELY_FITS * room))
        if broken is None:
            return None
        lines += [*_share_lines(narrow, room), *broken]
        narrow = []
    return [*lines, *_share_lines(narrow, room)]


def _share_lines(formulas: Sequence[Node], room: int) -> list[Node]:
    if not formulas:
        return []
    widths = [estimate_width(node) + _BETWEEN_FORMULAS for node in formulas]
    runs = cutting.even_runs(widths, room + _BETWEEN_FORMULAS, len(widths), weights=widths)
    return [side_by_side(formulas[run.start : run.stop]) for run in runs]


def _break(built: Node, flat: Node, room: int) -> list[Node] | None:
    for formula in (built, flat):
        for signs in (_BETWEEN_TERMS, (*_BETWEEN_TERMS, *_BETWEEN_FACTORS)):
            if lines := _break_before(signs, formula, room):
                return lines
    return None


def _break_before(signs: Sequence[str], formula: Node, room: int) -> list[Node] | None:
    items = row(formula).parts
    cuts = [
        index
        for index, item in enumerate(items)
        if index and item.text in signs and items[index - 1].shape != "operator"
    ]
    pieces = [items[start:stop] for start, stop in pairwise([0, *cuts, len(items)])]
    widths = [sum(map(estimate_width, piece)) for piece in pieces]
    if max(widths) > room:
        return None
    lines = []
    for run in cutting.even_runs(widths, room, len(widths), weights=widths):
        # After an empty item, a sign is spaced as within a row.
        start = (EMPTY,) if run.start else ()
        lines.append(Node("row", parts=(*start, *(item for k in run for item in pieces[k]))))
    return lines


def estimate_width(node: Node) -> int:
    """About how wide the formula is."""
    widths = [estimate_width(part) for part in node.parts]
    match node.shape:
        case "fraction":
            return max(widths)
        case "script":
            base, *scripts = widths
            return base + int(_SCRIPT_SIZE * max(scripts))
        case "fence":
            return sum(widths) + _BRACKETS
        case "root":
            return sum(widths) + _ROOT
        case "operator" if node.text != "/":
            return _OPERATOR
    return sum(widths) + _CHARACTER * len(node.text)


def estimate_height(line: Node) -> Fraction:
    """About how high a line of formulas is, with the air around it."""
    storeys = _count_storeys(line)
    if storeys == 1:
        return _FLAT_FORMULA
    return _BUILT_FORMULA + (storeys - 2) * _FURTHER_STOREY


def _count_storeys(node: Node) -> int:
    if node in BIG_SIGNS:
        return _STOREYS_OF_A_SUM
    storeys = [_count_storeys(part) for part in node.parts]
    return sum(storeys) if node.shape == "fraction" else max(storeys, default=1)
