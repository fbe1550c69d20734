"""A set formula as an SVG image, for a browser."""

from base64 import b64encode

from tafelwerk.render.formulas.boxes import Box, PlacedGlyph
from tafelwerk.render.units import hundredths


def svg_url(box: Box) -> str:
    """The image as a data address."""
    paths = "".join(_path(placed) for placed in box.ink)
    view = f"0 {-box.height} {box.width} {box.height + box.depth}"
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}">{paths}</svg>'
    return "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()


def _path(placed: PlacedGlyph) -> str:
    scale = hundredths(placed.size)
    # Fonts measure upwards, and SVG downwards.
    transform = f"translate({placed.x} {-placed.y})scale({scale} -{scale})"
    steps = "".join(
        step.command + " ".join(map(str, step.coordinates)) for step in placed.glyph.outline
    )
    return f'<path transform="{transform}" d="{steps}"/>'
