"""The options of each public function. Those that no book file has are declared here."""

from pathlib import Path
from typing import Annotated

from tafelwerk.inputs.book.options import (
    AppendixOption,
    BookName,
    DefaultsOption,
    EditionOptions,
    LookOptions,
    PressOption,
)
from tafelwerk.inputs.chapters.comparison_options import ComparisonOptions
from tafelwerk.inputs.chapters.example_options import ExampleOptions
from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.common_options import WorksheetName
from tafelwerk.inputs.chapters.keys.declaration import Option, list_options
from tafelwerk.inputs.chapters.schedules.options import ScheduleOptions
from tafelwerk.inputs.chapters.tables import table_keys
from tafelwerk.inputs.chapters.tables.options import (
    PAYMENTS_A_YEAR,
    Group,
    Growth,
    LifeTableOption,
    SpotRates,
    SteppedRates,
    TableOptions,
    Where,
)
from tafelwerk.messages import Example, Message


class _BookToBuild:
    book: Annotated[
        BookName,
        Option(
            Message("Book"),
            Message(
                "A built-in book, or a book file such as you can download here. "
                "Choose its pages and pictures together with it."
            ),
            file="also",
            positional=True,
        ),
    ]


class _FileToVerify:
    file: Annotated[
        Path,
        Option(
            Message("The table"),
            Message(
                "Paste it from a spreadsheet, with the rates and terms at its edges. "
                "A file may be CSV or Excel."
            ),
            file="only",
            positional=True,
        ),
    ]


class VerifyOptions:
    """What somebody's table is said to hold."""

    quantity: Annotated[
        table_keys.QuantityNames,
        Option(
            Message("What the table holds"),
            Message("The factor, or one for each column. Not needed where the heads name it."),
            "QUANTITY",
            several=True,
        ),
    ] = ()
    where: Where = None
    rate: Annotated[
        fields.Rate | None,
        Option(
            Message("Rate"),
            Message("The rate in percent, for a sheet that is for one rate and does not name it."),
            "P",
            unit="%",
        ),
    ] = None
    per_year: Annotated[fields.PerYear | None, PAYMENTS_A_YEAR] = None
    growth: Growth = None
    round_up: Annotated[
        bool,
        Option(
            Message("The table rounds up"),
            Message("Its figures are rounded up, as in lenders’ payment tables."),
        ),
    ] = False
    worksheet: WorksheetName = None
    stepped_rates: SteppedRates = ()
    spot_rates: SpotRates = ()
    life_table: LifeTableOption = None
    group: Group = None


class _AttachOptions:
    report: Annotated[
        Path, Option(Message("Your report"), Message("A PDF."), file="only", positional=True)
    ]
    tables: Annotated[
        Path,
        Option(
            Message("What is to be added"),
            Message("One PDF or several."),
            file="only",
            positional=True,
            several=True,
        ),
    ]
    embed: Annotated[
        bool,
        Option(
            Message("Attach as files"),
            Message("The PDFs lie inside the report as files, and add no pages."),
        ),
    ] = False


class _PrintOptions:
    booklet: Annotated[
        bool, Option(Message("Booklet"), Message("Impose the pages for folding and stapling."))
    ] = False
    sheet: Annotated[
        fields.PaperSize | None,
        Option(
            Message("Booklet’s paper"),
            Message("The paper that the booklet is printed on."),
            "SIZE",
            examples=(Example("a3"),),
        ),
    ] = None
    signature: Annotated[
        int | None,
        Option(
            Message("Booklet in parts of"),
            Message("A thick booklet is folded in parts of so many pages."),
            "PAGES",
            examples=(16,),
            unit=Message("pages"),
        ),
    ] = None
    archive: Annotated[
        bool,
        Option(
            Message("PDF for the archive"),
            Message("PDF/A-3, with the figures and the book file inside."),
        ),
    ] = False
    accessible: Annotated[
        bool,
        Option(
            Message("PDF for screen readers"),
            Message("Tagged as PDF/UA, for screen readers. It takes longer."),
        ),
    ] = False


class _PictureOptions:
    page: Annotated[
        int | None,
        Option(
            Message("Page for the picture"),
            Message("The page that a PNG shows. The first unless given."),
            "N",
        ),
    ] = None


# What each function takes of its own. All but `attach` also take SHARED_OPTIONS.
OWN_OPTIONS = {
    "build": list_options(_BookToBuild, EditionOptions),
    "table": list_options(TableOptions),
    "schedule": list_options(ScheduleOptions),
    "solve": list_options(ExampleOptions),
    "compare": list_options(ComparisonOptions),
    "verify": list_options(_FileToVerify, VerifyOptions),
    "attach": list_options(_AttachOptions),
}
SHARED_OPTIONS = list_options(LookOptions, DefaultsOption)
OUTPUT_OPTIONS = list_options(
    _PrintOptions, PressOption, AppendixOption, _PictureOptions
)  # of `write` and `to_bytes`


def find_option(name: str) -> Option | None:
    """The first declaration of this name, if any function has such an option."""
    for options in (*OWN_OPTIONS.values(), SHARED_OPTIONS, OUTPUT_OPTIONS):
        if name in options:
            return options[name]
    return None
