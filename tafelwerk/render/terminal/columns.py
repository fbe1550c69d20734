"""A table in columns of characters, and prose in lines."""

import textwrap
from collections.abc import Sequence

from tafelwerk.layout.tables.table import Table, label_reach, one_line

GAP = 2
_LONGEST_LINE = 100


def wrap_sentences(width: int, *sentences: str) -> str:
    """Each sentence on lines of its own."""
    line = min(width, _LONGEST_LINE)
    return "\n".join(textwrap.fill(one_line(sentence), line) for sentence in sentences)


def column_widths(table: Table) -> list[int]:
    """The characters that each column needs for its figures and its heads."""
    unlabelled = [("", *sums[1:]) for sums in table.sum_rows]
    widths = [max(map(len, texts)) for texts in zip(*table.body_rows, *unlabelled, strict=True)]
    for sums in table.sum_rows:
        widths[0] += max(len(sums[0]) - _span(widths[: label_reach(sums)]), 0)
    for _, first, head in sorted(table.heads(), key=lambda placed: placed[2].across):
        lack = len(one_line(head.text)) - _span(widths[first : first + head.across])
        widths[first] += max(lack, 0)
    return widths


def table_text(table: Table) -> str:
    """The heads, a rule, the groups of rows and the totals."""
    widths = column_widths(table)
    alignments = ["<" if role == "words" else ">" for role in table.roles]

    def row_text(texts: Sequence[str]) -> str:
        cells = zip(texts, alignments, widths, strict=True)
        return _join([f"{text:{alignment}{width}}" for text, alignment, width in cells])

    def sums_text(sums: Sequence[str]) -> str:
        label = sums[0]
        return label + row_text(["", *sums[1:]])[len(label) :]

    lines = []
    for tier in table.tiers(plain=True):
        heads = []
        for first, head in tier:
            alignment = "^" if head.across > 1 else alignments[first]
            room = _span(widths[first : first + head.across])
            heads.append(f"{one_line(head.text):{alignment}{room}}")
        lines.append(_join(heads))
    rule = "-" * _span(widths)
    groups = []
    for index, group in enumerate(table.body):
        rows = [row_text(row) for row in group]
        if index in table.subtotals:
            rows.append(sums_text(table.subtotals[index]))
        groups.append("\n".join(rows))
    lines += [rule, "\n\n".join(groups)]
    if table.totals:
        lines += [rule, sums_text(table.totals)]
    return "\n".join(lines)


def _span(widths: Sequence[int]) -> int:
    return sum(widths) + GAP * (len(widths) - 1)


def _join(cells: Sequence[str]) -> str:
    return (" " * GAP).join(cells).rstrip()
