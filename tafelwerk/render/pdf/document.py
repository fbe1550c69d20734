"""A document as PDF."""

import io
from collections.abc import Callable, Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import Any

from tafelwerk import assets
from tafelwerk.errors import error_at
from tafelwerk.inputs.files.logos import LOGO_SUFFIXES, SVG
from tafelwerk.inputs.values.text import quoted
from tafelwerk.layout.document import Document
from tafelwerk.messages import (
    Argument,
    Message,
    listed,
)
from tafelwerk.render.html.document import LOGO_ADDRESS, render_html
from tafelwerk.render.html.resources import Stylesheet
from tafelwerk.render.pdf import ATTACHMENT_DATE, engine, finishing, internals, press, tags
from tafelwerk.render.pdf.fetching import font_address, make_fetcher
from tafelwerk.render.pdf.own_rules import may_change_tables

_SOURCE_ENDINGS = (".toml", ".css", ".md", *LOGO_SUFFIXES)
_PICTURE_IN_SVG = f"data:{SVG};base64,"
_MOST_CHARACTERS_NAMED = 5
_FOR_ARCHIVE = "html { image-rendering: crisp-edges }"  # PDF/A allows no smoothing
_FOR_PRESS = "@page { bleed: 3mm }"  # for a background that a stylesheet may give
# The folio and the colophon would leave a short page's picture as tall as the paper.
_WITHOUT_FOOT = """@page {
    @bottom-left { content: none !important } @bottom-right { content: none !important }
    @bottom-left-corner { content: none !important }
}"""


@dataclass(frozen=True)
class PdfKind:
    """What a PDF is made for.

    Attributes:
        accessible: Whether it is tagged as PDF/UA.
        archived: The files that it holds, if it is PDF/A-3.
        press: Whether it is for a print shop.
        for_picture: Whether a page of it is to stand in another document's text.
    """

    accessible: bool = False
    archived: Mapping[str, bytes] | None = None
    press: bool = False
    for_picture: bool = False


_PLAIN = PdfKind()


def render_pdf(
    document: Document, own: Stylesheet, progress: Callable[[Message], None], kind: PdfKind = _PLAIN
) -> bytes:
    """The PDF, with the user's `own` stylesheet."""
    job = _PdfJob(document, own, kind)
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
    kind: PdfKind
    breaks_anywhere: bool = False

    def run(self, system_rules: bool) -> bytes:
        """Set and write the pages, with or without the system's rules for choosing fonts."""
        fetcher = make_fetcher(self.own, self.document.context)
        files = self.kind.archived or {}
        options = {
            "pdf_variant": self._variant,
            "pdf_tags": self.kind.accessible,
            "attachments": [_attachment(name, files[name], fetcher) for name in files],
        }
        with internals.font_configuration(system_rules) as fonts:
            typeset = self._set_within_paper(fonts, fetcher, options)
            internals.check_fonts(typeset, self.document.context.look)
            internals.make_copyable(typeset)
            with internals.tagging_rows() if self.kind.accessible else nullcontext():
                content: bytes = typeset.write_pdf(finisher=self._finish, **options)
        return content

    @property
    def _archive(self) -> bool:
        return self.kind.archived is not None

    @property
    def _variant(self) -> str | None:
        if self._archive:
            return "pdf/a-3a" if self.kind.accessible else "pdf/a-3u"
        return "pdf/ua-1" if self.kind.accessible else None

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
        number, text = clipped.page, quoted(clipped.text)
        if self.own.css:
            note = Message("On page {number}, {text} runs off the paper.", number=number, text=text)
            self.own.notes.append(note)
            return
        raise error_at(
            Argument("paper"),
            Message("on page {number}, {text} would run off the paper", number=number, text=text),
            Message("Take a wider paper, or fewer decimal places."),
        )

    def _set_pages(self, fonts: Any, fetcher: Any, options: Mapping[str, Any]) -> Any:
        def typeset(counted: bool) -> Any:
            source, images = self._parse(fetcher, counted, real_tables=False)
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
            tagged=self.kind.accessible,
            counted=counted,
        )
        ours = html.stylesheet(font_address)
        text = html.html(ours, *self._further_rules(), self.own.css)
        source = weasyprint.HTML(string=text, base_url=self.own.url, url_fetcher=fetcher)
        return source, dict(html.blocks)

    def _further_rules(self) -> Iterator[str]:
        """The CSS that this kind of PDF has besides that of the look."""
        if self._archive:
            yield _FOR_ARCHIVE
        if self.kind.press:
            yield _FOR_PRESS
        if self.kind.for_picture and not self.document.context.appendix:
            yield _WITHOUT_FOOT
        if self.breaks_anywhere:
            yield (assets.STYLES / "crowded.css").read_text("utf-8")

    def _needs_real_tables(self, source: Any) -> bool:
        if not self.own.css:
            return False
        return may_change_tables(self.own.css, internals.root_element(source))

    def _finish(self, written: Any, file: Any) -> None:
        finishing.label_pages(file, self.document.context.folio_prefix)
        if self.kind.press:
            press.prepare_for_press(file, internals.find_tabs(written), self.own.notes)
        finishing.record_command(file, self.document.command)
        if self._variant:
            self._refuse_missing(internals.missing_characters(written))
            finishing.unwrap_fonts(file)
        if self.kind.accessible:
            tags.close_gaps_in_headings(file)
        if self.kind.accessible and self.own.css:
            tags.refuse_untrue_claim(file)
        if self._archive and self.kind.accessible:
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
