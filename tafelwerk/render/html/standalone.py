"""One HTML file that needs nothing else."""

import io
import re
from base64 import b64encode
from html import unescape

from fontTools import subset
from fontTools.ttLib import TTFont

from tafelwerk import assets
from tafelwerk.layout.document import Document
from tafelwerk.render.html import document as html
from tafelwerk.render.html.resources import Stylesheet

# What the stylesheets and a browser's hyphenation add to the text.
_ADDED = "0123456789.,:()-‐–·⁾ "


def render_standalone(document: Document, own: Stylesheet) -> str:
    page = html.render_html(document, paged=False, real_tables=True)
    text = unescape(re.sub("<[^>]*>", "", page.body)) + _ADDED + own.css
    return page.html(page.stylesheet(lambda file: _font_url(file, text)), own.inlined())


def _font_url(file: str, text: str) -> str:
    options = subset.Options(layout_features=["kern", "liga"], flavor="woff", hinting=False)
    options.drop_tables += ["MATH", "FFTM"]
    subsetter, stream = subset.Subsetter(options), io.BytesIO()
    subsetter.populate(text=text)
    with TTFont(assets.FONTS / file, recalcTimestamp=False, recalcBBoxes=False, lazy=True) as font:
        subsetter.subset(font)
        subset.save_font(font, stream, options)
    return "data:font/woff;base64," + b64encode(stream.getvalue()).decode()
