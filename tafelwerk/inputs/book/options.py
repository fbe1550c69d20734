"""The options of a whole book, and those that every document has."""

from dataclasses import replace
from typing import Annotated

from tafelwerk import assets
from tafelwerk.inputs.book.letterhead import Appendix, LogoFile, MarginText
from tafelwerk.inputs.chapters.keys import curve_keys, fields
from tafelwerk.inputs.chapters.keys.common_options import DATE_COLUMN, Column, WorksheetName
from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.inputs.chapters.keys.fields import one_of
from tafelwerk.inputs.chapters.tables import life_keys
from tafelwerk.inputs.chapters.tables.options import PERIODS, RATES
from tafelwerk.messages import Example, Message

BookName = Annotated[str, one_of(assets.names(assets.BOOKS), Message("no built-in book"), "book")]


class LookOptions:
    """The options that every document has, and that a defaults file may give."""

    style: Annotated[
        str,
        one_of(assets.names(assets.STYLES), Message("no style"), "style"),
        Option(Message("Look"), Message("The type, rules and margins."), "NAME"),
    ] = "1965"
    language: Annotated[
        str,
        one_of(assets.names(assets.LANGUAGES), Message("no language"), "language"),
        Option(
            Message("Language of the pages"),
            Message("The language in which the pages are set."),
            "CODE",
        ),
    ] = "en"
    locale: Annotated[
        fields.Locale | None,
        Option(
            Message("Number format"),
            Message("Decimal mark, grouping and place of the currency, by country."),
            "CODE",
            examples=(Example("en-GB"), Example("de-CH")),
        ),
    ] = None
    currency: Annotated[
        fields.Currency,
        Option(
            Message("Currency"),
            Message("A sign or code."),
            "SIGN",
            examples=(Example("€"), Example("CHF")),
        ),
    ] = ""
    title: Annotated[
        fields.Translated | None,
        Option(Message("Title"), Message("A title in place of the usual heading."), "TEXT"),
    ] = None
    paper: Annotated[
        fields.PaperSize | None,
        Option(
            Message("Paper"),
            Message("A4 unless given."),
            "SIZE",
            examples=(Example("a5"), Example("letter"), Example("170x240mm")),
        ),
    ] = None
    logo: Annotated[
        LogoFile,
        Option(
            Message("Logo"),
            Message("A PNG, JPEG or SVG file, for every page."),
            "FILE",
            file="only",
        ),
    ] = None
    header: Annotated[
        MarginText | None,
        Option(
            Message("Line at the top"),
            Message("Text at the top of every page, such as your firm’s name."),
            "TEXT",
        ),
    ] = None
    footer: Annotated[
        MarginText | None,
        Option(
            Message("Line at the foot"),
            Message("Text at the foot of every page, such as a file reference."),
            "TEXT",
        ),
    ] = None
    colophon: Annotated[
        bool,
        Option(
            Message("Line about the program"),
            Message("Whether to print the line that says how the pages can be made again."),
            both_ways=True,
        ),
    ] = True


class AppendixOption:
    """The option that makes a document an appendix, as it is written or in its book file."""

    appendix: Annotated[
        Appendix | None,
        Option(
            Message("Appendix"),
            Message("With A, the pages say “Appendix A” and are numbered A-1, A-2 and so on."),
            "LETTER",
        ),
    ] = None


class PressOption:
    """The option for a print shop, which a book file and a defaults file may give too."""

    press: Annotated[
        bool,
        Option(
            Message("PDF for the print shop"),
            Message("With 3 mm of bleed and crop marks, and black in the black ink alone."),
        ),
    ] = False


class DefaultsOption:
    """The option that names a defaults file, which cannot itself name another."""

    defaults: Annotated[
        fields.Text,
        Option(
            Message("Your firm’s settings"),
            Message(
                "A TOML file with your firm’s values for what you leave out. "
                "A logo that it names is needed too."
            ),
            "FILE",
            file="only",
        ),
    ] = ""


class EditionOptions:
    """The options that make another edition of a book."""

    rates: Annotated[
        fields.RateList | None,
        replace(RATES, help=Message("Other rates for every table, in percent or as a file.")),
    ] = None
    column: Column = None
    worksheet: WorksheetName = None
    date_column: Annotated[fields.Text | None, DATE_COLUMN] = None
    periods: Annotated[
        fields.Periods | None, replace(PERIODS, help=Message("Other terms for every table."))
    ] = None
    places: Annotated[
        fields.Places | None,
        Option(Message("Decimal places"), Message("Other decimal places for every table."), "D"),
    ] = None
    stepped_rates: Annotated[curve_keys.SteppedCurves, curve_keys.STEPPED_RATES] = ()
    spot_rates: Annotated[curve_keys.SpotCurves, curve_keys.SPOT_RATES] = ()
    life_table: Annotated[life_keys.LifeTableKey | None, life_keys.LIFE_TABLE] = None
    group: Annotated[fields.Text | None, life_keys.GROUP] = None
    ages: Annotated[
        life_keys.Ages | None,
        replace(life_keys.AGES, help=Message("Other ages for every table of lives.")),
    ] = None
    only: Annotated[
        fields.ChapterNumbers | None,
        Option(
            Message("Only these chapters"),
            Message("The numbers of the chapters to keep."),
            "NUMBERS",
            examples=(Example("1; 3"),),
        ),
    ] = None
    errata: Annotated[
        bool,
        Option(
            Message("List of differences"),
            Message(
                "Whether to list where a transcription of the original differs. "
                "New rates leave the list out."
            ),
            both_ways=True,
        ),
    ] = True
