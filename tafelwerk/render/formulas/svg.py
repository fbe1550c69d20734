"""A set formula as an SVG image, for a browser."""

from base64 import b64encode

from tafelwerk.render.formulas.boxes import Box
from tafelwerk.render.formulas.glyphs import Outline
from tafelwerk.render.units import hundredths


def _path(outline: Outline) -> str:
    return "".join(letter.upper() + " ".join(map(str, values)) for letter, values in outline)


def svg_url(box: Box) -> str:
    paths = "".join(
        f'<path transform="translate({x} {-y})scale({hundredths(size)} -{hundredths(size)})" d="{_path(glyph.outline)}"/>'
        for x, y, size, glyph in box.ink
    )
    view = f"0 {-box.height} {box.width} {box.height + box.depth}"
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}">{paths}</svg>'
    return "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()
