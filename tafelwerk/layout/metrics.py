"""How wide text is, in thousandths of an em, from the bundled fonts themselves."""

from functools import cache

from tafelwerk import assets
from tafelwerk.layout.table import ITALIC, upright

_UNKNOWN = 1000


@cache
def _advances(file: str) -> dict[str, int]:
    from fontTools.ttLib import TTFont  # only pages need it

    with TTFont(assets.FONTS / file, lazy=True) as font:
        # Numbered glyphs spare fontTools the reading of every glyph's name.
        font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
        widths, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): widths[glyph][0] * 1000 // em for code, glyph in font.getBestCmap().items()}


class Face(dict[str, int]):
    """The width of each character in a text face, its italic, and the font that fills its gaps."""

    def __init__(self, regular: str, italic: str, fallback: str) -> None:
        self.files = regular, italic, fallback

    def __missing__(self, character: str) -> int:
        self[character] = width = self._lookup(character) or _UNKNOWN
        return width

    def _lookup(self, character: str) -> int | None:
        regular, italic, fallback = self.files
        if ITALIC.match(character):
            return _advances(italic).get(upright(character))
        return _advances(regular).get(character) or _advances(fallback).get(character)

    def knows(self, text: str) -> bool:
        return all(map(self._lookup, set(text)))

    def spaces(self) -> dict[str, int]:
        """The fixed spaces of the text face, which no program takes for part of a figure."""
        own = _advances(self.files[0])
        return {
            space: own[space]
            for space in "\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u205f"
            if space in own
        }

    def width(self, text: str) -> int:
        return sum(map(self.__getitem__, text))


face = cache(Face)
