"""Pages imposed two to a side, for folding and stapling."""

import io
from dataclasses import dataclass
from fractions import Fraction

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ArrayObject, FloatObject, NameObject, PdfObject, TextStringObject

from tafelwerk.calc.rounding import rounded, shortest
from tafelwerk.inputs.values.paper import MM, Paper, read_paper
from tafelwerk.layout.document import Document
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.messages import (
    Argument,
    Message,
    Plural,
    Setting,
    sentences,
)
from tafelwerk.render.pdf.objects import add_stream, dictionary, file_content
from tafelwerk.render.units import number

_PAGES_A_SHEET = 4
_AMERICAN_PAPERS = ("letter", "legal", "5.5x8.5in")
_NEGLIGIBLE_SCALING = Fraction(1, 200)  # A5 is half of A4 to the millimetre only


@dataclass(frozen=True)
class _SheetSide:
    """A side of the sheet, lying on its long edge, and the page that goes on it twice."""

    sheet: Paper
    page: Paper

    @property
    def width(self) -> Fraction:
        return max(self.sheet.width, self.sheet.height)

    @property
    def height(self) -> Fraction:
        return min(self.sheet.width, self.sheet.height)

    @property
    def scale(self) -> Fraction:
        scale = min(self.width / 2 / self.page.width, self.height / self.page.height)
        return Fraction(1) if abs(scale - 1) < _NEGLIGIBLE_SCALING else scale

    def matrices(self) -> list[str]:
        """Where the left and the right page go. Both touch the fold, to keep the inner margins."""
        fold = self.width / 2
        left = fold - self.scale * self.page.width
        bottom = (self.height - self.scale * self.page.height) / 2
        scale = rounded(self.scale, 6)
        return [f"{scale} 0 0 {scale} {number(x)} {number(bottom)}" for x in (left, fold)]


def impose(
    content: bytes,
    document: Document,
    sheet: Paper | None,
    signature: int | None,
    notes: list[Message],
) -> bytes:
    """The PDF as a booklet. `signature` pages are folded together; without it, all are."""
    page = document.context.page.paper
    side = _SheetSide(sheet or _default_sheet(page), page)
    reader = PdfReader(io.BytesIO(content))
    writer = PdfWriter()
    pairs = _pair_pages(len(reader.pages), signature)
    for pair in pairs:
        _add_side(writer, reader, side, pair)

    writer.pdf_header = reader.pdf_header
    writer.add_metadata(dict(reader.metadata or {}))
    language = TextStringObject(reader.root_object["/Lang"])
    preferences = dictionary(
        Duplex=NameObject("/DuplexFlipShortEdge"), PrintScaling=NameObject("/None")
    )
    writer.root_object.update(dictionary(Lang=language, ViewerPreferences=preferences))

    notes.append(_printing_advice(len(pairs) // 2, side.sheet, signature))
    smallest_type = document.smallest_type * side.scale
    if smallest_type < SMALLEST_TYPE:
        notes.append(_note_small_type(smallest_type))
    return file_content(writer)


def _default_sheet(page: Paper) -> Paper:
    is_american = page in map(read_paper, _AMERICAN_PAPERS)
    return read_paper("letter" if is_american else "a4")


def _pair_pages(pages: int, signature: int | None) -> list[tuple[int, int]]:
    """The left and the right page of each side, from 0. Numbers beyond the last page are blanks."""
    padded = pages + -pages % _PAGES_A_SHEET
    folded_together = signature or padded
    pairs = []
    for first in range(0, padded, folded_together):
        count = min(folded_together, padded - first)
        for side in range(count // 2):
            early = first + side
            late = first + count - 1 - side
            is_front = side % 2 == 0
            pairs.append((late, early) if is_front else (early, late))
    return pairs


def _add_side(
    writer: PdfWriter, reader: PdfReader, side: _SheetSide, pair: tuple[int, int]
) -> None:
    blank = writer.add_blank_page(FloatObject(number(side.width)), FloatObject(number(side.height)))
    forms = {}
    drawing = ""
    for index, matrix in zip(pair, side.matrices(), strict=True):
        if index < len(reader.pages):
            forms[f"P{index}"] = _add_form(writer, reader.pages[index])
            drawing += f"q {matrix} cm /P{index} Do Q\n"
    resources = dictionary(XObject=dictionary(**forms))
    blank.update(dictionary(Resources=resources, Contents=add_stream(writer, drawing.encode())))


def _add_form(writer: PdfWriter, page: PageObject) -> PdfObject:
    """Add a page as a drawing. Unlike pypdf's merging, this does not parse its content."""
    contents = page.get_contents()
    return add_stream(
        writer,
        b"" if contents is None else contents.get_data(),
        Type=NameObject("/XObject"),
        Subtype=NameObject("/Form"),
        BBox=ArrayObject(page.mediabox),
        Resources=page.raw_get("/Resources").clone(writer),
    )


def _printing_advice(sheets: int, sheet: Paper, signature: int | None) -> Message:
    printing = Plural(
        "Print on both sides of {count} sheet ({width} × {height} mm) at 100 %, "
        "flipping on the short edge.",
        "Print on both sides of {count} sheets ({width} × {height} mm) at 100 %, "
        "flipping on the short edge.",
        sheets,
        width=rounded(sheet.width / MM, 0),
        height=rounded(sheet.height / MM, 0),
    )
    if signature and signature < _PAGES_A_SHEET * sheets:
        folding: Message = Plural(
            "Fold each sheet by itself, stack the sheets in order and bind them.",
            "Fold the sheets in groups of {count}, stack the groups in order and bind them.",
            signature // _PAGES_A_SHEET,
        )
    else:
        folding = Message("Fold the stack in the middle and staple the fold.")
    return sentences(printing, folding)


def _note_small_type(size: Fraction) -> Message:
    return Message(
        "The booklet shrinks the smallest type to {size} pt, below {limit} pt. "
        "Use {paper} to set the pages for this size, or {sheet} for full size.",
        size=shortest(size, 1),
        limit=SMALLEST_TYPE,
        paper=Setting(Argument("paper"), "a5"),
        sheet=Setting(Argument("sheet"), "a3"),
    )
