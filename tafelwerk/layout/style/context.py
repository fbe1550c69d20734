"""All that is the same throughout one book: language, look, page, notation and number style."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from tafelwerk import assets
from tafelwerk.calc.problems.variables import variable
from tafelwerk.inputs.book.model import TableChapter
from tafelwerk.inputs.book.source import Source
from tafelwerk.inputs.values import locales
from tafelwerk.inputs.values.paper import read_paper
from tafelwerk.layout import formula
from tafelwerk.layout.formula import Node
from tafelwerk.layout.style.look import Look, PageGeometry, load_look, page_geometry
from tafelwerk.layout.style.numbers import THIN, NumberFormat, is_vulgar

# These stand where their own country puts them, in any language.
_STANDS_FIRST = {"Fr.": True, "CHF": True, "M.": False}


@dataclass(frozen=True)
class Context:
    language: str
    swiss: bool
    look: Look
    page: PageGeometry
    numbers: NumberFormat
    notation_name: str

    @property
    def notation(self) -> dict[str, Any]:
        return assets.data(assets.NOTATIONS, self.notation_name)

    def phrase(self, key: str, **values: object) -> str:
        """A phrase from the language file, by its dotted key."""
        phrase: Any = assets.data(assets.LANGUAGES, self.language)
        for part in key.split("."):
            phrase = phrase[part]
        return str(phrase.replace("ß", "ss") if self.swiss else phrase).format(**values)

    def long_date(self, day: date) -> str:
        month = assets.data(assets.LANGUAGES, self.language)["months"][day.month - 1]
        return self.phrase("long_date", day=day.day, month=month, year=day.year)

    def user_text(self, text: dict[str, str] | None) -> str:
        """A book file's text in this language, or else in the one it has."""
        return text.get(self.language, next(iter(text.values()))) if text else ""

    def symbol(self, name: str) -> Node:
        return self.formula(self.notation["symbols"].get(name, variable(name).symbol))

    def formula(self, source: str) -> Node:
        return formula.fill(formula.parse(source), self.symbol)


def make_context(source: Source, typeset: bool = True) -> Context:
    book = source.book
    style, language = load_look(book.style), assets.data(assets.LANGUAGES, book.language)
    if book.locale:
        marks = locales.marks(book.locale)
    else:
        marks = locales.Marks(**language["marks"])
        marks = replace(
            marks, currency_first=_STANDS_FIRST.get(book.currency, marks.currency_first)
        )
    if marks.group.isspace() or (typeset and style.thin_groups and not book.locale):
        marks = replace(marks, group=THIN if typeset else " ")
    # One way of writing rates for the whole book; a lone schedule or problem keeps its decimals.
    tables = [item.chapter for item in source.chapters if isinstance(item.chapter, TableChapter)]
    vulgar = all(
        is_vulgar(rate) for table in tables for sheet in table.sheets for rate in sheet.rates or ()
    )
    figures = NumberFormat(
        marks,
        book.currency,
        language["date"],
        grouped_decimals=typeset and style.grouped_decimals,
        vulgar=typeset and style.vulgar_rates and vulgar and bool(tables or book.cover),
        typeset=typeset,
    )
    swiss = marks.territory in ("CH", "LI") or (
        style.swiss and book.currency in ("Fr.", "CHF") and not book.locale
    )
    return Context(
        book.language,
        swiss and book.language == "de",
        style,
        page_geometry(style, book.paper or read_paper("a4"), bound=book.cover),
        figures,
        book.notation or style.notation,
    )
