"""The pages of a book's tables: short sheets share one, and may stand below a chapter's text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

from tafelwerk.compute.tables import ComputedTable
from tafelwerk.layout.document import Heading, Part, Section, Start
from tafelwerk.layout.factors.headers import BETWEEN_SHEETS
from tafelwerk.layout.factors.sheets import Sheet, write_reach
from tafelwerk.layout.factors.tabs import make_tabs
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.cutting import even_runs

_LONGEST_BELOW_TEXT = Fraction(2, 3)  # of the page's height
_MOST_TABLES_NAMED = 2


@dataclass(frozen=True)
class CutTable:
    """A table with its heading and its sheets."""

    table: ComputedTable
    heading: Heading
    sheets: Sequence[Sheet]


@dataclass(frozen=True)
class _Placed:
    """One sheet on a page. `number` counts the sheets of its table from 1."""

    cut: CutTable
    number: int
    sheet: Sheet


_Page = list[_Placed]


def make_pages(tables: Sequence[CutTable], follows_text: bool, context: Context) -> list[Section]:
    """A section for each page of tables that follow each other in the book."""
    pages = [page for sheets in _find_sharers(tables) for page in _fill_pages(sheets, context)]
    for cut in tables:
        if cut.table.chapter.thumb_index:
            _add_tabs([page for page in pages if page[0].cut is cut], context)
    return [
        Section(
            _find_start(page, follows_text and page is pages[0], context),
            _write_running_head(page, context),
            tuple(map(_make_part, page)),
        )
        for page in pages
    ]


def _find_sharers(tables: Sequence[CutTable]) -> list[list[_Placed]]:
    """All sheets, in one list for as long as each may share a page with the one before it."""
    sharers: list[list[_Placed]] = []
    for cut in tables:
        for number, sheet in enumerate(cut.sheets, 1):
            placed = _Placed(cut, number, sheet)
            if sharers and _may_share(sharers[-1][-1], placed):
                sharers[-1].append(placed)
            else:
                sharers.append([placed])
    return sharers


def _fill_pages(sheets: Sequence[_Placed], context: Context) -> Iterator[_Page]:
    """The sheets on the fewest pages, and those about equally full, so that none is left over."""
    below_another = [sheets[0], *(_continue(*pair) for pair in pairwise(sheets))]
    gap = BETWEEN_SHEETS * context.page.text_size
    # In tenths of a point, as the runs are cut in whole numbers.
    heights = [ceil(10 * (placed.sheet.height + gap)) for placed in below_another]
    headers = [
        ceil(10 * (at_top.sheet.height - below.sheet.height))
        for at_top, below in zip(sheets, below_another, strict=True)
    ]
    room = floor(10 * (context.page.height + gap))  # the last sheet needs no gap
    for run in even_runs(heights, room, len(sheets), weights=heights, openings=headers):
        yield [sheets[run.start], *below_another[run.start + 1 : run.stop]]


def _may_share(above: _Placed, below: _Placed) -> bool:
    tables = (above.cut.table, below.cut.table)
    if any(table.keeps_its_pages for table in tables):
        return False
    # A page has one tab, which is of one table.
    return above.cut is below.cut or not any(table.chapter.thumb_index for table in tables)


def _continue(above: _Placed, below: _Placed) -> _Placed:
    """The lower sheet, without its header if that would only repeat the one above."""
    sheet = below.sheet
    if above.cut is not below.cut or sheet.rate or sheet.header != above.sheet.header:
        return below
    height = sheet.height - sheet.header.height
    return replace(below, sheet=replace(sheet, has_header=False, height=height))


def _height(page: _Page, context: Context) -> Fraction:
    between = BETWEEN_SHEETS * context.page.text_size
    return between * (len(page) - 1) + sum(placed.sheet.height for placed in page)


def _find_start(page: _Page, follows_text: bool, context: Context) -> Start:
    """Where the page begins. "here" is below the text, if it turns out to leave the room."""
    first = page[0]
    table = first.cut.table
    if first.number > 1:
        return "page"
    if table.chapter.facing and len(page) == 1 and _comes_in_pairs(first.cut.sheets):
        return "left"
    is_short = _height(page, context) <= _LONGEST_BELOW_TEXT * context.page.height
    needs_own_page = table.keeps_its_pages or table.chapter.thumb_index
    return "here" if follows_text and is_short and not needs_own_page else "page"


def _comes_in_pairs(sheets: Sequence[Sheet]) -> bool:
    return sum(sheet.axes.terms == sheets[0].axes.terms for sheet in sheets) % 2 == 0


def _add_tabs(pages: Sequence[_Page], context: Context) -> None:
    """Give the first sheet of each page a tab with the rates of that whole page."""
    labels = [_write_reach(page, context, with_terms=False) for page in pages]
    for page, tab in zip(pages, make_tabs(labels, context), strict=True):
        page[0] = replace(page[0], sheet=replace(page[0].sheet, tab=tab))


def _write_running_head(page: _Page, context: Context) -> str:
    """What tells the page from others. The titles stand just below."""
    first = page[0].cut
    numbers = list(dict.fromkeys(each.cut.heading.number for each in page))
    if page[-1].cut is first:
        if not first.heading.number and len(page) == len(first.sheets):
            return ""
        reach = _write_reach(page, context, with_terms=True)
    else:
        reaches = {placed.sheet.reach for placed in page}
        reach = reaches.pop() if len(reaches) == 1 else ""
    names = ", ".join(filter(None, numbers))
    if len(numbers) > _MOST_TABLES_NAMED and all(numbers):
        names = context.phrase("table.reach", first=numbers[0], last=numbers[-1])
    return f"{names}\u2003{reach}".strip()


def _write_reach(page: _Page, context: Context, with_terms: bool) -> str:
    """The rates on a page of one table, and perhaps its terms where other pages have others."""
    if with_terms and len(page) == 1:
        return page[0].sheet.reach
    table = page[0].cut.table
    terms = {term for placed in page for term in placed.sheet.axes.terms}
    rates = {rate for placed in page for rate in placed.sheet.axes.rates}
    all_terms = dict.fromkeys(term for block in table.blocks for term in block.axes.terms)
    all_rates = dict.fromkeys(rate for block in table.blocks for rate in block.axes.rates)
    axes = replace(
        page[0].sheet.axes,
        rates=tuple(rate for rate in all_rates if rate in rates),
        terms=tuple(term for term in all_terms if term in terms),
    )
    return write_reach(axes, table, context, with_terms and len(terms) < len(all_terms))


def _make_part(placed: _Placed) -> Part:
    heading = placed.cut.heading
    if placed.number > 1:
        heading = replace(heading, id=f"{heading.id}-{placed.number}", listed=False)
    return Part("sheet", heading, sheet=placed.sheet)
