"""How wide text is, in thousandths of an em, from the bundled fonts themselves."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby

from tafelwerk import assets
from tafelwerk.layout.tables.table import ITALIC, upright

_UNKNOWN = 1000


@dataclass(frozen=True)
class FontMetrics:
    """`characters` has each one's glyph number and width."""

    characters: dict[str, tuple[int, int]]
    ascent: int
    descent: int


@cache
def font_metrics(file: str) -> FontMetrics:
    from fontTools.ttLib import TTFont  # only pages need it

    with TTFont(assets.FONTS / file, lazy=True) as tables:
        # Numbered glyphs spare fontTools the reading of every glyph's name.
        tables.setGlyphOrder([str(number) for number in range(tables["maxp"].numGlyphs)])
        widths = tables["hmtx"].metrics
        characters = {
            chr(code): (int(glyph), widths[glyph][0])
            for code, glyph in tables.getBestCmap().items()
        }
        return FontMetrics(characters, tables["OS/2"].sTypoAscender, -tables["OS/2"].sTypoDescender)


class Face(dict[str, int]):
    """The width of each character in a text face, its italic, and the font that fills its gaps."""

    def __init__(self, regular: str, italic: str, fallback: str) -> None:
        self.regular, self.italic, self.fallback = regular, italic, fallback
        self.own = font_metrics(regular).characters.keys()

    def __missing__(self, character: str) -> int:
        found = font_metrics(self._file(character)).characters.get(upright(character))
        self[character] = width = found[1] if found else _UNKNOWN
        return width

    def _file(self, character: str) -> str:
        return (
            self.regular
            if character in self.own
            else self.italic
            if ITALIC.match(character)
            else self.fallback
        )

    def knows(self, text: str) -> bool:
        return all(
            upright(character) in font_metrics(self._file(character)).characters
            for character in set(text)
        )

    def width(self, text: str) -> int:
        return sum(map(self.__getitem__, text))

    def runs(self, text: str) -> Iterator[tuple[str, str, int]]:
        """The text in parts, each with its font file and its width."""
        if self.own >= set(text):
            yield self.regular, text, self.width(text)
            return
        for file, characters in groupby(text, self._file):
            part = "".join(characters)
            yield file, upright(part), self.width(part)

    def baseline(self, leading: int) -> int:
        """How far below the top of a line CSS puts the baseline."""
        return (
            leading + font_metrics(self.regular).ascent - font_metrics(self.regular).descent
        ) // 2


face = cache(Face)
