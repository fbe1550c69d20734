"""A set formula as an SVG image, for a browser."""

from base64 import b64encode

from tafelwerk.render.formulas.boxes import Box
from tafelwerk.render.formulas.glyphs import Glyph
from tafelwerk.render.units import hundredths


def _path(x: int, y: int, size: int, glyph: Glyph) -> str:
    steps = "".join(letter.upper() + " ".join(map(str, values)) for letter, values in glyph.outline)
    return f'<path transform="translate({x} {-y})scale({hundredths(size)} -{hundredths(size)})" d="{steps}"/>'


def svg_url(box: Box) -> str:
    paths = "".join(_path(*placed) for placed in box.ink)
    view = f"0 {-box.height} {box.width} {box.height + box.depth}"
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}">{paths}</svg>'
    return "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()
