"""A document as PDF."""

import io
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from tafelwerk import assets
from tafelwerk.errors import error_at
from tafelwerk.inputs.files.logos import LOGO_SUFFIXES, SVG
from tafelwerk.inputs.values.text import quoted
from tafelwerk.layout.document import Document
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import (
    Argument,
    Message,
    listed,
)
from tafelwerk.render.html.document import LOGO_ADDRESS, render_html
from tafelwerk.render.html.resources import RefusedAddressError, Stylesheet
from tafelwerk.render.pdf import ATTACHMENT_DATE, engine, finishing, internals, tags
from tafelwerk.render.pdf.own_rules import may_change_tables
from tafelwerk.render.pdf.variables import variables_font

_SOURCE_ENDINGS = (".toml", ".css", ".md", *LOGO_SUFFIXES)
_FONT_SCHEME = "font:"  # the bundled fonts' addresses do not depend on where they are installed
_PICTURE_IN_SVG = f"data:{SVG};base64,"
_MOST_CHARACTERS_NAMED = 5
_FOR_ARCHIVE = "html { image-rendering: crisp-edges }"  # PDF/A allows no smoothing


def render_pdf(
    document: Document,
    own: Stylesheet,
    progress: Callable[[Message], None],
    accessible: bool = False,
    archived: Mapping[str, bytes] | None = None,
) -> bytes:
    """The PDF, with the user's `own` stylesheet. With `archived`, it is PDF/A-3 and holds those."""
    job = _PdfJob(document, own, accessible, archived)
    with engine.running(own.notes, progress):
        earlier_notes = len(own.notes)
        try:
            return job.run(system_rules=True)
        except internals.ForeignFont:
            del own.notes[earlier_notes:]
        try:
            return job.run(system_rules=False)
        except internals.ForeignFont as error:
            raise error_at(
                assets.FONTS / error.file,
                Message("Pango does not use this font, and the figures would be wrong in another"),
                Message(
                    "Check that the folder for temporary files can be written, and that your "
                    'stylesheet defines no font named "Tafelwerk …".'
                ),
            ) from None


