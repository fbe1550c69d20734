"""All that is the same throughout one book: language, look, page, notation and number format."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from textwrap import shorten
from typing import Any

from tafelwerk import assets
from tafelwerk.calc.problems.variables import variable
from tafelwerk.inputs.book.model import Book
from tafelwerk.inputs.book.source import Source
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.inputs.values import locales
from tafelwerk.inputs.values.paper import read_paper
from tafelwerk.layout import formula
from tafelwerk.layout.style.dates import date_form, locale_language, write_long_date
from tafelwerk.layout.style.letterhead import Letterhead
from tafelwerk.layout.style.look import Look, PageGeometry, load_look, page_geometry
from tafelwerk.layout.style.metrics import font_metrics, text_face
from tafelwerk.layout.style.notation import Notation, load_notation
from tafelwerk.layout.style.numbers import THIN_SPACE, NumberFormat, is_vulgar
from tafelwerk.layout.style.plurals import plural_form
from tafelwerk.version import __version__

_LONGEST_IN_BYLINE = 150
_GROUP_SPACE = 220  # thousandths of an em. A narrower one does not guide the eye in nine places


@dataclass(frozen=True)
class Context:
    """How one book is worded and set.

    Attributes:
        swiss: Asks for the Swiss spelling of German.
        locale: The reader's, if the book names one.
        own_words: The book's words for its parts, by language.
        appendix: Its letter or number, if the book is an appendix.
        letterhead: Only pages have one.
    """

    language: str
    swiss: bool
    look: Look
    page: PageGeometry
    numbers: NumberFormat
    notation: Notation
    locale: str = ""
    own_words: Mapping[str, dict[str, str]] = field(default_factory=dict)
    appendix: str = ""
    letterhead: Letterhead | None = None

    @property
    def appendix_name(self) -> str:
        """What each page of an appendix says, such as "Appendix A"."""
        return self.phrase("appendix", name=self.appendix) if self.appendix else ""

    @property
    def folio_prefix(self) -> str:
        """What stands before the number of each page."""
        return f"{self.appendix}-" if self.appendix else ""

    def phrase(self, key: str, **values: object) -> str:
        """A phrase of the language, by its dotted key, with the values filled in.

        Any phrase may have `{table_word}`, for what this book calls a table.
        """
        return self._look_up(key).format(table_word=self.word("table"), **values)

    def counted(self, key: str, count: int | Decimal, **values: object) -> str:
        """A phrase in the form that goes with a number, which it has as `{count}`.

        The phrase has a text for each form, such as `one` and `other`, or one text for all.
        """
        if isinstance(self._entry(key), dict):
            key = f"{key}.{plural_form(count, self.language)}"
        figure = self.numbers.number(count) if isinstance(count, Decimal) else count
        return self.phrase(key, count=figure, **values)

    def word(self, part: str) -> str:
        """What this book calls a `table`, its `contents` or its `sheet_index`."""
        own = self.own_words.get(part, {})
        return own.get(self.language) or own.get("") or self._look_up(f"words.{part}")

    def _entry(self, key: str) -> object:
        found: Any = assets.data(assets.LANGUAGES, self.language)
        for part in key.split("."):
            found = found[part]
        return found

    def _look_up(self, key: str) -> str:
        return self.spell(str(self._entry(key)))

    def spell(self, text: str) -> str:
        """One of our own texts in the book's spelling."""
        return text.replace("ß", "ss") if self.swiss else text

    def long_date(self, day: date) -> str:
        """A date with its month in words, as the locale has it if that speaks the language."""
        if self.locale and locale_language(self.locale) == self.language:
            return write_long_date(day, self.locale)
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

    def formula(self, template: str) -> Node:
        """A formula in TeX, with this notation's symbols in its slots."""
        return formula.fill(formula.parse(template), self.symbol)

    def user_formula(self, node: Node) -> Node:
        """A formula from a user's TeX, with this book's decimal mark."""
        return formula.with_decimal_mark(node, self.numbers.marks.decimal)


