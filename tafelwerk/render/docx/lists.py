"""The numbering of lists."""

from dataclasses import dataclass, field

from tafelwerk.render.docx.markup import Xml, w

INDENT = 400  # twips for each level


@dataclass
class Numbering:
    """The lists of one document. Each counts by itself."""

    _definitions: list[Xml] = field(default_factory=list)

    def add_list(self, depth: int, start: int | None) -> int:
        """The number by which items join a new list: of dashes, or counted from `start`."""
        number = len(self._definitions) + 1
        level = w(
            "lvl",
            w("start", val=1 if start is None else start),
            w("numFmt", val="bullet" if start is None else "decimal"),
            w("lvlText", val="–" if start is None else "%1."),
            w("lvlJc", val="left"),
            w("pPr", w("ind", left=INDENT * depth, hanging=INDENT)),
            ilvl=0,
        )
        self._definitions.append(w("abstractNum", level, abstractNumId=number))
        return number

    def write(self) -> list[Xml]:
        """The content of the file's part for numbering."""
        numbers = range(1, len(self._definitions) + 1)
        uses = (w("num", w("abstractNumId", val=number), numId=number) for number in numbers)
        return [*self._definitions, *uses]


def as_item(number: int) -> Xml:
    """The property of a paragraph that begins an item of this list."""
    return w("numPr", w("ilvl", val=0), w("numId", val=number))
