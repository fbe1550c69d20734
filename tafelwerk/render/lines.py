"""A table's rows as single lines, spaced out like hand-set figure work. WeasyPrint's cost is per box."""

from collections.abc import Sequence
from functools import cache

from tafelwerk.layout.fitting import Fitted
from tafelwerk.layout.table import Row

_EM = "\u2003"
# A gap may miss by so many thousandths of an em; the next gap makes up for it.
_TOLERANCE = 3


@cache
def _fillings(spaces: tuple[tuple[str, int], ...]) -> list[tuple[str, int]]:
    """For each width below two ems, the fewest fixed spaces that fill it, and how wide they really are."""
    exact = {0: ""}
    for width in range(1, 2000):
        if options := [exact[width - size] + space for space, size in spaces if width - size in exact]:
            exact[width] = min(options, key=len)

    def best(width: int) -> int:
        near = [other for other in range(width - _TOLERANCE, width + _TOLERANCE + 1) if other in exact]
        return min(near, key=lambda other: len(exact[other])) if near else min(exact, key=lambda o: abs(o - width))

    return [(exact[found], found) for found in map(best, range(2000))]


def can_set(fitted: Fitted) -> bool:
    """Whether the width of every character is known."""
    return fitted.face.knows("".join(map("".join, fitted.table.rows)))


def lines(fitted: Fitted, rows: Sequence[Row]) -> str:
    fillings = _fillings(tuple(fitted.face.spaces().items()))
    return "\n".join(_line(fitted, row, fillings) for row in rows)


def _line(fitted: Fitted, row: Row, fillings: Sequence[tuple[str, int]]) -> str:
    pieces: list[str] = []
    edge = at = 0
    for column, text in zip(fitted.columns, row, strict=True):
        if text:
            width, indent = fitted.face.width(text), fitted.indent(column, text)
            start = edge + (indent if column.flush_left else column.width - indent - width)
            if pieces:  # an ordinary space, so that the figures part when the line is copied
                pieces.append(" ")
                at += fitted.face[" "]
            whole = max((start - at) // 1000 - 1, 0)
            spaces, filled = fillings[max(start - at - 1000 * whole, 0)]
            pieces += (_EM * whole, spaces, text)
            at += 1000 * whole + filled + width
        edge += column.width
    return "".join(pieces)
