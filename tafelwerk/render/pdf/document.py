"""A document as PDF."""

import io
from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any

from tafelwerk import assets
from tafelwerk.layout.document import Document
from tafelwerk.render.html import document as html
from tafelwerk.render.html.resources import Stylesheet
from tafelwerk.render.pdf import engine

# PDF/A wants dates on attached files, and the same input is to give the same bytes.
_DATE = datetime(2000, 1, 1)
_VARIANTS = {(True, False): "pdf/a-3u", (False, True): "pdf/ua-1", (True, True): "pdf/a-3a"}


def render_pdf(
    document: Document,
    own: Stylesheet,
    progress: Callable[[str], None] | None,
    accessible: bool = False,
    archived: Mapping[str, bytes] | None = None,
) -> bytes:
    """With `archived`, the PDF is PDF/A-3 and holds these files."""
    with engine.running(own.notes, progress):
        import weasyprint
        from weasyprint.text.fonts import FontConfiguration

        fetcher, fonts = _fetcher(own), FontConfiguration()
        options: dict[str, Any] = {
            "pdf_variant": _VARIANTS.get((archived is not None, accessible)),
            "pdf_tags": accessible,
            "attachments": [
                weasyprint.Attachment(
                    file_obj=io.BytesIO(content),
                    name=name,
                    description=name,
                    created=_DATE,
                    modified=_DATE,
                    relationship="Source" if name.endswith((".toml", ".css")) else "Data",
                    url_fetcher=fetcher,
                )
                for name, content in (archived or {}).items()
            ],
        }
        # A user's stylesheet may change any width, and only a real table follows that.
        real_tables = accessible or bool(own.css)
        # Counting pages for the references sets each page that has one three times, so the foreseen ones go first.
        for counted in (False, True) if document.likely_page_a_section else (True,):
            page = html.render_html(
                document, paged=True, real_tables=real_tables, tagged=accessible, counted=counted
            )
            css = page.stylesheet(lambda file: (assets.FONTS / file).resolve().as_uri())
            source = weasyprint.HTML(
                string=page.html(css, own.css), base_url=own.url, url_fetcher=fetcher
            )
            pages = source.render(font_config=fonts, cache=dict(page.blocks), **options)
            folios = {
                anchor: folio
                for folio, found in enumerate(pages.pages, 1)
                for anchor in found.anchors
            }
            if folios == document.folios:
                break
        if accessible and archived is not None:
            pages.metadata.xmp_metadata.append((assets.TEMPLATES / "pdfua.xmp").read_bytes())
        content: bytes = pages.write_pdf(finisher=_label_pages, **options)
        return content


def _fetcher(own: Stylesheet) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class Fetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url[:5].lower() == "data:":
                return super().fetch(url)
            content, kind = own.read(url)
            return URLFetcherResponse(url, content, {"Content-Type": kind})

    return Fetcher(allowed_protocols=["data"], allow_redirects=False)


def _label_pages(_: object, file: Any) -> None:
    """Folios count from the title page, so one range of labels serves."""
    import pydyf

    file.catalog["PageLabels"] = pydyf.Dictionary(
        {"Nums": pydyf.Array([0, pydyf.Dictionary({"S": "/D"})])}
    )
