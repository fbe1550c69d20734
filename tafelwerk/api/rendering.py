"""A computed book as the bytes of each format. A renderer is loaded only when it is needed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from tafelwerk.api.formats import OutputOptions
from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.source import Source
from tafelwerk.layout import titles
from tafelwerk.layout.style.context import Context, make_context
from tafelwerk.messages import (
    Argument,
    Message,
    and_list,
    sentences,
)
from tafelwerk.render.data.book_csv import (
    chapters_in_csv,
    csv_groups,
    make_records,
    note_csv,
    render_csv,
)
from tafelwerk.render.data.records import Records

if TYPE_CHECKING:
    from tafelwerk.layout.document import Document
    from tafelwerk.render.html.resources import Stylesheet


@dataclass(frozen=True)
class Renderer:
    """Renders one book. What the user should know of a format goes to the book's notes."""

    source: Source
    items: Sequence[ComputedChapter]

    def with_options(self, options: OutputOptions) -> "Renderer":
        """The renderer of the book with these options in its command, and with their appendix."""
        source = replace(self.source, command=self.source.command.with_keys(options.given))
        if options.appendix:
            source = source.with_appendix(options.appendix)
        return replace(self, source=source)

    @cached_property
    def plain_context(self) -> Context:
        """The context of everything but pages."""
        return make_context(self.source, typeset=False)

    def text(self, width: int | None) -> str:
        """The book as a terminal shows it."""
        from tafelwerk.render.terminal import render_text

        self._note_letterhead()
        return render_text(self._titled(), self.plain_context, width)

    def csv(self) -> bytes:
        """The figures that one set of columns can hold."""
        self._note_letterhead()
        first = self._first_if_some_are_left_out()
        if isinstance(first, ComputedTable):
            self._notes.append(_note_on_rest(Message("The CSV holds only the tables.")))
        elif first:
            kept = Message("The CSV holds only the first chapter's figures.")
            self._notes.append(_note_on_rest(kept))
        self._notes.extend(note_csv(self.items, self.plain_context))
        return render_csv(self.items).encode()

    def records(self) -> Records:
        """The lines of that CSV."""
        first = self._first_if_some_are_left_out()
        if isinstance(first, ComputedTable):
            self._notes.append(_note_on_rest(Message("rows() gives only the tables.")))
        elif first:
            kept = Message("rows() gives only the first chapter's figures.")
            self._notes.append(_note_on_rest(kept))
        return make_records(self.items)

    def _first_if_some_are_left_out(self) -> ComputedChapter | None:
        """The first chapter of the CSV, unless that holds all the book's figures."""
        in_csv = chapters_in_csv(self.items)
        return in_csv[0] if len(in_csv) < sum(map(len, csv_groups(self.items))) else None

    def xlsx(self) -> bytes:
        """The figures of every chapter."""
        from tafelwerk.render.data.workbook import render_workbook

        self._note_letterhead()
        colophon = titles.workbook_colophon(self.source, self.plain_context)
        return render_workbook(self._titled(), self.plain_context, colophon, self._notes)

    def html(self) -> bytes:
        """The pages as one file for a browser."""
        from tafelwerk.render.html.standalone import render_standalone

        return render_standalone(self.document(), self._stylesheet()).encode()

    def pdf(
        self,
        options: OutputOptions,
        progress: Callable[[Message], None],
        archived: Mapping[str, bytes] | None,
    ) -> bytes:
        """The pages, with the `archived` files inside if there are any."""
        from tafelwerk.render.pdf.document import PdfKind, render_pdf

        document = self.document()
        kind = PdfKind(options.accessible, archived, options.press)
        content = render_pdf(document, self._stylesheet(), progress, kind)
        if not options.booklet:
            return content
        from tafelwerk.render.pdf.booklet import impose

        return impose(content, document, options.sheet, options.signature, self._notes)

    def plain_pdf(self, document: "Document", progress: Callable[[Message], None]) -> bytes:
        """The pages of this book's document, as a PDF without any option."""
        from tafelwerk.render.pdf.document import render_pdf

        return render_pdf(document, self._stylesheet(), progress)

    def draft_pdf(self, excerpt: "Document") -> bytes:
        """The pages of an excerpt. It leaves no notes, such as those on its dead links."""
        from tafelwerk.render.pdf.document import render_pdf

        return render_pdf(excerpt, replace(self._stylesheet(), notes=[]), lambda _: None)

    def docx(self) -> bytes:
        """The pages for Word."""
        from tafelwerk.render.docx.document import render_docx

        if self.source.css:
            self._notes.append(Message("A Word file has its own styles, and not the stylesheet."))
        return render_docx(self.document(), self._notes)

    def png(self, page: int | None, progress: Callable[[Message], None]) -> bytes:
        """One page as a picture."""
        from tafelwerk.render.pdf.document import PdfKind, render_pdf
        from tafelwerk.render.pdf.picture import render_png

        kind = PdfKind(for_picture=True)
        pages = render_pdf(self.document(), self._stylesheet(), progress, kind)
        return render_png(pages, page, self._notes)

    def archive_files(self) -> dict[str, bytes]:
        """The figures of every chapter, and the files that make the book again."""
        name = titles.file_name(self.source)
        texts = {f"{name}.toml": self.source.toml()}
        for number, group in enumerate(csv_groups(self.items), 1):
            texts[f"{name}-{number}.csv" if number > 1 else f"{name}.csv"] = render_csv(group)
        if self.source.book.stylesheet:
            texts[self.source.book.stylesheet.name] = self.source.css
        files = {file: text.encode() for file, text in texts.items()}
        for item in self.source.chapters:
            files |= item.page.files if item.page else {}
        for picture in filter(None, (self.source.book.logo, self.source.book.cover_picture)):
            files[picture.name] = picture.content
        return dict(sorted(files.items()))

    @property
    def _notes(self) -> list[Message]:
        return self.source.reading.notes

    def _titled(self) -> list[tuple[str, ComputedChapter]]:
        context = self.plain_context
        return [(titles.chapter_title(item, self.source, context), item) for item in self.items]

    def _note_letterhead(self) -> None:
        """Defaults are meant for all that a firm makes, so they get no note."""
        book = self.source.book
        given = [
            Argument(key)
            for key in ("logo", "header", "footer", "appendix")
            if getattr(book, key) and key not in self.source.defaults.book
        ]
        if given:
            self._notes.append(
                Message(
                    "This format has no pages for {letterhead}.",
                    letterhead=and_list(given),
                )
            )

    def document(self) -> "Document":
        """The pages before they are set."""
        from tafelwerk.layout.assembly import assemble

        return assemble(self.source, self.items, make_context(self.source))

    def _stylesheet(self) -> "Stylesheet":
        from tafelwerk.render.html.resources import Stylesheet

        source = self.source
        return Stylesheet(source.css, source.book.stylesheet, source.reading.folder, self._notes)


def _note_on_rest(kept: Message) -> Message:
    """That one set of columns does not hold all the book's figures, and what does."""
    others = Message("XLSX holds every chapter, and {only} selects one.", only=Argument("only"))
    return sentences(kept, others)
