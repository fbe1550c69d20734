"""Pages imposed two to a side, for folding and stapling."""

import io
from fractions import Fraction

from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    PdfObject,
    TextStringObject,
)

from tafelwerk.calc.rounding import rounded, shortest
from tafelwerk.inputs.values.paper import MM, Paper, read_paper
from tafelwerk.layout.document import Document
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.render.units import number


def sides(pages: int, signature: int | None) -> list[tuple[int, int]]:
    """The left and the right page of each side, from 0. Numbers beyond the last page are blanks."""
    padded = pages + -pages % 4
    order = []
    for first in range(0, padded, signature or padded):
        last = min(first + (signature or padded), padded) - 1
        for k in range((last - first + 1) // 2):
            order.append((first + k, last - k) if k % 2 else (last - k, first + k))
    return order


def impose(
    content: bytes, document: Document, sheet: Paper | None, signature: int | None, notes: list[str]
) -> bytes:
    """`signature` is the number of pages folded together; without it, all are."""
    page = document.context.page.paper
    american = page in (read_paper("letter"), read_paper("legal"), read_paper("5.5x8.5in"))
    sheet = sheet or read_paper("letter" if american else "a4")
    height, width = sorted((sheet.width, sheet.height))
    scale = min(width / 2 / page.width, height / page.height)
    scale = (
        Fraction(1) if abs(scale - 1) < Fraction(1, 200) else scale
    )  # A5 is half of A4 to the millimetre only
    reader, writer = PdfReader(io.BytesIO(content)), PdfWriter()
    order = sides(len(reader.pages), signature)
    for pair in order:
        side, forms, drawing = (
            writer.add_blank_page(FloatObject(number(width)), FloatObject(number(height))),
            {},
            "",
        )
        # Both pages touch the fold, so that the inner margins stay as designed.
        for x, index in zip((width / 2 - scale * page.width, width / 2), pair, strict=True):
            if index < len(reader.pages):
                forms[f"P{index}"] = _form(reader, index, writer)
                size, y = rounded(scale, 6), number((height - scale * page.height) / 2)
                drawing += f"q {size} 0 0 {size} {number(x)} {y} cm /P{index} Do Q\n"
        side.update(
            _named(
                Resources=_named(XObject=_named(**forms)),
                Contents=_stream(drawing.encode(), writer),
            )
        )
    writer.pdf_header = reader.pdf_header
    writer.add_metadata(dict(reader.metadata or {}))
    preferences = _named(
        Duplex=NameObject("/DuplexFlipShortEdge"), PrintScaling=NameObject("/None")
    )
    writer.root_object.update(
        _named(Lang=TextStringObject(reader.root_object["/Lang"]), ViewerPreferences=preferences)
    )
    writer.write(result := io.BytesIO())
    notes += _advice(len(order) // 2, sheet, signature, document.smallest_type * scale)
    return result.getvalue()


def _named(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def _stream(data: bytes, writer: PdfWriter, **entries: PdfObject) -> PdfObject:
    stream = DecodedStreamObject()
    stream.set_data(data)
    stream.update(_named(**entries))
    return writer._add_object(stream.flate_encode())  # pypdf has no public way to add an object


def _form(reader: PdfReader, index: int, writer: PdfWriter) -> PdfObject:
    """A page as a drawing. Unlike pypdf's merging, this does not parse its content."""
    page = reader.pages[index]
    contents = page.get_contents()
    return _stream(
        b"" if contents is None else contents.get_data(),
        writer,
        Type=NameObject("/XObject"),
        Subtype=NameObject("/Form"),
        BBox=ArrayObject(page.mediabox),
        Resources=page.raw_get("/Resources").clone(writer),
    )


def _advice(sheets: int, sheet: Paper, signature: int | None, smallest: Fraction) -> list[str]:
    size = " × ".join(str(rounded(side / MM, 0)) for side in (sheet.width, sheet.height))
    fold = "Fold the stack in the middle and staple the fold."
    if signature and signature < 4 * sheets:
        fold = f"Fold the sheets in groups of {signature // 4}, stack the groups in order and bind them."
    paper_used = f"{sheets} sheet{'s' * (sheets > 1)} ({size} mm)"
    advice = [f"Print on both sides of {paper_used} at 100 %, flipping on the short edge. {fold}"]
    if smallest < SMALLEST_TYPE:
        advice.append(
            f"The booklet shrinks the smallest type to {shortest(smallest, 1)} pt, below 7 pt. "
            "Use --paper a5 to set the pages for this size, or --sheet a3 for full size."
        )
    return advice
