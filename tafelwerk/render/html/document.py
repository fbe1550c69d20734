"""A document as HTML: for WeasyPrint, or as one file for a browser."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial

from jinja2 import Environment, StrictUndefined, select_autoescape
from markupsafe import Markup, escape

from tafelwerk import assets
from tafelwerk.layout.document import Document
from tafelwerk.layout.factors import grid as spread
from tafelwerk.layout.tables.table import ITALIC, upright
from tafelwerk.render import units
from tafelwerk.render.formulas.markup import Formulas
from tafelwerk.render.html import rows
from tafelwerk.render.html.prose import Loader, finished
from tafelwerk.render.pdf.blocks import TypeBlock, TypeBlocks
from tafelwerk.version import __version__


@dataclass(frozen=True)
class HtmlDocument:
    """The stylesheet is apart, as its fonts depend on the text."""

    document: Document
    paged: bool
    body: Markup
    blocks: Mapping[str, TypeBlock]

    def stylesheet(self, font_url: Callable[[str], str]) -> str:
        context = self.document.context
        measures = _environment(False).get_template("page.css")
        names = ["base", context.look.name, *([] if self.paged else ["screen"])]
        sheets = [(assets.STYLES / f"{name}.css").read_text("utf-8") for name in names]
        return "\n".join(
            [
                measures.render(
                    look=context.look,
                    page=context.page,
                    font_url=font_url,
                    paged=self.paged,
                    loose=self.paged and self.document.colophon_at == "foot",
                ),
                *sheets,
            ]
        )

    def html(self, *stylesheets: str) -> str:
        # Inside a style element only `</` can end the CSS, and CSS reads the escaped form as the same.
        styles = [Markup(css.replace("</", "<\\/")) for css in stylesheets if css]
        template = _environment(False).get_template("frame.html")
        return template.render(
            doc=self.document, body=self.body, styles=styles, paged=self.paged, version=__version__
        )


def render_html(
    document: Document, paged: bool, real_tables: bool, tagged: bool = False, counted: bool = False
) -> HtmlDocument:
    """If `counted`, page references are left to WeasyPrint; if not, they are the document's folios."""
    context = document.context
    blocks = TypeBlocks(context.look)
    formulas = Formulas(context, blocks if paged else None)
    body = (
        _environment(context.swiss)
        .get_template("book.html")
        .render(
            doc=document,
            look=context.look,
            phrase=context.phrase,
            legend=spread.legend(context),
            inline=formulas.inline,
            display=formulas.display,
            paged=paged,
            tagged=tagged,
            counted=counted,
            as_block=lambda fitted: not real_tables and rows.can_set(fitted),
            block=partial(rows.block, blocks),
            footnotes=[],
        )
    )
    return HtmlDocument(document, paged, Markup(body), blocks.by_address)


def _variables(text: str) -> Markup:
    """Our own text, with its mathematical letters in the text face's italic."""
    return Markup(re.sub(ITALIC, lambda match: f"<var>{upright(match[0])}</var>", escape(text)))


@cache
def _environment(swiss: bool) -> Environment:
    environment = Environment(
        loader=Loader(swiss),
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # a template is compiled once and run once
    )
    environment.filters |= {
        "variables": _variables,
        "upright": upright,
        "finished": finished,
        "em": units.ems,
        "pt": units.points,
        "number": units.number,
    }
    return environment
