"""The tags of rows that were drawn as one block: an element for each row and each cell."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import pydyf


class DrawnCell(NamedTuple):
    """A cell that has been drawn, with the number of its text on the page unless it is empty."""

    is_head: bool
    mark: int | None


MarkedRows: TypeAlias = Sequence[Sequence[DrawnCell]]


class _Written(pydyf.Object):  # type: ignore[misc]
    """An object that is text from the start. A dictionary would take several times the memory."""

    data = b""


class RowTagger:
    """Adds the elements of some rows to a file, below the `parent` element."""

    def __init__(self, file: Any, page_index: int, parent: Any, rows: MarkedRows) -> None:
        self._file = file
        self._page: bytes = file.page_references[page_index]
        self._parent = parent
        self._rows = rows
        self.elements = [self._add_object() for _ in rows]

    def add_cells(self, heads: Mapping[int, Sequence[Any]]) -> Iterator[tuple[int, bytes]]:
        """Fill the rows, and give each mark with its element. `heads` names those of a column."""
        above = {column: b"".join(name.data for name in names) for column, names in heads.items()}
        for element, row in zip(self.elements, self._rows, strict=True):
            references = []
            for cell, reference in self._write_cells(row, element.reference, above):
                references.append(reference)
                if cell.mark is not None:
                    yield cell.mark, reference
            element.data = self._write(b"TR", self._parent.reference, b" ".join(references))

    def _write_cells(
        self, row: Sequence[DrawnCell], parent: bytes, above: Mapping[int, bytes]
    ) -> Iterator[tuple[DrawnCell, bytes]]:
        """A figure is tied to the heads above it, and to the nearest stubs at its left."""
        stubs = b""
        for column, cell in enumerate(row):
            element = self._add_object()
            content = b"" if cell.mark is None else b"%d" % cell.mark
            if cell.is_head:
                name = b"(%d)" % element.number
                follows_stub = column and row[column - 1].is_head
                stubs = stubs + name if follows_stub else name
                entries = b"/ID%s/A<</O/Table/Scope/Row>>" % name
                element.data = self._write(b"TH", parent, content, entries)
            else:
                entries = b"/A<</O/Table/Headers[%s%s]>>" % (stubs, above.get(column, b""))
                element.data = self._write(b"TD", parent, content, entries)
            yield cell, element.reference

    def _write(self, tag: bytes, parent: bytes, kids: bytes, entries: bytes = b"") -> bytes:
        form = b"<</S/%s/P %s/Pg %s/K[%s]%s>>"
        return form % (tag, parent, self._page, kids, entries)

    def _add_object(self) -> _Written:
        added = _Written()
        self._file.add_object(added)
        return added
