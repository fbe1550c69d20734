"""A font that has the text's italic letters under the codes of Unicode's mathematical ones.

With it, a variable needs no element of its own, which would cost WeasyPrint three boxes.
Its kerning is the italic correction, so a table, which is not kerned, keeps the plain widths.
"""

import io
from functools import cache

from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable

from tafelwerk import assets
from tafelwerk.layout.style.metrics import font_metrics
from tafelwerk.layout.tables.table import ITALIC_LETTERS, upright
from tafelwerk.render.formulas.glyphs import load_font

_WINDOWS = 3
_ALL_OF_UNICODE = 10
_SEGMENTED_COVERAGE = 12


@cache
def variables_font(italic_file: str) -> bytes:
    """The file's glyphs, with no other characters than the mathematical letters and the spaces."""
    characters = font_metrics(italic_file).characters
    codes = CmapSubtable.newSubtable(_SEGMENTED_COVERAGE)
    codes.platformID = _WINDOWS
    codes.platEncID = _ALL_OF_UNICODE
    codes.language = 0
    # Pango sets a space in the font of the letter before it, whether that font has one or not.
    spaces = filter(str.isspace, characters)
    codes.cmap = {
        ord(character): _name_glyph(characters[upright(character)].number)
        for character in (*ITALIC_LETTERS, *spaces)
        if upright(character) in characters
    }
    stream = io.BytesIO()
    path = assets.FONTS / italic_file
    with TTFont(path, lazy=True, recalcTimestamp=False, recalcBBoxes=False) as font:
        # Numbered glyphs spare fontTools the reading of every glyph's name.
        font.setGlyphOrder(list(map(_name_glyph, range(font["maxp"].numGlyphs))))
        font["cmap"].tables = [codes]
        addOpenTypeFeaturesFromString(font, _write_corrections(italic_file), tables=["GPOS"])
        font.save(stream)
    return stream.getvalue()


def _name_glyph(number: int) -> str:
    return f"glyph{number}"


def _write_corrections(italic_file: str) -> str:
    """The OpenType feature that gives each letter room for what it leans out."""
    font = load_font(italic_file)
    glyphs = [font[letter] for letter in sorted(set(upright(ITALIC_LETTERS))) if letter in font]
    rules = (
        f"pos {_name_glyph(glyph.number)} <{glyph.indent} 0 {glyph.indent + glyph.overhang} 0>;"
        for glyph in glyphs
        if glyph.indent or glyph.overhang
    )
    return f"feature kern {{ {' '.join(rules)} }} kern;"
