"""A document's body, its stylesheet, and the HTML file around them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from jinja2 import Template
from markupsafe import Markup

from tafelwerk import assets
from tafelwerk.layout.document import Document
from tafelwerk.render.formulas.alignment import align_on_equals
from tafelwerk.render.formulas.markup import Formulas
from tafelwerk.render.html.environment import template_environment
from tafelwerk.render.html.rows import can_set_rows, set_rows
from tafelwerk.render.pdf.blocks import TaggedRows, TypeBlock, TypeBlocks
from tafelwerk.version import __version__

LOGO_ADDRESS = "logo:"


@dataclass(frozen=True)
class HtmlDocument:
    """A document's body as HTML, with the blocks of type that it names by their addresses.

    The stylesheet is made apart, as its fonts depend on the text.
    """

    document: Document
    paged: bool
    body: Markup
    blocks: Mapping[str, TypeBlock | TaggedRows]

    def stylesheet(self, font_url: Callable[[str], str]) -> str:
        """Our CSS for this look and paper. `font_url` gives the address of a font file."""
        context = self.document.context
        measures = _load_template("page.css", self.document).render(
            doc=self.document,
            look=context.look,
            page=context.page,
            letterhead=context.letterhead,
            phrase=context.phrase,
            font_url=font_url,
            paged=self.paged,
        )
        files = [
            assets.STYLES / "base.css",
            *sorted(assets.STYLES.glob("parts/*.css")),
            assets.STYLES / f"{context.look.name}.css",
        ]
        if not self.paged:
            files.append(assets.STYLES / "screen.css")
        rules = [file.read_text("utf-8") for file in files]
        return "\n".join([measures, *rules])

    def html(self, *stylesheets: str) -> str:
        """The whole file, with these stylesheets in its head."""
        return _load_template("frame.html", self.document).render(
            doc=self.document,
            body=self.body,
            stylesheets=[_escape_css(css) for css in stylesheets if css],
            paged=self.paged,
            version=__version__,
        )


def render_html(
    document: Document, paged: bool, real_tables: bool, tagged: bool = False, counted: bool = False
) -> HtmlDocument:
    """Fill the templates with a document.

    Args:
        document: What is printed.
        paged: Whether the HTML is for WeasyPrint, not for a browser.
        real_tables: Whether each figure gets a cell, not a place in a block of type.
        tagged: Whether the HTML is for a tagged PDF.
        counted: Whether page references are left to WeasyPrint, not taken from the folios.
    """
    context = document.context
    blocks = TypeBlocks(context.look, tagged)
    formulas = Formulas(context, blocks if paged else None)
    body = render_body(
        document,
        inline=formulas.inline,
        display=formulas.display,
        paged=paged,
        real_tables=real_tables,
        tagged=tagged,
        counted=counted,
        can_set_rows=can_set_rows,
        set_rows=partial(set_rows, blocks),
    )
    return HtmlDocument(document, paged, body, blocks.by_address)


def render_body(document: Document, **of_format: object) -> Markup:
    """The templates' HTML. `of_format` says how formulas, tables and page numbers are set."""
    context = document.context
    body = _load_template("book.html", document).render(
        doc=document,
        look=context.look,
        phrase=context.phrase,
        word=context.word,
        logo_address=LOGO_ADDRESS,
        footnotes=[],
        align_on_equals=partial(align_on_equals, look=context.look),
        **of_format,
    )
    return Markup(body)


def _load_template(name: str, document: Document) -> Template:
    return template_environment(document.context.swiss).get_template(name)


def _escape_css(css: str) -> Markup:
    """Inside a style element only `</` can end the CSS, which reads the escaped form the same."""
    return Markup(css.replace("</", "<\\/"))
