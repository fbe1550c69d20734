"""What the public functions return."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from html import escape
from itertools import islice
from os import PathLike
from pathlib import Path

from tafelwerk.api.formats import OutputOptions, as_path, read_format, read_output_options
from tafelwerk.api.rendering import Renderer
from tafelwerk.audience import PYTHON
from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.source import Source
from tafelwerk.inputs.files.access import read_bytes
from tafelwerk.messages import (
    Argument,
    Message,
    Setting,
)
from tafelwerk.render import output
from tafelwerk.render.data.book_csv import chapters_in_csv, make_records
from tafelwerk.render.data.records import (
    Field,
    render_json,
    round_results,
)

_WIDTH_SHOWN = 120
_MOST_LINES_SHOWN = 80
_MOST_ROWS_SHOWN = 20_000  # more would make a notebook slow to open
# The frame keeps the notebook's styles and those of the pages apart.
_FRAME = (
    '<iframe title="Tafelwerk" sandbox srcdoc="{page}" '
    'style="width: 100%; height: 40em; border: 0; resize: vertical"></iframe>'
    # A notebook that is not trusted strips the frame and the style, and so shows the text.
    '<pre class="tafelwerk-text">{text}</pre>'
    "<style>iframe + .tafelwerk-text {{ display: none }}</style>"
)


class Publication:
    """A book, table or schedule whose figures are computed. Its pages are set as it is written."""

    def __init__(self, source: Source, items: Sequence[ComputedChapter]) -> None:
        self._source = source
        self._items = items
        self._renderer = Renderer(source, items)
        self._step_listeners: list[Callable[[Message], None]] = []

    def __repr__(self) -> str:
        lines = self.text(_WIDTH_SHOWN).splitlines()
        if len(lines) > _MOST_LINES_SHOWN:
            lines[_MOST_LINES_SHOWN:] = ["… text() has the rest."]
        return "\n".join(lines) or f"<{type(self).__name__} {self._source.name}>"

    def _repr_html_(self) -> str | None:
        """The pages for a notebook, which shows the text instead if there are too many."""
        lines = make_records(self._items).lines if chapters_in_csv(self._items) else ()
        if any(islice(lines, _MOST_ROWS_SHOWN, None)):
            return None
        return _FRAME.format(page=escape(self._renderer.html().decode()), text=escape(repr(self)))

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know of how the input was read and the output written."""
        return tuple(dict.fromkeys(map(PYTHON.word, notes_of(self))))

    @property
    def inputs(self) -> tuple[Path, ...]:
        """The files that it was made from."""
        return tuple(self._source.reading.inputs)

    def rows(self) -> list[dict[str, Field]]:
        """The lines of the CSV, with rates as `Fraction` and values as `Decimal`."""
        records = self._renderer.records()
        return [dict(zip(records.names, line, strict=True)) for line in records.lines]

    def text(self, width: int | None = None) -> str:
        """As a terminal shows it. With a `width`, wider tables come in parts."""
        return self._renderer.text(width)

    def write(
        self,
        path: str | PathLike[str],
        *,
        booklet: bool = False,
        sheet: str | None = None,
        signature: int | str | None = None,
        archive: bool = False,
        accessible: bool = False,
        press: bool = False,
        appendix: str | int | None = None,
        page: int | str | None = None,
        force: bool = False,
        progress: Callable[[str], None] | None = None,
    ) -> Path:
        """Write a file, which appears whole or not at all, and return its path.

        Args:
            path: Its ending chooses the format: .pdf, .docx, .png, .html, .csv or .xlsx.
            booklet: Impose the pages for folding and stapling.
            sheet: The paper that a booklet is printed on, like "a3".
            signature: Fold a booklet in parts of so many pages.
            archive: Write PDF/A-3, with the figures and the book file inside.
            accessible: Write tagged PDF/UA.
            press: Write a PDF for the print shop, with bleed, crop marks and pure black.
            appendix: Have the pages say "Appendix A" and count A-1, A-2, for "A".
            page: The page that a PNG shows. The first unless given.
            force: Replace the file even if it is write-protected.
            progress: Is called with a short text for each page of a PDF.
        """
        target = as_path(path, "path", Message("For the content without a file, use to_bytes."))
        options = read_output_options(target, locals())
        output.check(target, self.inputs, force)
        output.write(target, self._render(target.suffix.lower()[1:], options, progress))
        return target

    def to_bytes(
        self,
        format: str,
        *,
        booklet: bool = False,
        sheet: str | None = None,
        signature: int | str | None = None,
        archive: bool = False,
        accessible: bool = False,
        press: bool = False,
        appendix: str | int | None = None,
        page: int | str | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> bytes:
        """The content of a file, for a mail, a response or a database.

        Args:
            format: "pdf", "docx", "png", "html", "csv", "xlsx", or "toml" for the book file that
                makes it again.
            booklet: Impose the pages for folding and stapling.
            sheet: The paper that a booklet is printed on, like "a3".
            signature: Fold a booklet in parts of so many pages.
            archive: Write PDF/A-3, with the figures and the book file inside.
            accessible: Write tagged PDF/UA.
            press: Write a PDF for the print shop, with bleed, crop marks and pure black.
            appendix: Have the pages say "Appendix A" and count A-1, A-2, for "A".
            page: The page that a PNG shows. The first unless given.
            progress: Is called with a short text for each page of a PDF.
        """
        name = read_format(format)
        options = read_output_options(name, locals())
        return self._render(name, options, progress)

    @output.needs_temporary_files()
    def _render(
        self, format: str, options: OutputOptions, progress: Callable[[str], None] | None
    ) -> bytes:
        def report(step: Message) -> None:
            if progress:
                progress(PYTHON.word(step))
            for listener in self._step_listeners:
                listener(step)

        renderer = self._renderer.with_options(options)
        match format:
            case "csv":
                return renderer.csv()
            case "xlsx":
                return renderer.xlsx()
            case "html":
                return renderer.html()
            case "docx":
                return renderer.docx()
            case "png":
                return renderer.png(options.page, report)
            case "toml":
                return self._book_file().encode()
        options = options.with_defaults(self._source)
        archived = self._archive_files(renderer) if options.archive else None
        return renderer.pdf(options, report, archived)

    def _book_file(self) -> str:
        return self._source.toml()

    def _archive_files(self, renderer: Renderer) -> dict[str, bytes]:
        return renderer.archive_files()


def notes_of(publication: Publication) -> tuple[Message, ...]:
    """The records behind a publication's notes."""
    return tuple(dict.fromkeys(publication._source.reading.notes))


def follow_steps(publication: Publication, listener: Callable[[Message], None]) -> None:
    """From now on, give the listener the record behind each text of `progress`."""
    publication._step_listeners.append(listener)


class Solution(Publication):
    """A problem that is solved, as `solve` returns it."""

    @property
    def results(self) -> dict[str, Decimal | tuple[Decimal, ...]]:
        """What was sought, by name. Rates are in percent, to ten places; `yields` is a tuple."""
        return round_results(self._problem)

    def json(self) -> str:
        """The givens and the results, with decimals as strings."""
        from tafelwerk.layout.solutions.solution import write_solution

        remarks = write_solution(self._problem, self._renderer.plain_context).remarks
        return render_json(self._problem, remarks)

    @property
    def _problem(self) -> ComputedProblem:
        assert isinstance(self._items[0], ComputedProblem)
        return self._items[0]


class Proof(Publication):
    """A table that is checked, as `verify` returns it. Its `rows()` are the cells that differ."""

    @property
    def checked(self) -> int:
        """How many cells were compared."""
        assert isinstance(self._items[0], ComputedErrata)
        return self._items[0].checked

    @property
    def agrees(self) -> bool:
        """Whether every cell is the exact value, rounded as the table rounds."""
        return not self.rows()

    def _book_file(self) -> str:
        hint = Message(
            "Keep the checked file, or write a PDF with {archive}, which holds it.",
            archive=Setting(Argument("archive")),
        )
        raise error_at(Argument("format"), Message("the check of a table has no book file"), hint)

    def _archive_files(self, renderer: Renderer) -> dict[str, bytes]:
        checked = self.inputs[0]
        return {
            f"checked-{checked.name}": read_bytes(checked, limits.DATA_BYTES),
            "errata.csv": renderer.csv(),
        }
