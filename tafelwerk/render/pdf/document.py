"""A document as PDF."""

import io
from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any

from tafelwerk import assets
from tafelwerk.layout.document import Document
from tafelwerk.render.html.document import render_html
from tafelwerk.render.html.resources import Stylesheet
from tafelwerk.render.pdf import engine

# PDF/A wants dates on attached files, and the same input is to give the same bytes.
_ATTACHMENT_DATE = datetime(2000, 1, 1)
_SOURCE_ENDINGS = (".toml", ".css")


def render_pdf(
    document: Document,
    own: Stylesheet,
    progress: Callable[[str], None] | None,
    accessible: bool = False,
    archived: Mapping[str, bytes] | None = None,
) -> bytes:
    """The PDF, with the user's `own` stylesheet. With `archived`, it is PDF/A-3 and holds those."""
    with engine.running(own.notes, progress):
        fetcher = _make_fetcher(own)
        archive = archived is not None
        files = archived or {}
        options = {
            "pdf_variant": _variant(archive, accessible),
            "pdf_tags": accessible,
            "attachments": [_attachment(name, files[name], fetcher) for name in files],
        }
        typeset = _set_pages(document, own, accessible, fetcher, options)
        if archive and accessible:
            typeset.metadata.xmp_metadata.append((assets.TEMPLATES / "pdfua.xmp").read_bytes())
        content: bytes = typeset.write_pdf(finisher=_label_pages, **options)
        return content


def _variant(archive: bool, accessible: bool) -> str | None:
    if archive:
        return "pdf/a-3a" if accessible else "pdf/a-3u"
    return "pdf/ua-1" if accessible else None


def _set_pages(
    document: Document, own: Stylesheet, accessible: bool, fetcher: Any, options: Mapping[str, Any]
) -> Any:
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    # A user's stylesheet may change any width, and only a real table follows that.
    real_tables = accessible or bool(own.css)

    def typeset(counted: bool) -> Any:
        html = render_html(
            document, paged=True, real_tables=real_tables, tagged=accessible, counted=counted
        )
        text = html.html(html.stylesheet(_font_url), own.css)
        source = weasyprint.HTML(string=text, base_url=own.url, url_fetcher=fetcher)
        return source.render(font_config=fonts, cache=dict(html.blocks), **options)

    # Counting pages sets each page with a reference three times, so the foreseen folios go first.
    if document.likely_page_a_section:
        foreseen = typeset(counted=False)
        if _folios(foreseen) == document.folios:
            return foreseen
    return typeset(counted=True)


def _font_url(file: str) -> str:
    return (assets.FONTS / file).resolve().as_uri()


def _folios(typeset: Any) -> dict[str, int]:
    return {anchor: folio for folio, page in enumerate(typeset.pages, 1) for anchor in page.anchors}


def _attachment(name: str, content: bytes, fetcher: Any) -> Any:
    import weasyprint

    return weasyprint.Attachment(
        file_obj=io.BytesIO(content),
        name=name,
        description=name,
        created=_ATTACHMENT_DATE,
        modified=_ATTACHMENT_DATE,
        relationship="Source" if name.endswith(_SOURCE_ENDINGS) else "Data",
        url_fetcher=fetcher,
    )


def _make_fetcher(own: Stylesheet) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class LocalFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url.lower().startswith("data:"):
                return super().fetch(url)
            content, media_type = own.read(url)
            return URLFetcherResponse(url, content, {"Content-Type": media_type})

    return LocalFetcher(allowed_protocols=["data"], allow_redirects=False)


def _label_pages(_: object, file: Any) -> None:
    """Folios count from the title page, so one range of labels serves."""
    import pydyf

    decimal = pydyf.Dictionary({"S": "/D"})
    file.catalog["PageLabels"] = pydyf.Dictionary({"Nums": pydyf.Array([0, decimal])})
