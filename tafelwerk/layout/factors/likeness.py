"""Like tables, cut in the same rows and panels, and set in the same type.

Tables are alike if they have the same rates, run the same way and are about as long.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from tafelwerk.compute.tables import ComputedTable
from tafelwerk.layout.factors.cutter import TIGHTEST_LEADING, Cutter, Piece
from tafelwerk.layout.factors.headers import BETWEEN_SHEETS
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import ROWS_IN_GROUP

_USUAL_LEADING = Fraction("1.45")
_LOOSEST_LEADING = Fraction("1.65")
# A sheet that needs less than this share of the largest size does not pull the others down.
_OUTLIER = Fraction("0.8")
_LEAST_SIZE_IN_PAIRS = Fraction("0.85")  # of the look's
_TO_SPARE = 1  # point on a page of two sheets, as their heights are rounded up
_SHORTEST_LAST_PANEL = Fraction(1, 3)  # of the first

Cut: TypeAlias = list[list[Piece]]  # the pieces of each block


class _Drawbacks(NamedTuple):
    """What speaks against one way to fold, the worst first. Of two, the lesser is the better."""

    sheets: int
    strips: int  # sheets that could be folded and are not
    stumps: int  # sheets whose last panel has only a few rows
    whole_pages: bool  # whether the sheets are too long to share pages in pairs
    panel_counts: int  # how many different ones there are
    lost_size: Fraction  # of the type, in points


def group_like(tables: Sequence[ComputedTable]) -> list[list[ComputedTable]]:
    """The tables, with those that are alike in one list."""
    groups: list[list[ComputedTable]] = []
    for table in tables:
        group = next((group for group in groups if _are_alike(group[0], table)), None)
        if group:
            group.append(table)
        else:
            groups.append([table])
    return groups


def _are_alike(one: ComputedTable, other: ComputedTable) -> bool:
    if one.is_cut_by_hand or other.is_cut_by_hand or one.shape != other.shape:
        return False
    if one.chapter.along != other.chapter.along:
        return False
    rates, other_rates = ([block.axes.rates for block in each.blocks] for each in (one, other))
    rows, other_rows = (len(each.blocks[0].axes.along(each.shape.down)) for each in (one, other))
    return rates == other_rates and abs(rows - other_rows) < ROWS_IN_GROUP


def cut_plainly(cutters: Sequence[Cutter]) -> Cut:
    """The blocks on the fewest sheets, and folded no more than that takes."""
    bands = _count_bands(cutters)
    most_panels = max(cutter.most_panels for cutter in cutters) if bands > 1 else 1
    cuts = (_cut(cutters, panels, bands) for panels in range(1, most_panels + 1))
    return min(cuts, key=count_sheets)


def cut_compactly(cutters: Sequence[Cutter], context: Context, may_pair: bool) -> Cut:
    """The blocks on the fewest sheets, with every narrow one folded.

    If they `may_pair`, they take half a page each where slightly smaller type lets them.
    """
    bands = _count_bands(cutters)
    choices = []
    for panels in range(1, max(cutter.most_panels for cutter in cutters) + 1):
        cut = _cut(cutters, panels, bands)
        halved = _halve(cut, context) if may_pair else None
        drawbacks = _find_drawbacks(halved or cut, cutters, context, whole_pages=not halved)
        choices.append((drawbacks, halved or cut))
    _, best = min(choices, key=lambda choice: choice[0])  # of equals, that of the fewest panels
    return best


def count_sheets(cut: Cut) -> int:
    """How many pieces all its blocks have."""
    return sum(map(len, cut))


def _count_bands(cutters: Sequence[Cutter]) -> int:
    """As many as the longest block needs, which the others then have too."""
    return max(cutter.count_bands() for cutter in cutters)


def _cut(cutters: Sequence[Cutter], panels: int, bands: int) -> Cut:
    return [cutter.cut(panels, bands) for cutter in cutters]


def _halve(cut: Cut, context: Context) -> Cut | None:
    """Each piece on half a page, or None if that would take too small a type."""
    page = context.page
    other_half = (page.height + BETWEEN_SHEETS * page.text_size + _TO_SPARE) / 2
    halved = [[piece.within(piece.height - other_half) for piece in block] for block in cut]
    least = max(_LEAST_SIZE_IN_PAIRS * page.table_size, SMALLEST_TYPE)
    return halved if all(piece.size >= least for block in halved for piece in block) else None


def _find_drawbacks(
    cut: Cut, cutters: Sequence[Cutter], context: Context, whole_pages: bool
) -> _Drawbacks:
    pieces = [piece for block in cut for piece in block]
    blocks = zip(cut, cutters, strict=True)
    narrow = [piece for block, cutter in blocks if cutter.most_panels > 1 for piece in block]
    return _Drawbacks(
        sheets=len(pieces),
        strips=sum(len(piece.panels) == 1 for piece in narrow),
        stumps=sum(piece.panels[-1] < _SHORTEST_LAST_PANEL * piece.panels[0] for piece in pieces),
        whole_pages=whole_pages,
        panel_counts=len({len(piece.panels) for piece in narrow}),
        lost_size=sum((context.page.table_size - piece.size for piece in pieces), Fraction(0)),
    )


def fit_alike(pieces: Sequence[Piece], context: Context) -> list[FittedTable]:
    """One size and one leading for all, unless a sheet needs much smaller type than the rest."""
    least_common = _OUTLIER * max(piece.size for piece in pieces)
    common = min(piece.size for piece in pieces if piece.size >= least_common)
    room = min(
        (piece.height / common - fitting.head_height(piece.table)) / fitting.body_lines(piece.table)
        for piece in pieces
    )
    # Type that only the width made small keeps the distance of the lines, and so fills the page.
    wanted = min(_USUAL_LEADING * context.page.table_size / common, _LOOSEST_LEADING)
    leading = max(Fraction(int(100 * min(wanted, room)), 100), TIGHTEST_LEADING)
    return [
        fitting.fit_table(piece.table, piece.columns, context, min(piece.size, common), leading)
        for piece in pieces
    ]
