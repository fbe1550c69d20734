"""The small tables of the templates and of a user's page, such as a list of given figures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from tafelwerk.layout.style.metrics import EM, text_face
from tafelwerk.render.docx import markup
from tafelwerk.render.docx.figures import THICK, THIN
from tafelwerk.render.docx.markup import Xml, paragraph, rule, table_cell, twips, w
from tafelwerk.render.docx.outline import Html, classes
from tafelwerk.render.docx.text import TextWriter, contents_of
from tafelwerk.render.formulas.setter import Setter

_BESIDE_TEXT = 1400  # thousandths of an em, with some to spare for Word's fonts
# LibreOffice sets every equation at so many points, and clips it at its cell's edge.
_EQUATION_SIZE = Fraction(12)
_PAGE_NUMBER = 1500  # which only Word will know
_AT_RIGHT = {"right", "amount", "at", "symbol"}
_WITH_RULES = {"own", "small"}
_FULL_WIDTH = {"calculation", "contents"}
_MOST_KEPT_TOGETHER = 15  # rows


@dataclass(frozen=True)
class SmallTables:
    """Writes tables whose columns are as wide as their content asks for."""

    text: TextWriter

    def write(self, table: Html) -> Xml:
        """A table of HTML."""
        rows = [list(row) for row in table.iter("tr")]
        heads = len(table.findall("thead/tr"))
        kinds = classes(table)
        widths = self._widths(rows, fills_line=bool(kinds & _FULL_WIDTH))
        is_ruled = bool(kinds & _WITH_RULES)
        written = []
        for index, row in enumerate(table.iter("tr")):
            is_last = index == len(rows) - 1
            rules = {"top": THIN} if "result" in classes(row) and index else {}
            if is_ruled and index == 0:
                rules["top"] = THICK
            if is_ruled and (is_last or index == heads - 1):
                rules["bottom"] = THICK if is_last else THIN
            keeps_next = not is_last and len(rows) <= _MOST_KEPT_TOGETHER
            cells = self._cells(row, widths, rules, keeps_next, "calculation" in kinds)
            written.append(markup.table_row(cells, is_head=index < heads))
        return markup.table("TafelwerkList", widths, written, "center" if is_ruled else "left")

    def _cells(
        self,
        row: Html,
        widths: Sequence[int],
        rules: dict[str, int],
        keeps_next: bool,
        ends_in_figure: bool,
    ) -> Iterator[Xml]:
        column = 0
        for cell in row:
            is_figure = ends_in_figure and cell is row[-1]
            align = "right" if is_figure or classes(cell) & _AT_RIGHT else "left"
            if "center" in classes(cell):
                align = "center"
            content = paragraph(
                "TafelwerkResult" if is_figure and "result" in classes(row) else "TafelwerkEntry",
                self.text.write(contents_of(cell)),
                w("keepNext") if keeps_next else None,
                w("jc", val=align),
            )
            across = _span(cell)
            width = sum(widths[column : column + across])
            borders = [rule(side, thickness) for side, thickness in rules.items()]
            yield table_cell([content], width, across, borders, align="center")
            column += across

    def _widths(self, rows: Sequence[Sequence[Html]], fills_line: bool) -> list[int]:
        """Where the line is too short, the widest columns give way."""
        page = self.text.outline.document.context.page
        needed = [_BESIDE_TEXT] * max(sum(map(_span, row)) for row in rows)
        for row in rows:
            column = 0
            for cell in row:
                if _span(cell) == 1:
                    needed[column] = max(needed[column], self._measure(cell) + _BESIDE_TEXT)
                column += _span(cell)
        widths = [twips(page.text_size * Fraction(width, EM)) for width in needed]
        room = twips(page.width)
        if fills_line:
            widths[widths.index(max(widths))] += max(room - sum(widths), 0)
        for done, column in enumerate(sorted(range(len(widths)), key=widths.__getitem__)):
            widths[column] = min(widths[column], room // (len(widths) - done))
            room -= widths[column]
        return widths

    def _measure(self, cell: Html) -> int:
        outline = self.text.outline
        look = outline.document.context.look
        formulas = filter(None, map(outline.formula_of, cell.iter()))
        width = sum(Setter(look, True).box(formula).width for formula in formulas)
        text_size = outline.document.context.page.text_size
        width = ceil(width * max(_EQUATION_SIZE, text_size) / text_size)
        width += _PAGE_NUMBER * len(cell.findall(".//a[@class='counted']"))
        return width + text_face(look).bold.width(" ".join("".join(cell.itertext()).split()))


def _span(cell: Html) -> int:
    return int(cell.get("colspan", 1))
