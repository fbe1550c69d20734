"""The frozen document that the templates print."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from tafelwerk.inputs import limits
from tafelwerk.inputs.files.logos import Logo
from tafelwerk.inputs.pages.elements import Elements
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout.charts import Chart
from tafelwerk.layout.comparisons.pages import ComparisonPages
from tafelwerk.layout.factors.sheets import Sheet
from tafelwerk.layout.lessons.lesson import Lesson
from tafelwerk.layout.pages.printed import Answer
from tafelwerk.layout.schedules.report import ScheduleReport
from tafelwerk.layout.schedules.statement_tables import FittedStatement
from tafelwerk.layout.schedules.summary import ScheduleSummary
from tafelwerk.layout.solutions.pages import SolutionPages
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.fitting import FittedTable

Start: TypeAlias = Literal["here", "page", "left", "right"]

_SHEETS_ON_AN_INDEX_PAGE = 52


@dataclass(frozen=True)
class Heading:
    """A chapter's heading.

    Attributes:
        id: The target of links.
        subtitle: A second line of it.
        formula: Stands beside it in the contents.
        listed: Whether it is in the contents, as only the first sheet of a table is.
    """

    id: str
    number: str
    title: str
    subtitle: str = ""
    level: int = 1
    formula: Node | None = None
    listed: bool = True

    @property
    def full_title(self) -> str:
        """Title and subtitle in one line."""
        return f"{self.title}. {self.subtitle}" if self.subtitle else self.title

    @property
    def text(self) -> str:
        """Number, title and subtitle."""
        return f"{self.number} {self.full_title}".strip()

    @property
    def has_label(self) -> bool:
        """Whether its number has a word to it, as in "Part II"."""
        return " " in self.number

    @property
    def short_name(self) -> str:
        """Its number if that has a word to it, or else its title."""
        return self.number if self.has_label else self.title


@dataclass(frozen=True)
class Part:
    """A chapter, or one sheet of a table. `kind` names the template that prints its fields."""

    kind: str
    heading: Heading
    paragraphs: tuple[str, ...] = ()
    elements: Elements = ()
    tables: tuple[FittedTable, ...] = ()
    chart: Chart | None = None
    sheet: Sheet | None = None
    lesson: Lesson | None = None
    summary: ScheduleSummary | None = None
    solution: SolutionPages | None = None
    comparison: ComparisonPages | None = None
    report: ScheduleReport | None = None
    statements: Sequence[FittedStatement] = ()
    chart_comes_first: bool = True


@dataclass(frozen=True)
class Section:
    """Parts under one running head. A section of sheets is never more than one page."""

    start: Start
    running_head: str
    parts: tuple[Part, ...]


@dataclass(frozen=True)
class Excerpt:
    """What is printed of a book that is not set as a whole, and the number of its first page."""

    first_folio: int
    front: tuple[str, ...] = ()
    sections: tuple[Section, ...] = ()


@dataclass(frozen=True)
class Document:
    """A whole book, set but for its lines and page breaks.

    Attributes:
        own_title: The title that the book was given, unless a chapter has it as its heading.
        command: Makes the document again.
        front: The templates of the front matter.
        contents: The headings that the table of contents lists.
        folios: The page of each heading, counting one page to a section, as a browser does.
        targets: The heading's id of each lesson and table that prose may refer to.
        excerpt: What is printed, if that is not all.
    """

    context: Context
    title: str
    own_title: str
    subtitle: str
    author: str
    publisher: str
    cover_picture: Logo | None
    edition: str
    life_tables: tuple[str, ...]
    imprint: tuple[str, ...]
    colophon: str
    command: str
    front: tuple[str, ...]
    contents: tuple[Heading, ...]
    sections: tuple[Section, ...]
    folios: Mapping[str, int]
    targets: Mapping[str, str]
    excerpt: Excerpt | None = None

    @property
    def file_title(self) -> str:
        """The title among a file's properties, which says if it is an appendix."""
        return ": ".join(filter(None, (self.context.appendix_name, self.title)))

    @property
    def parts(self) -> list[Part]:
        """The parts of all sections."""
        return [part for section in self.sections for part in section.parts]

    @property
    def tables(self) -> list[list[Part]]:
        """The sheets of each table."""
        tables: list[list[Part]] = []
        for part in self.parts:
            if part.sheet and part.heading.listed:
                tables.append([part])
            elif part.sheet:
                tables[-1].append(part)
        return tables

    @property
    def likely_page_a_section(self) -> bool:
        """Whether `folios` are likely to hold in a PDF too, as with sheets and one-page lessons."""
        if "index" in self.front and sum(map(len, self.tables)) > _SHEETS_ON_AN_INDEX_PAGE:
            return False
        if any(section.start != "page" for section in self.sections):
            return False
        if any(len(section.parts) > 1 and not section.parts[0].sheet for section in self.sections):
            return False
        if any(isinstance(each, Answer) for part in self.parts for each in part.elements):
            return False  # its pages are referred to
        return all(part.sheet or part.kind in ("lesson", "page") for part in self.parts[:-1])

    def sheet_with(self, target: str, rate: Fraction | None, term: Fraction | None) -> str:
        """The id of that sheet of a table which has the term, and the rate or the nearest one."""

        def distance(part: Part) -> tuple[bool, Fraction]:
            assert part.sheet
            axes = part.sheet.axes
            distances = (abs(other - (rate or 0)) for other in axes.flat_rates)
            return term not in axes.terms, min(distances, default=Fraction(limits.RATE))

        sheets = next(each for each in self.tables if each[0].heading.id == self.targets[target])
        return min(sheets, key=distance).heading.id

    @property
    def is_bound(self) -> bool:
        """Whether it is a book with a title page, and not some loose pages."""
        return "cover" in self.front

    @property
    def has_masthead(self) -> bool:
        """Whether its first page begins with its title. A sheet leaves no room for that."""
        if self.is_bound or (self.parts[0].sheet and not self.front):
            return False
        return bool(self.own_title or self.subtitle or self.author or self.edition)

    @property
    def smallest_type(self) -> Fraction:
        """The size of the smallest figures, or of the text where there is no table."""
        sizes = [self.context.page.text_size]
        for part in self.parts:
            sizes += [table.size for table in part.tables]
            sizes += [table.size for each in part.statements for table in each.tables]
            if part.sheet:
                sizes.append(part.sheet.fitted.size)
        return min(sizes)
