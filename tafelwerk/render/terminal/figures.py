"""Named figures as text."""

from collections.abc import Sequence

from tafelwerk.layout.solutions.solution import NamedFigure
from tafelwerk.render.formulas.words import plain


def figure_list(figures: Sequence[NamedFigure]) -> str:
    """Labels, symbols and figures, each in a column."""
    symbols = [
        f"{plain(figure.symbol)} {figure.relation}" if figure.symbol.parts else ""
        for figure in figures
    ]
    label_width = max(len(figure.label) for figure in figures)
    symbol_width = max(map(len, symbols))
    return "\n".join(
        f"{figure.label:{label_width}}  {symbol:>{symbol_width}} {figure.text}"
        for figure, symbol in zip(figures, symbols, strict=True)
    )
