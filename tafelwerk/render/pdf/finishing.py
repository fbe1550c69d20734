"""Last changes to the objects of a PDF that WeasyPrint has made, before they are written."""

import io
from collections.abc import Iterator
from typing import Any

import pydyf
from fontTools.ttLib import TTFont

from tafelwerk import assets
from tafelwerk.render.pdf.xmp import XmpPacket


def label_pages(file: Any, prefix: str) -> None:
    """Folios count from the title page, so one range of labels serves."""
    labelling = pydyf.Dictionary({"S": "/D"})
    if prefix:
        labelling["P"] = pydyf.String(prefix)
    file.catalog["PageLabels"] = pydyf.Dictionary({"Nums": pydyf.Array([0, labelling])})


def record_command(file: Any, command: str) -> None:
    """Add the command that makes the document again to its properties."""
    file.info["Command"] = pydyf.String(command)


def unwrap_fonts(file: Any) -> None:
    """Embed name-keyed CFF fonts bare. Wrapped as OpenType, veraPDF misses their glyphs."""
    for stream in _streams(file, "/OpenType"):
        font = TTFont(io.BytesIO(stream.stream[0]), lazy=True)
        if "CFF " not in font:
            continue
        table = font.getTableData("CFF ")
        is_cid_keyed = hasattr(font["CFF "].cff.topDictIndex[0], "ROS")
        if not is_cid_keyed:
            stream.stream = [table]
            stream.extra["Subtype"] = "/CIDFontType0C"


def identify_as_accessible(file: Any) -> None:
    """Add the identification as PDF/UA to the metadata of a PDF/A."""
    identification = XmpPacket((assets.TEMPLATES / "pdfua.xmp").read_bytes())
    for stream in _streams(file, "/XML"):
        packet = XmpPacket(stream.stream[0])
        packet.include(identification)
        stream.stream = [packet.content()]


def _streams(file: Any, subtype: str) -> Iterator[Any]:
    for item in file.objects:
        if isinstance(item, pydyf.Stream) and item.extra.get("Subtype") == subtype:
            yield item
