"""How wide text is, in thousandths of an em, from the bundled fonts themselves."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import NamedTuple

from tafelwerk import assets
from tafelwerk.layout.style.look import Look
from tafelwerk.layout.tables.table import ITALIC, upright

EM = 1000
_UNKNOWN_WIDTH = EM  # of a character that none of our fonts has


class GlyphMetrics(NamedTuple):
    """A glyph's number in its font, and its width."""

    number: int
    width: int


@dataclass(frozen=True)
class FontMetrics:
    """The glyph of each character in a font, and the font's reach above and below the baseline."""

    characters: dict[str, GlyphMetrics]
    ascent: int
    descent: int


@cache
def font_metrics(file: str) -> FontMetrics:
    """The metrics of a file in `styles/fonts`."""
    from fontTools.ttLib import TTFont  # only pages need it

    with TTFont(assets.FONTS / file, lazy=True) as tables:
        # Numbered glyphs spare fontTools the reading of every glyph's name.
        tables.setGlyphOrder([str(number) for number in range(tables["maxp"].numGlyphs)])
        horizontal_metrics = tables["hmtx"].metrics
        characters = {}
        for code, glyph in tables.getBestCmap().items():
            width, _ = horizontal_metrics[glyph]
            characters[chr(code)] = GlyphMetrics(int(glyph), width)
        return FontMetrics(
            characters,
            ascent=tables["OS/2"].sTypoAscender,
            descent=-tables["OS/2"].sTypoDescender,
        )


class Face(dict[str, int]):
    """The width of each character in a text face, its italic, and the font that fills its gaps."""

    def __init__(self, regular: str, italic: str, fallback: str, bold: str, unused: str) -> None:
        self.regular = regular
        self.italic = italic
        self.fallback = fallback
        self._bold = bold
        self._unused = unused
        self._regular_characters = font_metrics(regular).characters.keys() - set(unused)

    @property
    def bold(self) -> "Face":
        """The same face in bold."""
        return face(self._bold, self.italic, self.fallback, self._bold, self._unused)

    def __missing__(self, character: str) -> int:
        glyph = self._find_glyph(character)
        self[character] = glyph.width if glyph else _UNKNOWN_WIDTH
        return self[character]

    def _choose_font(self, character: str) -> str:
        if character in self._regular_characters:
            return self.regular
        if ITALIC.match(character):
            return self.italic
        return self.fallback

    def _find_glyph(self, character: str) -> GlyphMetrics | None:
        return font_metrics(self._choose_font(character)).characters.get(upright(character))

    def knows(self, text: str) -> bool:
        """Whether its fonts have every character of the text."""
        return all(self._find_glyph(character) is not None for character in set(text))

    def width(self, text: str) -> int:
        """The width of the text, without kerning."""
        return sum(map(self.__getitem__, text))

    def runs(self, text: str) -> Iterator[tuple[str, str, int]]:
        """The text in parts, each as its font file, its characters and its width."""
        if self._regular_characters >= set(text):
            yield self.regular, text, self.width(text)
            return
        for file, characters in groupby(text, self._choose_font):
            part = "".join(characters)
            yield file, upright(part), self.width(part)

    def baseline(self, leading: int) -> int:
        """How far below the top of a line CSS puts the baseline."""
        metrics = font_metrics(self.regular)
        return (leading + metrics.ascent - metrics.descent) // 2


@cache
def face(regular: str, italic: str, fallback: str, bold: str = "", unused: str = "") -> Face:
    """The face of these font files, shared so that each character is measured once."""
    return Face(regular, italic, fallback, bold or regular, unused)


def text_face(look: Look) -> Face:
    """The face in which the look sets its text and its tables."""
    text = look.text
    return face(text.regular, text.italic, look.math.regular, text.bold, text.unused)
