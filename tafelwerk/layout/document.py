"""The frozen document that the templates print."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.layout.charts import Chart
from tafelwerk.layout.factors.sheets import Sheet
from tafelwerk.layout.formula import Node
from tafelwerk.layout.lessons.lesson import Lesson
from tafelwerk.layout.schedules.summary import ScheduleSummary
from tafelwerk.layout.solutions import WorkedSolution
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.layout.tables.fitting import FittedTable, text_face

_INDEX_ON_ONE_PAGE = 52


@dataclass(frozen=True)
class Heading:
    """`id` is the target of links; `formula` stands beside the heading in the contents."""

    id: str
    number: str
    title: str
    level: int = 1
    formula: Node | None = None
    listed: bool = True

    @property
    def text(self) -> str:
        return f"{self.number} {self.title}".strip()


@dataclass(frozen=True)
class Part:
    """A chapter, or one sheet of a table. `kind` names its template, which prints the fields that it has."""

    kind: str
    heading: Heading
    paragraphs: tuple[str, ...] = ()
    tables: tuple[FittedTable, ...] = ()
    chart: Chart | None = None
    sheet: Sheet | None = None
    lesson: Lesson | None = None
    plan: ScheduleSummary | None = None
    worked: WorkedSolution | None = None


@dataclass(frozen=True)
class Section:
    """Parts under one running head. `start` is "here", "page", "left" or "right"."""

    start: str
    running_head: str
    parts: tuple[Part, ...]


@dataclass(frozen=True)
class Document:
    """`folios` count one page to a section, as a browser shows them."""

    context: Context
    title: str
    subtitle: str
    author: str
    edition: str
    imprint: tuple[str, ...]
    colophon: str
    command: str
    front: tuple[str, ...]
    sections: tuple[Section, ...]
    folios: Mapping[str, int]
    targets: Mapping[str, str]

    @property
    def parts(self) -> list[Part]:
        return [part for section in self.sections for part in section.parts]

    @property
    def tables(self) -> list[list[Part]]:
        """The sheets of each table."""
        tables: list[list[Part]] = []
        for part in (part for part in self.parts if part.sheet):
            if part.heading.listed:  # as only a table's first sheet is
                tables.append([])
            tables[-1].append(part)
        return tables

    @property
    def likely_page_a_section(self) -> bool:
        """Whether `folios` are likely to hold in a PDF too, as in a book of sheets and one-page lessons."""
        long_index = "index" in self.front and sum(map(len, self.tables)) > _INDEX_ON_ONE_PAGE
        simple = all(
            section.start == "page" and len(section.parts) == 1 for section in self.sections
        )
        return (
            simple and not long_index and all(part.sheet or part.lesson for part in self.parts[:-1])
        )

    def sheet_with(self, target: str, rate: Fraction, n: Fraction | None) -> str:
        """The place to link to: that sheet of a table which has the term, and the rate or the one nearest to it."""
        (parts,) = (parts for parts in self.tables if parts[0].heading.id == self.targets[target])
        distances = (
            (
                all(m.n != n for m in part.sheet.measures),
                min(abs(r - rate) for r in part.sheet.rates),
                k,
            )
            for k, part in enumerate(parts)
            if part.sheet
        )
        return parts[min(distances)[2]].heading.id

    @property
    def colophon_at(self) -> str:
        """On the back of the title page or, if it has room there, in the first page's foot margin."""
        if "imprint" in self.front:
            return "back"
        width = (
            text_face(self.context.look).width(f"{self.colophon} {self.command}")
            * SMALLEST_TYPE
            / 1000
        )
        page = self.context.page
        lines = (page.bottom - 28) // (SMALLEST_TYPE * Fraction(5, 4))
        return "foot" if width < page.width * lines * Fraction(9, 10) else "end"

    @property
    def smallest_type(self) -> Fraction:
        """The size of the smallest figures, or of the text where there is no table."""
        tables = [
            t
            for part in self.parts
            for t in (*part.tables, *([part.sheet.fitted] if part.sheet else []))
        ]
        return min([self.context.page.text_size, *(table.size for table in tables)])
