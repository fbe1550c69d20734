"""The blocks of the templates as Word's paragraphs and tables, each in a named style."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, groupby
from typing import Any

from docx.oxml.ns import qn

from tafelwerk.render.docx import lists, markup
from tafelwerk.render.docx.equations import write_equation
from tafelwerk.render.docx.figures import THICK, THIN, write_figures
from tafelwerk.render.docx.lists import Numbering
from tafelwerk.render.docx.markup import Xml, m, paragraph, rule, table_cell, twips, w
from tafelwerk.render.docx.outline import SVG, Html, Outline, classes
from tafelwerk.render.docx.pictures import Pictures
from tafelwerk.render.docx.small_tables import SmallTables
from tafelwerk.render.docx.text import Inline, TextWriter, bookmark_name, contents_of

_HEADINGS = ("h1", "h2", "h3", "h4")
_BLOCKS = {
    *_HEADINGS,
    *("section", "header", "div", "p", "figure", "figcaption"),
    *("table", "ul", "ol", "dl", SVG),
}
_LEFT_OUT = {"furniture", "logo"}  # the letterhead has the logo
# A class gives its style to all the paragraphs within its element.
_STYLES = {
    "title": "Title",
    "subtitle": "Subtitle",
    "masthead": "Subtitle",
    "cover": "Subtitle",
    "imprint": "TafelwerkNote",
    "note": "TafelwerkNote",
    "explanation": "TafelwerkExplanation",
    "caption": "TafelwerkExplanation",
    "label": "TafelwerkLabel",
    "rate": "TafelwerkResult",
    "step": "TafelwerkWorking",
    "rule": "TafelwerkRule",
    "statements": "TafelwerkStatement",
}
_EQUATION_NUMBER = 800  # twips
_SYMBOL = 1300
_KEY_FIGURES_IN_A_ROW = 4


@dataclass
class BodyWriter:
    """Writes the body of one document into its `part` of the file."""

    outline: Outline
    part: Any
    pictures: Pictures
    numbering: Numbering = field(default_factory=Numbering)

    def __post_init__(self) -> None:
        self.text = TextWriter(self.outline)
        self._bookmarks = count(1)
        self._list_depth = 0

    def write(self, body: Html) -> Iterator[Xml]:
        """Each section begins a page, unless it is to follow where the last one ended."""
        for section in body:
            blocks = list(self._block(section, "BodyText"))
            if not blocks or blocks[0].tag != qn("w:p"):
                blocks.insert(0, paragraph("TafelwerkGap"))
            if section is not body[0] and "here" not in classes(section):
                blocks[0].pPr.pageBreakBefore_val = True
            yield from blocks

    def _flow(self, element: Html, style: str) -> Iterator[Xml]:
        """The element's blocks, and a paragraph for each run of text between them."""
        for is_block, group in groupby(contents_of(element), self._is_block):
            items = list(group)
            if is_block:
                for child in items:
                    assert not isinstance(child, str)
                    yield from self._block(child, style)
            elif content := self.text.write(items, keeps_lines="own" in classes(element)):
                yield paragraph(style, content)

    def _is_block(self, item: Inline) -> bool:
        if isinstance(item, str):
            return False
        return item.tag in _BLOCKS or (item.tag == "img" and "src" in item.attrib)

    def _block(self, element: Html, style: str) -> Iterator[Xml]:
        kinds = classes(element)
        if kinds & _LEFT_OUT:
            return
        style = next((_STYLES[kind] for kind in _STYLES if kind in kinds), style)
        if element.tag in _HEADINGS or "id" in element.attrib:
            yield self._heading(element, style)
        elif element.tag in ("img", SVG):
            yield paragraph("TafelwerkPicture", [self.pictures.write(element, self.part)])
        elif element.tag in ("ul", "ol"):
            yield from self._list(element)
        elif (table := self._table(element, style)) is not None:
            yield from (table, paragraph("TafelwerkGap"))  # Word joins tables that touch
        elif kinds & {"formula", "formulas", "equation"}:
            yield self._display(element, style)
        else:
            _rearrange(element)
            yield from self._flow(element, "Caption" if element.tag == "figcaption" else style)

    def _table(self, element: Html, style: str) -> Xml | None:
        """The element as a table, if Word needs one for it."""
        if fitted := self.outline.table_of(element):
            return write_figures(fitted, double_rule=self.outline.document.context.look.ruled)
        if element.tag == "table":
            return SmallTables(self.text).write(element)
        if element.tag == "dl":
            return self._symbols(element)
        if "key-figures" in classes(element):
            return self._key_figures(element)
        if "equation" in classes(element) and element[-1].text:
            return self._numbered_equation(element, style)
        return None

    def _heading(self, element: Html, style: str) -> Xml:
        """A heading, or the empty place that stands for one. Links lead to its id."""
        if element.tag not in _HEADINGS:
            style = "TafelwerkGap"
        elif style == _STYLES["cover"]:
            style = "Title"
        else:
            style = f"Heading{element.tag[1]}"
        content = self.text.write(contents_of(element))
        if anchor := element.get("id"):
            number = next(self._bookmarks)
            start = w("bookmarkStart", id=number, name=bookmark_name(anchor))
            content = [start, *content, w("bookmarkEnd", id=number)]
        return paragraph(style, content)

    def _display(self, element: Html, style: str) -> Xml:
        """A formula on a line of its own, which in a boxed rule stays within the box."""
        pieces = filter(None, map(self.outline.formula_of, element.iter()))
        style = style if style == _STYLES["rule"] else "TafelwerkEquation"
        return paragraph(style, [m("oMathPara", *map(write_equation, pieces))])

    def _numbered_equation(self, element: Html, style: str) -> Xml:
        """Word sets an equation in full size only if no text shares its paragraph."""
        widths = (self._line - _EQUATION_NUMBER, _EQUATION_NUMBER)
        label = self.text.write(contents_of(element[-1]))
        contents = (
            self._display(element, "TafelwerkEquation"),
            paragraph("TafelwerkEntry", label, w("jc", val="right")),
        )
        cells = [
            table_cell([content], width, align="center")
            for content, width in zip(contents, widths, strict=True)
        ]
        return markup.table("TafelwerkList", widths, [markup.table_row(cells)])

    def _symbols(self, element: Html) -> Xml:
        widths = (_SYMBOL, self._line - _SYMBOL)
        rows = []
        for pair in zip(element[::2], element[1::2], strict=True):
            cells = (
                table_cell(self._filled(item, "TafelwerkEntry"), width)
                for item, width in zip(pair, widths, strict=True)
            )
            rows.append(markup.table_row(cells))
        return markup.table("TafelwerkList", widths, rows)

    def _key_figures(self, element: Html) -> Xml:
        across = _KEY_FIGURES_IN_A_ROW - ("many" in classes(element))
        width = self._line // across
        rows = []
        for start in range(0, len(element), across):
            figures: Sequence[Html] = element[start : start + across]
            cells = []
            for lines in (*map(self._key_figure, figures), *[[]] * (across - len(figures))):
                rules = [] if start else [rule("top", THICK)]
                if start + across >= len(element):
                    rules.append(rule("bottom", THIN))
                cells.append(table_cell(lines or [paragraph("TafelwerkGap")], width, rules=rules))
            rows.append(markup.table_row(cells))
        return markup.table("TafelwerkList", [width] * across, rows)

    def _key_figure(self, figure: Html) -> list[Xml]:
        return [
            paragraph(
                "TafelwerkResult" if line.tag == "strong" else "TafelwerkKeyLabel",
                self.text.write(contents_of(line)),
            )
            for line in figure
        ]

    def _list(self, element: Html) -> Iterator[Xml]:
        is_counted = element.tag == "ol"
        style = "ListNumber" if is_counted else "ListBullet"
        self._list_depth += 1
        start = int(element.get("start", 1)) if is_counted else None
        number = self.numbering.add_list(self._list_depth, start)
        for item in element:
            blocks = list(self._flow(item, style))
            if not blocks or not _is_bare(blocks[0], style):
                blocks.insert(0, paragraph(style))
            blocks[0].pPr.append(lists.as_item(number))
            for block in blocks:
                if _is_bare(block, style):
                    block.pPr.append(w("ind", left=lists.INDENT * self._list_depth))
            yield from blocks
        self._list_depth -= 1

    def _filled(self, element: Html, style: str) -> list[Xml]:
        """The element's blocks for a cell, which must have a paragraph."""
        return list(self._flow(element, style)) or [paragraph(style)]

    @property
    def _line(self) -> int:
        return twips(self.outline.document.context.page.width)


def _is_bare(block: Xml, style: str) -> bool:
    """Whether this is a paragraph that has this style, and no other property."""
    return block.tag == qn("w:p") and block.pPr.style == style and len(block.pPr) == 1


def _rearrange(element: Html) -> None:
    """Do to the element what the stylesheet does on the page."""
    if element.tag == "header":  # what floats beside a heading comes before it in HTML
        element[:] = sorted(element, key=lambda child: child.tag not in _HEADINGS)
    if classes(element) & {"statements", "brief"} == {"statements"}:
        for line in element.iterfind("p/span"):
            line.tag = "div"
    if "letters" in classes(element):
        for letter in element.findall("span")[:-1]:
            letter.tail = "\N{EM SPACE} "
