"""A computed book, ready to be written in any format."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from tafelwerk.api.formats import PdfOptions, validate_pdf_options
from tafelwerk.compute.chapters import (
    ComputedChapter,
    ComputedErrata,
    ComputedProblem,
    ComputedProse,
    ComputedTable,
)
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.source import Source
from tafelwerk.inputs.files import read_bytes
from tafelwerk.layout import titles
from tafelwerk.layout.style.context import Context, make_context
from tafelwerk.render import output
from tafelwerk.render.data import records

if TYPE_CHECKING:
    from tafelwerk.layout.document import Document
    from tafelwerk.render.html.resources import Stylesheet


class Publication:
    """What `build`, `table` and `schedule` return. Its figures are computed; its pages are set when it is written."""

    def __init__(self, source: Source, items: Sequence[ComputedChapter]) -> None:
        self._source, self._items, self._notes = source, items, source.reading.notes

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know of how the input was read and the output written."""
        return tuple(dict.fromkeys(self._notes))

    @property
    def inputs(self) -> tuple[Path, ...]:
        """The files that it was made from."""
        return tuple(self._source.reading.inputs)

    def rows(self) -> list[dict[str, records.Field]]:
        """The lines of the CSV, with rates as `Fraction` and values as `Decimal`."""
        names, lines = records.records(self._items)
        return [dict(zip(names, line, strict=True)) for line in lines]

    def text(self, width: int | None = None) -> str:
        """As a terminal shows it. With a `width`, wider tables come in parts."""
        from tafelwerk.render import terminal

        return terminal.text(self._titled(), self._plain, width)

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
        """Write a .pdf, .html, .csv or .xlsx file, by its ending. It appears whole or not at all."""
        target = Path(path)
        options = validate_pdf_options(target, booklet, sheet, signature, archive, accessible)
        output.check(target, self.inputs, force)
        match target.suffix.lower():
            case ".csv":
                content = self._csv()
            case ".xlsx":
                content = self._xlsx()
            case ".html":
                content = self._html()
            case _:
                content = self._pdf(options, progress)
        output.write(target, content)
        return target

    @cached_property
    def _plain(self) -> Context:
        """The context for everything but pages."""
        return make_context(self._source, typeset=False)

    def _titled(self) -> list[tuple[str, ComputedChapter]]:
        return [(titles.title(item, self._source, self._plain), item) for item in self._items]

    def _command(self, suffix: str, flags: str = "") -> str:
        source = self._source
        named = suffix != "pdf" or not source.origin.file
        return " ".join(
            filter(None, [source.command, flags, f"-o {titles.file_name(source)}.{suffix}" * named])
        )

    def _document(self, suffix: str, flags: str = "") -> "Document":
        from tafelwerk.layout.assembly import assemble

        source = replace(self._source, command=self._command(suffix, flags))
        return assemble(source, self._items, make_context(source))

    def _stylesheet(self) -> "Stylesheet":
        from tafelwerk.render.html.resources import Stylesheet

        source = self._source
        return Stylesheet(source.css, source.book.stylesheet, source.reading.folder, self._notes)

    def _csv(self) -> bytes:
        figures = [
            item for item in self._items if not isinstance(item, ComputedProse | ComputedErrata)
        ]
        if len(records.chosen(self._items)) < len(figures):
            kept = (
                "the tables"
                if any(isinstance(item, ComputedTable) for item in figures)
                else "the first chapter's figures"
            )
            self._notes.append(
                f"The CSV holds only {kept}. XLSX holds every chapter, and --only selects one."
            )
        return records.as_csv(self._items).encode()

    def _xlsx(self) -> bytes:
        from tafelwerk.render.data.workbook import workbook

        colophon = f"{titles.colophon(self._plain)} {self._command('xlsx')}"
        return workbook(self._titled(), self._plain, colophon, self._notes)

    def _html(self) -> bytes:
        from tafelwerk.render.html.standalone import render_standalone

        return render_standalone(self._document("html"), self._stylesheet()).encode()

    def _pdf(self, options: PdfOptions, progress: Callable[[str], None] | None) -> bytes:
        from tafelwerk.render.pdf.document import render_pdf

        document = self._document("pdf", options.flags)
        archived = self._archived() if options.archive else None
        content = render_pdf(document, self._stylesheet(), progress, options.accessible, archived)
        if not options.booklet:
            return content
        from tafelwerk.render.pdf.booklet import impose

        return impose(content, document, options.sheet, options.signature, self._notes)

    def _archived(self) -> dict[str, bytes]:
        """The figures of every chapter, and the files that make the book again."""
        source, name = self._source, titles.file_name(self._source)
        groups: list[list[ComputedChapter]] = [
            [item for item in self._items if isinstance(item, ComputedTable)]
        ]
        groups += [
            [item]
            for item in self._items
            if not isinstance(item, ComputedTable | ComputedProse | ComputedErrata)
        ]
        files = {
            f"{name}{f'-{k}' * (k > 1)}.csv": records.as_csv(group)
            for k, group in enumerate(filter(None, groups), 1)
        }
        files[f"{name}.toml"] = source.toml()
        if source.book.stylesheet:
            files[source.book.stylesheet.name] = source.css
        return {file: text.encode() for file, text in sorted(files.items())}


class Solution(Publication):
    """What `solve` returns."""

    @property
    def _answer(self) -> ComputedProblem:
        assert isinstance(self._items[0], ComputedProblem)
        return self._items[0]

    @property
    def results(self) -> dict[str, Decimal | tuple[Decimal, ...]]:
        """What was sought, by name. Rates are in percent, to ten places; `yields` is a tuple."""
        return records.results(self._answer)

    def json(self) -> str:
        """The givens and the results, with decimals as strings."""
        from tafelwerk.layout.solutions import solution

        worked = solution(self._answer, self._plain)
        return records.as_json(self._answer, worked.remarks)


class Proof(Publication):
    """What `verify` returns. Its `rows()` are the cells that differ."""

    @property
    def checked(self) -> int:
        """How many cells were compared."""
        assert isinstance(self._items[0], ComputedErrata)
        return self._items[0].checked or 0

    @property
    def agrees(self) -> bool:
        """Whether every cell is the exact value, rounded half-up."""
        return not self.rows()

    def _archived(self) -> dict[str, bytes]:
        checked = self.inputs[0]
        return {
            f"checked-{checked.name}": read_bytes(checked, limits.DATA_BYTES),
            "errata.csv": self._csv(),
        }
