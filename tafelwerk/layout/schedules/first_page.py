"""How a schedule for a client shares its first page between the chart and the overview.

The page is not set yet, so the heights are estimates, in ems of the text. They follow
styles/parts/report.css and schedule.css.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.layout.schedules.chart import USUAL_HEIGHT
from tafelwerk.layout.schedules.report import ScheduleReport
from tafelwerk.layout.schedules.statement_tables import FittedStatement
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.layout.style.metrics import EM, text_face
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.table import Head

_LINE = Fraction("1.32")
_SMALL = Fraction("0.85")
_MASTHEAD = 4
_TITLE = Fraction("4.5")
_SUBHEADING = Fraction("2.7")
_GAP = Fraction("0.9")
_LINE_FILLED = Fraction("0.95")
_KEY_FIGURE_ROW = Fraction("3.25")
_KEY_FIGURE_FRAME = Fraction("1.2")
_KEY_LABEL_SCALE = Fraction("0.8")
_KEY_TEXT_SCALE = Fraction("1.28")  # larger, and bold
_STEP = Fraction("2.1")
_LOWEST_CHART = Fraction("9.5")

_TIGHT_SCALE = Fraction("0.92")
_TIGHT_LEADING = Fraction("1.15")


@dataclass(frozen=True)
class FirstPage:
    """The overview, perhaps in tighter type, and the chart's height and place."""

    overview: FittedStatement
    chart_height: Fraction = USUAL_HEIGHT
    chart_comes_first: bool = True


def share_first_page(
    report: ScheduleReport,
    overview: FittedStatement,
    is_all: bool,
    is_below_masthead: bool,
    context: Context,
) -> FirstPage:
    """The first way that keeps the overview on the page, with the working if it `is_all`."""
    room = context.page.height / context.page.text_size - _height_of_answer(report, context)
    if is_below_masthead:
        room -= _MASTHEAD
    ways = (overview, _tighten(overview, context))
    rooms = [room - _height_of_working(report, context), room] if is_all else [room]
    for each in rooms:
        for way in ways:
            for_chart = each - _height_of_statement(way, context) - _GAP
            if for_chart >= _LOWEST_CHART:
                return FirstPage(way, min(Fraction(round(for_chart, 1)), USUAL_HEIGHT))
    for way in ways:
        if _height_of_statement(way, context) <= room:
            return FirstPage(way, chart_comes_first=False)
    return FirstPage(overview)


def _tighten(statement: FittedStatement, context: Context) -> FittedStatement:
    """The statement in smaller type and, where they fit, with heads of one line."""
    tables = []
    for fitted in statement.tables:
        size = max(round(fitted.size * _TIGHT_SCALE, 1), SMALLEST_TYPE)
        (heads,) = fitted.table.boxhead
        in_one_line = tuple(Head(head.text.replace("\n", " ")) for head in heads)
        table = replace(fitted.table, boxhead=(in_one_line,))
        if (
            fitting.largest_size(fitting.natural_columns(table, fitted.face), context.page.width)
            < size
        ):
            table = fitted.table
        columns = fitting.natural_columns(table, fitted.face)
        tables.append(fitting.fit_table(table, columns, context, size, _TIGHT_LEADING))
    return replace(statement, tables=tuple(tables))


def _height_of_answer(report: ScheduleReport, context: Context) -> Fraction:
    """From the title to the key figures."""
    figures = report.key_figures
    least = _line_width(context) / min(max(len(figures), 4), 5)
    widths = []
    for figure in figures:
        label = _KEY_LABEL_SCALE * max(_width(figure.label, context), _width(figure.when, context))
        text = _KEY_TEXT_SCALE * _width(figure.text, context)
        widths.append(max(least, label + _GAP, text + _GAP))
    rows = _count_rows(widths, _line_width(context))
    days = min(rows, sum(bool(figure.when) for figure in figures))
    key_figures = _KEY_FIGURE_FRAME + rows * _KEY_FIGURE_ROW + days * _KEY_LABEL_SCALE * _LINE
    return _TITLE + _height_of_text(report.lead, Fraction(1), context) + _GAP + key_figures


def _height_of_statement(statement: FittedStatement, context: Context) -> Fraction:
    height = _SUBHEADING + _height_of_text(statement.caption, _SMALL, context)
    for fitted in statement.tables:
        ems = fitting.head_height(fitted.table) + fitted.leading * fitting.body_lines(fitted.table)
        height += ems * fitted.size / context.page.text_size + _GAP
    return height


def _height_of_working(report: ScheduleReport, context: Context) -> Fraction:
    letters = "".join(f"{each.label} K = {each.text}    " for each in report.letters)
    texts = sum(_height_of_text(text, _SMALL, context) for text in (report.remarks, letters))
    lines = len(report.checks) + bool(report.legend)
    return _SUBHEADING + texts + len(report.steps) * _STEP + lines * _SMALL * _LINE + _GAP


def _height_of_text(text: str, scale: Fraction, context: Context) -> Fraction:
    words = (scale * _width(f"{word} ", context) for word in text.split())
    return _count_rows(words, _line_width(context) * _LINE_FILLED) * scale * _LINE


def _count_rows(widths: Iterable[Fraction], room: Fraction) -> int:
    rows = 0
    filled = room
    for width in widths:
        if filled + width > room:
            rows += 1
            filled = Fraction(0)
        filled += width
    return rows


def _width(text: str, context: Context) -> Fraction:
    return Fraction(text_face(context.look).width(text), EM)


def _line_width(context: Context) -> Fraction:
    return context.page.width / context.page.text_size