def make_context(source: Source, typeset: bool = True) -> Context:
    """The context for a book's pages or, unless `typeset`, for its plain text."""
    book = source.book
    look = load_look(book.style)
    group_space = _group_space(look) if typeset else " "
    marks = _marks(book, look, typeset, group_space)
    usual_dates = assets.data(assets.LANGUAGES, book.language)["date"]
    numbers = NumberFormat(
        marks,
        book.currency,
        date_form(book.locale) if book.locale else usual_dates,
        grouped_decimals=typeset and look.grouped_decimals,
        group_space=group_space,
        vulgar=typeset and look.vulgar_rates and _suits_vulgar_fractions(source),
        typeset=typeset,
    )
    context = Context(
        language=book.language,
        swiss=_is_swiss(book, look, marks),
        look=look,
        page=page_geometry(look, book.paper or read_paper("a4"), bound=book.cover),
        numbers=numbers,
        notation=load_notation(book.notation or look.notation),
        locale=book.locale or "",
        own_words={part: text for part, text in book.words or () if text},
        appendix=book.appendix or "",
    )
    if not typeset:
        return context
    letterhead = _make_letterhead(source, context)
    return replace(context, letterhead=letterhead, page=letterhead.make_room())


def write_colophon(book: Book, context: Context) -> str:
    """The line about the program, unless the book does without."""
    return context.phrase("colophon", version=__version__) if book.colophon else ""


def _make_letterhead(source: Source, context: Context) -> Letterhead:
    book = source.book
    byline = []
    if not book.cover:
        title = context.user_text(source.own_title)
        byline = [shorten(text, _LONGEST_IN_BYLINE) for text in (title, book.author) if text]
    return Letterhead(
        logo=book.logo,
        header=f"{context.appendix_name}\n{context.user_text(book.header).strip()}".strip(),
        byline=" · ".join(byline),
        footer=context.user_text(book.footer).strip(),
        colophon="" if book.cover else write_colophon(book, context),
        folio_prefix=context.folio_prefix,
        page=context.page,
        face=text_face(context.look),
    )


def _group_space(look: Look) -> str:
    """As many thin spaces as it takes in this font. A word space would stretch with its line."""
    thin = font_metrics(look.text.regular).characters[THIN_SPACE].width
    return THIN_SPACE * max(round(Fraction(_GROUP_SPACE, thin)), 1)


def _marks(book: Book, look: Look, typeset: bool, group_space: str) -> locales.Marks:
    """The marks of numbers.

    A book has the groups of its look. A report has those that its reader is used to.
    """
    if book.locale:
        marks = locales.marks(book.locale)
    else:
        marks = locales.Marks(**assets.data(assets.LANGUAGES, book.language)["marks"])
        customs = assets.data(assets.PACKAGE, "regions")["currency_first"]
        marks = replace(marks, currency_first=customs.get(book.currency, marks.currency_first))
    follows_look = typeset and book.cover and not book.locale
    if marks.group.isspace() or (follows_look and look.thin_groups):
        marks = replace(marks, group=group_space)
    return marks


def _suits_vulgar_fractions(source: Source) -> bool:
    """Whether rates are written like 3¼.

    A whole book writes its rates in one way. Loose pages keep their decimals.
    """
    if not source.book.cover:
        return False
    tables = [item.chapter for item in source.chapters if isinstance(item.chapter, TableChapter)]
    sheets = [sheet for table in tables for sheet in table.sheets]
    return all(is_vulgar(rate) for sheet in sheets for rate in sheet.rates or ())


def _is_swiss(book: Book, look: Look, marks: locales.Marks) -> bool:
    swiss = assets.data(assets.PACKAGE, "regions")["swiss"]
    if book.language != swiss["language"]:
        return False
    if book.locale:
        return marks.territory in swiss["territories"]
    return look.swiss and book.currency in swiss["currencies"]
