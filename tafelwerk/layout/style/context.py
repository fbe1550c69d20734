"""All that is the same throughout one book: language, look, page, notation and number format."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from tafelwerk import assets
from tafelwerk.calc.problems.variables import variable
from tafelwerk.inputs.book.chapters.tables import TableChapter
from tafelwerk.inputs.book.model import Book
from tafelwerk.inputs.book.source import Source
from tafelwerk.inputs.values import locales
from tafelwerk.inputs.values.paper import read_paper
from tafelwerk.layout import formula
from tafelwerk.layout.formula import Node
from tafelwerk.layout.style.look import Look, PageGeometry, load_look, page_geometry
from tafelwerk.layout.style.notation import Notation, load_notation
from tafelwerk.layout.style.numbers import THIN, NumberFormat, is_vulgar


@dataclass(frozen=True)
class Context:
    """How one book is worded and set. `swiss` asks for the Swiss spelling of German."""

    language: str
    swiss: bool
    look: Look
    page: PageGeometry
    numbers: NumberFormat
    notation: Notation

    def phrase(self, key: str, **values: object) -> str:
        """A phrase of the language, by its dotted key, with the values filled in."""
        found: Any = assets.data(assets.LANGUAGES, self.language)
        for part in key.split("."):
            found = found[part]
        text = str(found)
        if self.swiss:
            text = text.replace("ß", "ss")
        return text.format(**values)

    def long_date(self, day: date) -> str:
        """A date with its month in words."""
        month = assets.data(assets.LANGUAGES, self.language)["months"][day.month - 1]
        return self.phrase("long_date", day=day.day, month=month, year=day.year)

    def user_text(self, by_language: dict[str, str] | None) -> str:
        """A book file's text in this language, or else in the first that it has."""
        if not by_language:
            return ""
        return by_language.get(self.language, next(iter(by_language.values())))

    def symbol(self, name: str) -> Node:
        """The symbol of a figure in this notation."""
        return self.formula(self.notation.symbols.get(name, variable(name).symbol))

    def formula(self, source: str) -> Node:
        """A formula, with this notation's symbols in its slots."""
        return formula.fill(formula.parse(source), self.symbol)


def make_context(source: Source, typeset: bool = True) -> Context:
    """The context for a book's pages or, unless `typeset`, for its plain text."""
    book = source.book
    look = load_look(book.style)
    marks = _marks(book, look, typeset)
    numbers = NumberFormat(
        marks,
        book.currency,
        assets.data(assets.LANGUAGES, book.language)["date"],
        grouped_decimals=typeset and look.grouped_decimals,
        vulgar=typeset and look.vulgar_rates and _suits_vulgar_fractions(source),
        typeset=typeset,
    )
    return Context(
        language=book.language,
        swiss=_is_swiss(book, look, marks),
        look=look,
        page=page_geometry(look, book.paper or read_paper("a4"), bound=book.cover),
        numbers=numbers,
        notation=load_notation(book.notation or look.notation),
    )


def _marks(book: Book, look: Look, typeset: bool) -> locales.Marks:
    if book.locale:
        marks = locales.marks(book.locale)
    else:
        marks = locales.Marks(**assets.data(assets.LANGUAGES, book.language)["marks"])
        customs = assets.data(assets.PACKAGE, "regions")["currency_first"]
        marks = replace(marks, currency_first=customs.get(book.currency, marks.currency_first))
    if marks.group.isspace() or (typeset and look.thin_groups and not book.locale):
        marks = replace(marks, group=THIN if typeset else " ")
    return marks


def _suits_vulgar_fractions(source: Source) -> bool:
    """A whole book writes its rates in one way. A lone schedule or problem keeps its decimals."""
    tables = [item.chapter for item in source.chapters if isinstance(item.chapter, TableChapter)]
    if not tables:
        return source.book.cover
    sheets = [sheet for table in tables for sheet in table.sheets]
    return all(is_vulgar(rate) for sheet in sheets for rate in sheet.rates or ())


def _is_swiss(book: Book, look: Look, marks: locales.Marks) -> bool:
    swiss = assets.data(assets.PACKAGE, "regions")["swiss"]
    if book.language != swiss["language"]:
        return False
    if book.locale:
        return marks.territory in swiss["territories"]
    return look.swiss and book.currency in swiss["currencies"]
