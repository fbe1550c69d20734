"""The options of a table of factors."""

from dataclasses import replace
from typing import Annotated

from tafelwerk.calc.factors import AGE, GROWTH, PER_YEAR, TERM
from tafelwerk.inputs.chapters.keys import curve_keys, fields
from tafelwerk.inputs.chapters.keys.common_options import Column, WorksheetName
from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.inputs.chapters.tables import life_keys, table_keys
from tafelwerk.messages import Example, Message

RATES = Option(
    Message("Rates"),
    Message("In percent, typed or as a CSV, text or Excel file."),
    "RATES",
    examples=(Example("3; 3.5; 4"), Example(Message("2 to 6 by 0.25"))),
    unit="%",
    file="also",
)
PERIODS = Option(
    Message("Terms"),
    Message("One term or several."),
    "TERMS",
    examples=(Example(Message("1 to 30; 35 to 50 by 5; inf")),),
)
PAYMENTS_A_YEAR = Option(
    Message("Payments a year"),
    Message("Payments a year, for the factors that depend on them."),
    "M",
    applies=lambda quantity: PER_YEAR in quantity.parameters,
)

Where = Annotated[
    table_keys.Where | None,
    Option(
        Message("Further letters"),
        Message("What the other letters and functions of a formula stand for."),
        '"NAME = FORMULA"',
        examples=("s = 2.5 %", "D(k) = k * v(k)"),
        repeatable=True,
    ),
]
Growth = Annotated[
    fields.Rate | None,
    Option(
        Message("Growth"),
        Message("By how many percent growing payments rise each period."),
        "G",
        unit="%",
        applies=lambda quantity: GROWTH in quantity.parameters,
    ),
]
SteppedRates = Annotated[
    curve_keys.SteppedCurves,
    replace(curve_keys.STEPPED_RATES, applies=lambda quantity: quantity.takes_curves),
]
SpotRates = Annotated[
    curve_keys.SpotCurves,
    replace(curve_keys.SPOT_RATES, applies=lambda quantity: quantity.takes_curves),
]
LifeTableOption = Annotated[
    life_keys.LifeTableKey | None,
    replace(life_keys.LIFE_TABLE, applies=lambda quantity: quantity.needs_life_table),
]
Group = Annotated[
    fields.Text | None, replace(life_keys.GROUP, applies=lambda quantity: quantity.needs_life_table)
]


class FigureOptions:
    """The options that a sheet cut by hand, or a book's change of one table, may give again."""

    rates: Annotated[fields.RateList | None, RATES] = None
    column: Column = None
    worksheet: WorksheetName = None
    periods: Annotated[
        fields.Periods | None,
        replace(PERIODS, applies=lambda quantity: TERM in quantity.parameters),
    ] = None
    places: Annotated[
        table_keys.PlacesEach | None,
        Option(
            Message("Decimal places"),
            Message("Decimal places, 6 unless given: one number, or one for each factor."),
            "D",
            examples=(Example("4; 4; 3"),),
        ),
    ] = None


class TableOptions(FigureOptions):
    """What `table` takes, besides the look."""

    quantity: Annotated[
        table_keys.QuantityNames,
        Option(
            Message("Factor"),
            Message("What is tabulated. With several, each rate gets a sheet of its own."),
            positional=True,
            several=True,
        ),
    ]
    where: Where = None
    stepped_rates: SteppedRates = ()
    spot_rates: SpotRates = ()
    life_table: LifeTableOption = None
    group: Group = None
    ages: Annotated[
        life_keys.Ages | None,
        replace(life_keys.AGES, applies=lambda quantity: AGE in quantity.parameters),
    ] = None
    per_year: Annotated[table_keys.PerYearEach | None, PAYMENTS_A_YEAR] = None
    growth: Growth = None
    round_up: Annotated[
        bool,
        Option(
            Message("Round up"),
            Message("Every figure is rounded up, as in lenders’ payment tables. The page says so."),
        ),
    ] = False
    rates_as: Annotated[
        table_keys.RateForm | None,
        Option(
            Message("Rates are written as"),
            Message("How the heads write rates. Decimals, except in a book of an old look."),
            "FORM",
        ),
    ] = None
    mark: Annotated[
        table_keys.CellMarks | None,
        Option(
            Message("Mark a cell"),
            Message("The rate, or a curve’s name, and the term or age of each cell to mark."),
            "RATE:N",
            examples=(Example("3.5:20"), Example("3:20; 4:25")),
            repeatable=True,
        ),
    ] = None
    apply: Annotated[
        fields.Amount | None,
        Option(
            Message("Multiply by it"),
            Message(
                "An amount, such as a yearly income, to multiply by each marked factor "
                "as it is printed."
            ),
            "AMOUNT",
        ),
    ] = None
    transpose: Annotated[
        bool,
        Option(
            Message("Rates down, terms across"),
            Message("Rows and columns change places, for many rates and few terms."),
        ),
    ] = False