@dataclass(frozen=True)
class _PdfJob:
    """A document, and the kind of PDF that is wanted of it."""

    document: Document
    own: Stylesheet
    accessible: bool
    archived: Mapping[str, bytes] | None
    breaks_anywhere: bool = False

    def run(self, system_rules: bool) -> bytes:
        """Set and write the pages, with or without the system's rules for choosing fonts."""
        fetcher = _make_fetcher(self.own, self.document.context)
        files = self.archived or {}
        options = {
            "pdf_variant": self._variant,
            "pdf_tags": self.accessible,
            "attachments": [_attachment(name, files[name], fetcher) for name in files],
        }
        with internals.font_configuration(system_rules) as fonts:
            typeset = self._set_within_paper(fonts, fetcher, options)
            internals.check_fonts(typeset, self.document.context.look)
            internals.make_copyable(typeset)
            content: bytes = typeset.write_pdf(finisher=self._finish, **options)
        return content

    @property
    def _archive(self) -> bool:
        return self.archived is not None

    @property
    def _variant(self) -> str | None:
        if self._archive:
            return "pdf/a-3a" if self.accessible else "pdf/a-3u"
        return "pdf/ua-1" if self.accessible else None

    def _set_within_paper(self, fonts: Any, fetcher: Any, options: Mapping[str, Any]) -> Any:
        """The pages, set a second time if figures or words must be broken to fit their lines."""
        typeset = self._set_pages(fonts, fetcher, options)
        if not self.breaks_anywhere and any(internals.find_overruns(typeset)):
            return replace(self, breaks_anywhere=True)._set_within_paper(fonts, fetcher, options)
        if self.breaks_anywhere:
            self._refuse_clipped(typeset)
        return typeset

    def _refuse_clipped(self, typeset: Any) -> None:
        """A stylesheet may mean to clip something, so with one this is only a note."""
        clipped = next((run for run in internals.find_overruns(typeset) if run.is_off_paper), None)
        if not clipped:
            return
        where = {"number": clipped.page, "text": quoted(clipped.text)}
        if self.own.css:
            self.own.notes.append(Message("On page {number}, {text} runs off the paper.", **where))
            return
        raise error_at(
            Argument("paper"),
            Message("on page {number}, {text} would run off the paper", **where),
            Message("Take a wider paper, or fewer decimal places."),
        )

    def _set_pages(self, fonts: Any, fetcher: Any, options: Mapping[str, Any]) -> Any:
        def typeset(counted: bool) -> Any:
            source, images = self._parse(fetcher, counted, real_tables=self.accessible)
            if self._needs_real_tables(source):
                source, images = self._parse(fetcher, counted, real_tables=True)
            pages = source.render(font_config=fonts, cache=images, **options)
            for address, image in images.items():
                if address == LOGO_ADDRESS or address.startswith(_PICTURE_IN_SVG):
                    internals.seal_drawing(image)
            return pages

        if self.document.excerpt:  # most pages that it refers to are not there to be counted
            return typeset(counted=False)
        # Counting sets each page with a reference three times, so the foreseen folios go first.
        if self.document.likely_page_a_section:
            foreseen = typeset(counted=False)
            if _folios(foreseen) == self.document.folios:
                return foreseen
        return typeset(counted=True)

    def _parse(self, fetcher: Any, counted: bool, real_tables: bool) -> tuple[Any, dict[str, Any]]:
        """The document as WeasyPrint has read it, and its blocks as a cache of images."""
        import weasyprint

        html = render_html(
            self.document,
            paged=True,
            real_tables=real_tables,
            tagged=self.accessible,
            counted=counted,
        )
        ours = html.stylesheet(lambda file: _FONT_SCHEME + file)
        if self.breaks_anywhere:
            ours += (assets.STYLES / "crowded.css").read_text("utf-8")
        text = html.html(ours, _FOR_ARCHIVE if self._archive else "", self.own.css)
        source = weasyprint.HTML(string=text, base_url=self.own.url, url_fetcher=fetcher)
        return source, dict(html.blocks)

    def _needs_real_tables(self, source: Any) -> bool:
        if self.accessible or not self.own.css:
            return False
        return may_change_tables(self.own.css, internals.root_element(source))

    def _finish(self, written: Any, file: Any) -> None:
        finishing.label_pages(file)
        finishing.record_command(file, self.document.command)
        if self._variant:
            self._refuse_missing(internals.missing_characters(written))
            finishing.unwrap_fonts(file)
        if self.accessible:
            tags.close_gaps_in_headings(file)
        if self.accessible and self.own.css:
            tags.refuse_untrue_claim(file)
        if self._archive and self.accessible:
            finishing.identify_as_accessible(file)

    def _refuse_missing(self, characters: list[str]) -> None:
        """Both standards forbid the empty box that stands for such a character."""
        if not characters:
            return
        named = [f"{character!r} (U+{ord(character):04X})" for character in characters]
        if len(named) > _MOST_CHARACTERS_NAMED:
            named[_MOST_CHARACTERS_NAMED:] = ["…"]
        standard = "PDF/A" if self._archive else "PDF/UA"
        raise error_at(
            Argument("archive" if self._archive else "accessible"),
            Message(
                "no font has {characters}, and {standard} allows no missing character",
                characters=listed(named),
                standard=standard,
            ),
            Message("Install a font that has what is missing, or change your text."),
        )


def _folios(typeset: Any) -> dict[str, int]:
    return {anchor: folio for folio, page in enumerate(typeset.pages, 1) for anchor in page.anchors}


def _attachment(name: str, content: bytes, fetcher: Any) -> Any:
    import weasyprint

    return weasyprint.Attachment(
        file_obj=io.BytesIO(content),
        name=name,
        description=name,
        created=ATTACHMENT_DATE,
        modified=ATTACHMENT_DATE,
        relationship="Source" if name.endswith(_SOURCE_ENDINGS) else "Data",
        url_fetcher=fetcher,
    )


def _make_fetcher(own: Stylesheet, context: Context) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    bundled = {_FONT_SCHEME + font.name: font for font in assets.FONTS.iterdir()}
    logo = context.letterhead.logo if context.letterhead else None

    class LocalFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url in bundled:
                return URLFetcherResponse(url, bundled[url].read_bytes())
            if url == f"{_FONT_SCHEME}variables":
                return URLFetcherResponse(url, variables_font(context.look.text.italic))
            if logo and url == LOGO_ADDRESS:
                return URLFetcherResponse(url, logo.content, {"Content-Type": logo.media_type})
            if url.lower().startswith("data:"):
                return super().fetch(url)
            if not own.css:  # so it is the logo that asks
                raise RefusedAddressError(Message("a logo may use no other file"))
            content, media_type = own.read(url)
            return URLFetcherResponse(url, content, {"Content-Type": media_type})

    return LocalFetcher(allowed_protocols=["data"], allow_redirects=False)
