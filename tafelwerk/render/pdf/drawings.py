"""An SVG drawing as a PNG picture, for a format that cannot show it."""

from base64 import b64encode
from fractions import Fraction

from tafelwerk.inputs.files.logos import SVG
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import Message
from tafelwerk.render.html.environment import template_environment
from tafelwerk.render.html.resources import Stylesheet
from tafelwerk.render.pdf import engine, internals
from tafelwerk.render.pdf.fetching import font_address, make_fetcher
from tafelwerk.render.pdf.picture import POINTS_A_DOT, draw_ink, encode_png


def draw_svg(
    svg: bytes,
    room: tuple[Fraction, Fraction],
    may_grow: bool,
    context: Context,
    notes: list[Message],
) -> tuple[bytes, Fraction]:
    """The drawing's ink within so many points of width and height, and its width in points."""
    address = f"data:{SVG};base64,{b64encode(svg).decode()}"
    template = template_environment(context.swiss).get_template("word/drawing.html")
    page = template.render(
        look=context.look, font_url=font_address, address=address, room=room, may_grow=may_grow
    )
    with engine.running(notes, lambda _: None), internals.font_configuration(True) as fonts:
        import weasyprint

        source = weasyprint.HTML(string=page, url_fetcher=make_fetcher(Stylesheet(), context))
        images: dict[str, object] = {}
        typeset = source.render(font_config=fonts, cache=images)
        internals.seal_drawing(images.get(address))
        picture = draw_ink(typeset.write_pdf(), 1)
    return encode_png(picture), picture.width * POINTS_A_DOT
