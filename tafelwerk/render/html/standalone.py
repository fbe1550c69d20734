"""One HTML file that needs nothing else."""

import io
from base64 import b64encode

from fontTools import subset
from fontTools.ttLib import TTFont

from tafelwerk import assets
from tafelwerk.layout.document import Document
from tafelwerk.render.html.document import render_html
from tafelwerk.render.html.resources import Stylesheet
from tafelwerk.render.html.tokens import extract_text

# What the stylesheets and a browser's hyphenation add to the text.
_ADDED_CHARACTERS = "0123456789.,:()-‐–·⁾ "


def render_standalone(document: Document, own: Stylesheet) -> str:
    """The document for a browser, with its fonts and the user's own stylesheet inside."""
    page = render_html(document, paged=False, real_tables=True)
    folio = document.context.phrase("page") + document.context.phrase("of_pages")
    text = extract_text(str(page.body)) + folio + _ADDED_CHARACTERS + own.css
    stylesheet = page.stylesheet(lambda file: _embed_font(file, text))
    return page.html(stylesheet, own.inlined())


def _embed_font(file: str, text: str) -> str:
    """A data URL of the font, cut down to the glyphs of this text."""
    options = subset.Options(layout_features=["kern", "liga"], flavor="woff", hinting=False)
    options.drop_tables += ["MATH", "FFTM"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=text)
    stream = io.BytesIO()
    with TTFont(assets.FONTS / file, recalcTimestamp=False, recalcBBoxes=False, lazy=True) as font:
        subsetter.subset(font)
        subset.save_font(font, stream, options)
    return "data:font/woff;base64," + b64encode(stream.getvalue()).decode()
