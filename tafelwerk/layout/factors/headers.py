"""What stands above and below a sheet's figures, and how much room it takes.

Heights are in ems of the text, as the stylesheets set them, and widths in thousandths of such.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from tafelwerk.compute.tables import ComputedTable, Measure
from tafelwerk.layout.factors import captions
from tafelwerk.layout.formula import Node
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.metrics import EM, face
from tafelwerk.layout.tables import cutting, fitting

_TITLE_SIZE = Fraction("1.2")
_TITLE_LINE = Fraction("1.5")
_RATE_LINE = Fraction("0.8")  # what a large rate adds to the title's line
_SMALL_SIZE = Fraction("0.85")
_EXPLANATION_LINE = Fraction("1.1")
_BELOW_HEADER = Fraction("1.2")
_FLAT_FORMULA = Fraction("1.6")
_BUILT_FORMULA = 3
_BESIDE_FORMULA = Fraction("4.9")
_BELOW_TABLE = Fraction("0.5")
_ABOVE_NOTE = Fraction("0.3")

_WIDEST_FORMULA = 14_000
_AFTER_NUMBER = 2000
_LARGE_RATE = 8000
_LEGEND = 5000
_LINE_FILLED = Fraction("0.9")
_MOST_BESIDE_TITLE = 2

# A formula is measured only when it is set, so these are estimates.
_CHARACTER = 520
_OPERATOR = 1100
_BRACKETS = 750
_SCRIPT_SIZE = Fraction("0.7")
_BETWEEN_FORMULAS = 2000


@dataclass(frozen=True)
class SheetHeader:
    """The formulas and the explanation.

    Attributes:
        formula: Stands beside the title or below it, as the look has it.
        formula_lines: Take its place below the explanation, in smaller type, if there are many.
        height: In points.
    """

    formula: Node | None
    formula_lines: tuple[Node, ...]
    explanation: str
    height: Fraction


def make_header(
    table: ComputedTable, measures: Sequence[Measure], heading: str, context: Context
) -> SheetHeader:
    """The header of the sheets that hold these measures."""
    size = context.page.text_size
    line = EM * context.page.width / size
    explanation = captions.explanation(table, context)
    formulas = captions.formulas(table, context, measures)
    has_rate = table.shape.fixed == "rates"
    if has_rate or len(formulas) > _MOST_BESIDE_TITLE:
        lines = _break_into_lines(formulas, int(line / _SMALL_SIZE))
        ems = _SMALL_SIZE * sum(map(_formula_height, lines))
        ems += _text_height(heading, explanation, line, context, has_rate)
        return SheetHeader(None, lines, explanation, size * ems)
    caption = captions.side_by_side(formulas)
    if context.look.formula_below_title:
        ems = _text_height(heading, explanation, line, context) + _formula_height(caption)
    else:
        beside = max(line - _WIDEST_FORMULA * len(formulas), line / 2)
        ems = max(_text_height(heading, explanation, beside, context), _BESIDE_FORMULA)
    return SheetHeader(caption, (), explanation, size * ems)


def _text_height(
    heading: str, explanation: str, line: Fraction, context: Context, has_rate: bool = False
) -> Fraction:
    look = context.look
    line *= _LINE_FILLED
    bold = face(look.heading.bold, look.text.italic, look.math.regular)
    title_width = (bold.width(heading) + _AFTER_NUMBER) * _TITLE_SIZE
    text_width = (fitting.text_face(look).width(explanation) + _LEGEND) * _SMALL_SIZE
    title_line = line - _LARGE_RATE if has_rate else line
    ems = ceil(title_width / title_line) * _TITLE_LINE + ceil(text_width / line) * _EXPLANATION_LINE
    if has_rate:
        ems += _RATE_LINE
    return ems + _BELOW_HEADER


def note_height(note: str, context: Context) -> Fraction:
    """The room below the table, in points."""
    size = context.page.text_size
    line = _LINE_FILLED * EM * context.page.width / size
    lines = ceil(fitting.text_face(context.look).width(note) * _SMALL_SIZE / line)
    return size * (_BELOW_TABLE + lines * _EXPLANATION_LINE + (_ABOVE_NOTE if note else 0))


def _formula_height(line: Node) -> Fraction:
    return Fraction(_BUILT_FORMULA) if line.has("fraction") else _FLAT_FORMULA


def _break_into_lines(formulas: Sequence[Node], room: int) -> tuple[Node, ...]:
    widths = [_estimate_width(node) + _BETWEEN_FORMULAS for node in formulas]
    runs = cutting.even_runs(widths, room + _BETWEEN_FORMULAS, len(widths), weights=widths)
    return tuple(captions.side_by_side(formulas[run.start : run.stop]) for run in runs)


def _estimate_width(node: Node) -> int:
    widths = [_estimate_width(part) for part in node.parts]
    match node.shape:
        case "fraction":
            return max(widths)
        case "script":
            base, *scripts = widths
            return base + int(_SCRIPT_SIZE * max(scripts))
        case "fence":
            return sum(widths) + _BRACKETS
        case "operator" if node.text != "/":
            return _OPERATOR
    return sum(widths) + _CHARACTER * len(node.text)
