"""What the public functions return."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from os import PathLike
from pathlib import Path

from tafelwerk.api.formats import validate_pdf_options
from tafelwerk.api.rendering import Renderer
from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.source import Source
from tafelwerk.inputs.files import read_bytes
from tafelwerk.render import output
from tafelwerk.render.data.records import Field, make_records, render_json, round_results


class Publication:
    """A book, table or schedule whose figures are computed. Its pages are set as it is written."""

    def __init__(self, source: Source, items: Sequence[ComputedChapter]) -> None:
        self._source = source
        self._items = items
        self._renderer = Renderer(source, items)

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know of how the input was read and the output written."""
        return tuple(dict.fromkeys(self._source.reading.notes))

    @property
    def inputs(self) -> tuple[Path, ...]:
        """The files that it was made from."""
        return tuple(self._source.reading.inputs)

    def rows(self) -> list[dict[str, Field]]:
        """The lines of the CSV, with rates as `Fraction` and values as `Decimal`."""
        records = make_records(self._items)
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
        force: bool = False,
        progress: Callable[[str], None] | None = None,
    ) -> Path:
        """Write a file, which appears whole or not at all, and return its path.

        Args:
            path: Its ending chooses the format: .pdf, .html, .csv or .xlsx.
            booklet: Impose the pages for folding and stapling.
            sheet: The paper that a booklet is printed on, like "a3".
            signature: Fold a booklet in parts of so many pages.
            archive: Write PDF/A-3, with the figures and the book file inside.
            accessible: Write tagged PDF/UA.
            force: Replace the file even if it is write-protected.
            progress: Is called with a short text for each page of a PDF.
        """
        target = Path(path)
        options = validate_pdf_options(target, booklet, sheet, signature, archive, accessible)
        output.check(target, self.inputs, force)
        match target.suffix.lower():
            case ".csv":
                content = self._renderer.csv()
            case ".xlsx":
                content = self._renderer.xlsx()
            case ".html":
                content = self._renderer.html()
            case _:
                archived = self._archive_files() if options.archive else None
                content = self._renderer.pdf(options, progress, archived)
        output.write(target, content)
        return target

    def _archive_files(self) -> dict[str, bytes]:
        return self._renderer.archive_files()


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
        return self._items[0].checked or 0

    @property
    def agrees(self) -> bool:
        """Whether every cell is the exact value, rounded half-up."""
        return not self.rows()

    def _archive_files(self) -> dict[str, bytes]:
        checked = self.inputs[0]
        return {
            f"checked-{checked.name}": read_bytes(checked, limits.DATA_BYTES),
            "errata.csv": self._renderer.csv(),
        }
