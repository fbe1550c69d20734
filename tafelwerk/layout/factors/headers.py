"""What stands above and below a sheet's figures, and how much room it takes.

Heights are in ems of the text, as the stylesheets set them, and widths in thousandths of such.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from tafelwerk.compute.tables import ComputedTable, Measure
from tafelwerk.errors import error_at
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout.factors import captions
from tafelwerk.layout.factors.formula_lines import (
    estimate_height,
    estimate_width,
    fill_lines,
    is_short,
    side_by_side,
)
from tafelwerk.layout.factors.names import rate_letter
from tafelwerk.layout.factors.statements import MarkStatement
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.metrics import EM, face, text_face
from tafelwerk.messages import Message

BETWEEN_SHEETS = Fraction("2.2")  # that share a page

_TITLE_SIZE = Fraction("1.2")
_TITLE_LINE = Fraction("1.5")
_RATE_LINE = Fraction("0.8")  # what a large rate adds to the title's line
_SMALL_SIZE = Fraction("0.85")
_EXPLANATION_LINE = Fraction("1.1")
_BELOW_HEADER = Fraction("1.2")
_BELOW_FORMULA_TITLE = Fraction("0.85")
_TITLE_FORMULA = Fraction(3)
_AROUND_FORMULA_BESIDE = Fraction("1.9")
_BESIDE_FORMULA = Fraction("4.9")
_BELOW_FORMULA_BESIDE = Fraction("0.5")
_BELOW_TABLE = Fraction("0.5")
_ABOVE_NOTE = Fraction("0.3")
_STATEMENT_LINE = Fraction("1.3")
_WORKING_SIZE = Fraction("1.3")
_WORKING_LINE = Fraction("1.5")
_BETWEEN_STATEMENTS = Fraction("0.6")
_STATEMENT_INDENT = 1200

_AROUND_FORMULA = 2000
_AFTER_NUMBER = 2000
_LARGE_RATE = 8000
_LEGEND = 5000
_LINE_FILLED = Fraction("0.9")
_MOST_BESIDE_TITLE = 2
_MOST_LINES_BESIDE_FORMULA = 2  # of an explanation. A longer one would wrap round it
_WIDEST_BESIDE_TITLE = Fraction("0.42")  # of the line


@dataclass(frozen=True)
class SheetHeader:
    """The formulas and the explanation.

    Attributes:
        formula: Stands beside the title or below it, as the look has it.
        explanation: Ends in the words that lead to the short definitions, if there are any.
        formula_as_title: Whether it takes the title's place, which then opens the explanation.
        formula_lines: Stand below the explanation, in smaller type: the definitions and, if they
            are many or wide, the formulas.
        short_definitions: The legend and those definitions that end the explanation's sentence.
        height: In points.
        explanation_below: Whether the explanation begins below the formula, and not beside it.
    """

    formula: Node | None
    explanation: str
    height: Fraction
    formula_as_title: bool = False
    formula_lines: tuple[Node, ...] = ()
    short_definitions: tuple[Node, ...] = ()
    explanation_below: bool = False


class _Explanation(NamedTuple):
    """Its words, and the width of the formulas that come after them."""

    words: str
    after: int


def make_header(
    table: ComputedTable, measures: Sequence[Measure], heading: str, context: Context
) -> SheetHeader:
    """The header of the sheets that hold these measures."""
    size = context.page.text_size
    line = EM * context.page.width / size
    legend = captions.legend(table, context)
    short = (*legend, *filter(is_short, captions.definitions(table, context)))
    explanation = captions.explanation(table, context)
    if short:
        key = "table.before_legend" if legend else "table.before_definitions"
        explanation += " " + context.phrase(key, rate=rate_letter(context))
    formulas = captions.formulas(table, context, measures)
    has_rate = table.shape.fixed == "rates"
    caption = side_by_side(formulas)
    is_below = has_rate or len(formulas) > _MOST_BESIDE_TITLE or is_wide(caption, table, context)
    lines = _make_lines(table, measures if is_below else (), int(line / _SMALL_SIZE), context)
    ems = _SMALL_SIZE * sum(map(estimate_height, lines))
    text = _Explanation(explanation, _LEGEND + sum(map(estimate_width, short[len(legend) :])))
    if is_below:
        ems += _text_height(heading, text, line, context, has_rate)
        return SheetHeader(None, explanation, size * ems, False, lines, short)
    if table.chapter.formula_as_title:
        lines_of_text = _count_lines(
            f"{heading}. {explanation}", _SMALL_SIZE, line, context, text.after
        )
        ems += max(estimate_height(caption), _TITLE_FORMULA)
        ems += lines_of_text * _EXPLANATION_LINE + _BELOW_FORMULA_TITLE
    elif context.look.formula_below_title:
        ems += _text_height(heading, text, line, context) + estimate_height(caption)
    else:
        beside = max(line - estimate_width(caption) - _AROUND_FORMULA, line / 2)
        formula_height = max(estimate_height(caption) + _AROUND_FORMULA_BESIDE, _BESIDE_FORMULA)
        lines_beside = _count_lines(explanation, _SMALL_SIZE, beside, context, text.after)
        if lines_beside > _MOST_LINES_BESIDE_FORMULA:
            ems += max(_title_height(heading, beside, context), estimate_height(caption))
            ems += _explanation_height(text, line, context) + _BELOW_FORMULA_BESIDE
            return SheetHeader(
                caption, explanation, size * ems, False, lines, short, explanation_below=True
            )
        ems += max(_text_height(heading, text, beside, context), formula_height)
    return SheetHeader(
        caption, explanation, size * ems, table.chapter.formula_as_title, lines, short
    )


def is_wide(caption: Node, table: ComputedTable, context: Context) -> bool:
    """Whether a formula other than our closed ones needs more room than there is beside a title."""
    chapter = table.chapter
    if not (
        chapter.curves or chapter.life_table or any(each.is_users for each in chapter.quantities)
    ):
        return False
    line = EM * context.page.width / context.page.text_size
    return estimate_width(caption) > _WIDEST_BESIDE_TITLE * line


def _make_lines(
    table: ComputedTable, measures: Sequence[Measure], room: int, context: Context
) -> tuple[Node, ...]:
    """The formulas of these measures, if any, and then the definitions that are not short."""
    built = captions.formulas(table, context, measures) if measures else []
    flat = captions.formulas(table, context, measures, flat=True) if measures else []
    definitions = (captions.definitions(table, context, flat) for flat in (False, True))
    for definition, flat_definition in zip(*definitions, strict=True):
        if not is_short(definition):
            built.append(definition)
            flat.append(flat_definition)
    lines = fill_lines(built, flat, room)
    if lines is None:
        hint = Message("Give some of its parts letters of their own.")
        raise error_at(table.place, Message("a formula is too wide for the page"), hint)
    return tuple(lines)


def _text_height(
    heading: str, text: _Explanation, line: Fraction, context: Context, has_rate: bool = False
) -> Fraction:
    title_line = line - _LARGE_RATE / _LINE_FILLED if has_rate else line
    ems = _title_height(heading, title_line, context) + _explanation_height(text, line, context)
    return ems + _RATE_LINE if has_rate else ems


def _title_height(heading: str, line: Fraction, context: Context) -> Fraction:
    look = context.look
    bold = face(look.heading.bold, look.text.italic, look.math.regular)
    width = (bold.width(heading) + _AFTER_NUMBER) * _TITLE_SIZE
    return ceil(width / (_LINE_FILLED * line)) * _TITLE_LINE


def _explanation_height(text: _Explanation, line: Fraction, context: Context) -> Fraction:
    lines = _count_lines(text.words, _SMALL_SIZE, line, context, text.after)
    return lines * _EXPLANATION_LINE + _BELOW_HEADER


def note_height(note: str, context: Context) -> Fraction:
    """The room below the table, in points."""
    size = context.page.text_size
    lines = _count_lines(note, _SMALL_SIZE, EM * context.page.width / size, context)
    return size * (_BELOW_TABLE + lines * _EXPLANATION_LINE + (_ABOVE_NOTE if note else 0))


def statements_height(
    statements: Sequence[MarkStatement], brief: bool, context: Context
) -> Fraction:
    """The room for what is said of the marked cells, in points. `brief` ones run on."""
    if not statements:
        return Fraction(0)
    line = EM * context.page.width / context.page.text_size - _STATEMENT_INDENT

    def height(text: str, size: Fraction, leading: Fraction = _STATEMENT_LINE) -> Fraction:
        return _count_lines(text, size, line, context) * size * leading

    ems = _BELOW_HEADER + _BETWEEN_STATEMENTS * (len(statements) - 1)
    for each in statements:
        if brief:
            ems += height(each.text, _SMALL_SIZE)
        else:
            ems += height(each.question, Fraction(1)) + height(each.remark, _SMALL_SIZE)
            ems += height(f"{each.working} {each.answer}", _WORKING_SIZE, _WORKING_LINE)
    return context.page.text_size * ems


def _count_lines(
    text: str, size: Fraction, line: Fraction, context: Context, after_text: int = 0
) -> int:
    width = text_face(context.look).width(text) + after_text
    return ceil(width * size / (_LINE_FILLED * line))
