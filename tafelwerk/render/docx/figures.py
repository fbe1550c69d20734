"""A table of figures as one of Word's tables."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.layout.style.metrics import EM
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import AIR, Head, Row
from tafelwerk.render.docx import markup
from tafelwerk.render.docx.markup import Xml, paragraph, rule, runs, table_cell, twips, w

THICK = 6  # eighths of a point
THIN = 4
# Word sets a sheet's heading less tightly, and so its rows must give way.
_LEADING_KEPT = Fraction("0.94")
_LEAST_LEADING = Fraction("1.1")
_AROUND_HEAD = Fraction("0.3")  # ems
_ABOVE_RULE = Fraction("0.35")


def style_for(size: Fraction) -> str:
    """The paragraph style of figures of this size. Word knows half points."""
    return f"TafelwerkFigures{int(2 * size)}"


def write_figures(fitted: FittedTable, double_rule: bool) -> Xml:
    """The table, with its heads on every page, and its rules and marks."""
    writer = _FiguresWriter(fitted, double_rule)
    rows = [*writer.head_rows(), *writer.body_rows()]
    return markup.table("TafelwerkTable", writer.widths, rows, "center")


@dataclass(frozen=True)
class _Line:
    """A row of the body. A row of sums has no `index`. The room around it is in ems."""

    texts: Row
    index: int | None
    above: Fraction
    below: Fraction = Fraction(0)
    keeps_next: bool = False


@dataclass(frozen=True)
class _FiguresWriter:
    fitted: FittedTable
    double_rule: bool

    @property
    def widths(self) -> list[int]:
        return [self._length(Fraction(column.width, EM)) for column in self.fitted.columns]

    def head_rows(self) -> Iterator[Xml]:
        table = self.fitted.table
        spanning: dict[int, tuple[Head, int]] = {}  # by its column, with its last tier
        for tier, heads in enumerate(table.tiers(plain=False)):
            cells = {
                column: self._head_cell(head, column, tier, "continue")
                for column, (head, last) in spanning.items()
                if tier <= last
            }
            for column, head in heads:
                merge = "restart" if head.down > 1 else ""
                cells[column] = self._head_cell(head, column, tier, merge)
                spanning[column] = head, tier + head.down - 1
            yield markup.table_row((cells[column] for column in sorted(cells)), is_head=True)

    def _head_cell(self, head: Head, column: int, tier: int, merge: str) -> Xml:
        is_lowest = tier == len(self.fitted.table.boxhead) - 1
        rules = [*self._column_rule(column)]
        if tier == 0:
            rules.insert(0, rule("top", THIN, "double") if self.double_rule else rule("top", THICK))
        if head.text or is_lowest:
            rules.append(rule("bottom", THIN))
        is_marked = is_lowest and column in self.fitted.marked_columns
        text = "" if merge == "continue" else head.text
        around = self._length(_AROUND_HEAD)
        content = paragraph(
            style_for(self.fitted.size),
            runs(text, "Strong" if is_marked else ""),
            w("keepNext"),
            w("spacing", before=around, after=around),
            w("jc", val="center"),
        )
        width = sum(self.widths[column : column + head.across])
        return table_cell([content], width, head.across, rules, merge, "center")

    def body_rows(self) -> Iterator[Xml]:
        lines = list(self._lines())
        widths = self.widths
        for line in lines:
            is_last = line is lines[-1]
            span = self.fitted.label_span(line.texts) if line.index is None else 1
            cells = [self._cell(line, 0, sum(widths[:span]), span, is_last)]
            for column in range(span, len(widths)):
                cells.append(self._cell(line, column, widths[column], 1, is_last))
            yield markup.table_row(cells)

    def _lines(self) -> Iterator[_Line]:
        """A page may break only after a passage, and not in a short table or before the totals."""
        totals = self.fitted.table.totals
        passages = self.fitted.passages
        for passage in passages:
            is_last = passage is passages[-1]
            goes_on = bool(totals) if is_last else self.fitted.is_short
            rows = [(row, not place) for group in passage.groups for place, row in enumerate(group)]
            for offset, (row, begins_group) in enumerate(rows):
                ends = offset == len(rows) - 1
                yield _Line(
                    row,
                    passage.first_row + offset,
                    above=AIR if begins_group else Fraction(0),
                    below=_ABOVE_RULE if ends and is_last else Fraction(0),
                    keeps_next=not ends or bool(passage.subtotal) or goes_on,
                )
            if passage.subtotal:
                yield _Line(passage.subtotal, None, _ABOVE_RULE / 2, _ABOVE_RULE, goes_on)
        if totals:
            yield _Line(totals, None, AIR, _ABOVE_RULE)

    def _cell(self, line: _Line, column: int, width: int, across: int, is_last: bool) -> Xml:
        rules = [*self._column_rule(column)]
        if line.index is None:
            rules.insert(0, rule("top", THIN))
        if is_last:
            rules.append(rule("bottom", THICK))
        return table_cell([self._figure(line, column)], width, across, rules)

    def _figure(self, line: _Line, index: int) -> Xml:
        column = self.fitted.columns[index]
        text = line.texts[index]
        is_sum = line.index is None
        style = "Strong" if is_sum else ""
        if (line.index, index) in self.fitted.table.marked:
            style = "Strong" if column.is_stub else "TafelwerkMarked"
        is_label = is_sum and index == 0
        indent = column.margin if is_label else self.fitted.indent(column, text)
        side = "left" if is_label or column.flush_left else "right"
        leading = max(self.fitted.leading * _LEADING_KEPT, _LEAST_LEADING)
        spacing = w(
            "spacing",
            before=self._length(line.above),
            after=self._length(line.below),
            line=self._length(leading),
            lineRule="atLeast" if style == "TafelwerkMarked" else "exact",
        )
        return paragraph(
            style_for(self.fitted.size),
            runs(text, style),
            w("keepNext") if line.keeps_next else None,
            spacing,
            w("ind", **{side: self._length(Fraction(indent, EM))}),
            w("jc", val=side),
        )

    def _column_rule(self, column: int) -> Iterator[Xml]:
        if column in self.fitted.rules:
            yield rule("left", THIN)

    def _length(self, ems: Fraction) -> int:
        return twips(ems * self.fitted.size)
