"""Quantities' formulas by themselves, as pictures for a screen."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from tafelwerk.api.arguments import lone_chapter
from tafelwerk.calc.factors import Quantity
from tafelwerk.inputs.tex.nodes import equals
from tafelwerk.layout.factors.formulas import FormulaWriter, list_definitions
from tafelwerk.layout.style.context import make_context
from tafelwerk.layout.style.metrics import EM
from tafelwerk.render.formulas.setter import Setter
from tafelwerk.render.formulas.speech import spoken
from tafelwerk.render.formulas.svg import svg_url


class FormulaPicture(NamedTuple):
    """An SVG as a data address, the words that it is read out as, and its width."""

    address: str
    words: str
    ems: Fraction


def draw_formulas(
    quantities: Sequence[Quantity], look: Mapping[str, object]
) -> list[FormulaPicture]:
    """Each quantity's equation, and then their definitions. `look` has options such as `style`."""
    context = make_context(lone_chapter("formula", {"kind": "text"}, look, []))
    writers = [FormulaWriter(quantity, {}, context) for quantity in quantities]
    equations = [equals(writer.symbol(), writer.formula()) for writer in writers]
    pictures = []
    for equation in (*equations, *list_definitions(writers, None)):
        box = Setter(context.look).box(equation)
        words = spoken(equation, context.language)
        pictures.append(FormulaPicture(svg_url(box), words, Fraction(box.width, EM)))
    return pictures
