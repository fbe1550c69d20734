"""Short ways to make the XML of a Word file."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, TypeAlias

from docx.oxml.ns import nsmap
from docx.oxml.parser import oxml_parser

from tafelwerk.layout.tables.table import ITALIC, upright

Xml: TypeAlias = Any  # an element of lxml

TWIPS = 20  # in a point
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_KEEP_SPACES = "{http://www.w3.org/XML/1998/namespace}space"
_VARIABLES = re.compile(f"({ITALIC.pattern})")


def w(tag: str, *children: Xml | None, **attributes: object) -> Xml:
    """An element of Word's text. Children that are None are left out."""
    return _element("w", tag, children, attributes)


def m(tag: str, *children: Xml | None, **attributes: object) -> Xml:
    """An element of Word's equations."""
    return _element("m", tag, children, attributes)


def _element(
    prefix: str, tag: str, children: Iterable[Xml | None], attributes: dict[str, object]
) -> Xml:
    namespace = nsmap[prefix]
    named = {f"{{{namespace}}}{name}": str(value) for name, value in attributes.items()}
    element = oxml_parser.makeelement(f"{{{namespace}}}{tag}", named, {prefix: namespace})
    element.extend(child for child in children if child is not None)
    return element


def with_text(element: Xml, text: str) -> Xml:
    """The element with this text in it, and all the text's spaces."""
    element.text = storable(text)
    if text != text.strip():
        element.set(_KEEP_SPACES, "preserve")
    return element


def storable(text: str) -> str:
    """The text with a stand-in for each character that XML cannot hold."""
    return _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def twips(points: Fraction | int) -> int:
    """A length in Word's unit."""
    return round(points * TWIPS)


def runs(text: str, style: str = "", *formats: str) -> list[Xml]:
    """Text in a character style, with formats like "b". Mathematical letters become italic ones."""
    found = []
    for index, piece in enumerate(_VARIABLES.split(text)):
        is_variable = index % 2
        if piece:
            properties = _run_properties(style, {*formats, "i"} if is_variable else set(formats))
            found.append(w("r", properties, *_lines(upright(piece))))
    return found


def _run_properties(style: str, formats: set[str]) -> Xml | None:
    properties = [w("rStyle", val=style)] if style else []
    properties += [w(name) for name in ("b", "i") if name in formats]
    properties += [w("vertAlign", val=name) for name in formats & {"subscript", "superscript"}][:1]
    return w("rPr", *properties) if properties else None


def _lines(text: str) -> Iterable[Xml]:
    for index, line in enumerate(text.split("\n")):
        if index:
            yield w("br")
        if line:
            yield with_text(w("t"), line)


def paragraph(style: str, content: Iterable[Xml] = (), *properties: Xml | None) -> Xml:
    """A paragraph in a style. Further properties must come in the order of Word's schema."""
    return w("p", w("pPr", w("pStyle", val=style), *properties), *content)


def field(instruction: str, shown: str, is_stale: bool = False) -> Xml:
    """A field, which has the text `shown` until Word works it out. It does so at once if stale."""
    element = w("fldSimple", *runs(shown), instr=instruction)
    if is_stale:
        element.set(f"{{{nsmap['w']}}}dirty", "true")
    return element


def table(style: str, widths: Iterable[int], rows: Iterable[Xml], align: str = "left") -> Xml:
    """A table whose columns have these widths."""
    columns = list(widths)
    properties = w(
        "tblPr",
        w("tblStyle", val=style),
        w("tblW", w=sum(columns), type="dxa"),
        w("jc", val=align),
        w("tblLayout", type="fixed"),
    )
    return w("tbl", properties, w("tblGrid", *(w("gridCol", w=each) for each in columns)), *rows)


def table_row(cells: Iterable[Xml], is_head: bool = False) -> Xml:
    """A row that is not split between pages. Heads are repeated on each."""
    return w("tr", w("trPr", w("cantSplit"), w("tblHeader") if is_head else None), *cells)


def table_cell(
    content: Iterable[Xml],
    width: int,
    across: int = 1,
    rules: Iterable[Xml] = (),
    merge: str = "",
    align: str = "",
) -> Xml:
    """A cell over some columns. `merge` is "restart" or "continue" in one over several rows."""
    borders = list(rules)
    properties = w(
        "tcPr",
        w("tcW", w=width, type="dxa"),
        w("gridSpan", val=across) if across > 1 else None,
        w("vMerge", val=merge) if merge else None,
        w("tcBorders", *borders) if borders else None,
        w("vAlign", val=align) if align else None,
    )
    return w("tc", properties, *content)


def rule(side: str, eighths: int, kind: str = "single") -> Xml:
    """A cell's rule, so many eighths of a point thick. The order is top, left, bottom, right."""
    return w(side, val=kind, sz=eighths, space=0, color="auto")
