"""A table in columns of characters, and prose in lines."""

import textwrap
from collections.abc import Sequence

from tafelwerk.layout.tables.table import Table, one_line

GAP = 2
_PROSE = 100


def prose(width: int, *sentences: str) -> str:
    return "\n".join(
        textwrap.fill(one_line(sentence), min(width, _PROSE)) for sentence in sentences
    )


def widths_of(table: Table) -> list[int]:
    widths = [max(map(len, texts)) for texts in zip(*table.rows, strict=True)]
    for _, first, head in sorted(table.heads(), key=lambda placed: placed[2].across):
        room = sum(widths[first : first + head.across]) + GAP * (head.across - 1)
        widths[first] += max(len(one_line(head.text)) - room, 0)
    return widths


def grid(table: Table) -> str:
    widths, gap = widths_of(table), " " * GAP
    signs = ["<" if role == "words" else ">" for role in table.roles]

    def line(texts: Sequence[str]) -> str:
        return gap.join(
            f"{text:{sign}{size}}" for text, sign, size in zip(texts, signs, widths, strict=True)
        ).rstrip()

    lines = []
    for tier in table.tiers(plain=True):
        heads = []
        for first, head in tier:
            room, name = (
                sum(widths[first : first + head.across]) + GAP * (head.across - 1),
                one_line(head.text),
            )
            heads.append(f"{name:{'^' if head.across > 1 else signs[first]}{room}}")
        lines.append(gap.join(heads).rstrip())
    rule = "-" * (sum(widths) + GAP * (len(widths) - 1))
    body = "\n\n".join("\n".join(map(line, group)) for group in table.body)
    return "\n".join([*lines, rule, body, *([rule, line(table.totals)] if table.totals else [])])
