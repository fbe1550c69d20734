"""A table of factors, as a book file describes it."""

from collections.abc import Iterator
from typing import Any, Literal, Self

from pydantic import model_validator

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.factors import (
    AGE,
    GROWTH,
    PARAMETERS,
    PER_YEAR,
    QUANTITIES,
    TERM,
    Constants,
    Parameter,
    Quantity,
    Rate,
)
from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.curve_keys import CURVE_KEYS
from tafelwerk.inputs.chapters.keys.declaration import find_inapplicable
from tafelwerk.inputs.chapters.keys.file_choices import WithRateFiles
from tafelwerk.inputs.chapters.keys.models import REQUIRED, FrozenModel, about
from tafelwerk.inputs.chapters.prose import Titled
from tafelwerk.inputs.chapters.tables import table_keys
from tafelwerk.inputs.chapters.tables.formulas import WithFormulas, refuse_curves
from tafelwerk.inputs.chapters.tables.options import FigureOptions, TableOptions
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, suggestion
from tafelwerk.messages import Argument, Choice, Example, Message, Setting

_Contradictions = Iterator[tuple[str, Unreadable]]
_LEAVE_OUT = Message("Leave it out.")


class TableFigures(FigureOptions, WithRateFiles):
    """The rates, terms and places of a table."""


class Grid(TableFigures):
    """The rates and terms of one sheet."""

    repeat_stub: bool | None = about("Repeat the first column at the right edge.")


class Spanner(FrozenModel):
    """A head over the columns of several quantities."""

    over: table_keys.QuantityNames = about("The quantities below it.", REQUIRED)
    title: fields.Translated = about("Text, or one text for each language.", REQUIRED)


class TableChapter(TableOptions, Titled, Grid, WithFormulas):
    """A table of factors."""

    kind: Literal["table"]
    heads: list[fields.Translated] = about("The words over each quantity's column.", [])
    spanners: list[Spanner] = about("Heads over the columns of several quantities.", [])
    symbol: fields.Letter = about("A letter that the formula is set equal to.", "")
    explanation: fields.Translated | None = about(
        "Replaces the line of explanation under the title."
    )
    formula_as_title: bool = about("Head each sheet by its formula, with the title below.", False)
    scaled: bool = about("Print the values times 10^places, as whole numbers.", False)
    facing: bool = about("Begin on a left page, so that sheets face each other in pairs.", False)
    fixed: bool = about("Keep its own rates, periods and places when the book's change.", False)
    breaks: fields.Periods | None = about("Terms that begin a new sheet.")
    thumb_index: bool = about("Show each sheet's rates on a tab in the outer margin.", False)
    sheets: list[Grid] = about(
        "Sheets cut by hand. Without them, the table is cut to fit the page.", []
    )

    @property
    def quantities(self) -> list[Quantity]:
        """What is tabulated."""
        return [name.quantity for name in self.quantity]

    @property
    def along(self) -> Parameter | None:
        """The parameter that the table runs through, if it has one."""
        return self.quantities[0].along

    @property
    def curves(self) -> tuple[Curve, ...]:
        """The rates that change with the term."""
        return (*self.stepped_rates, *self.spot_rates)

    @property
    def needs_rates(self) -> bool:
        """Whether it cannot do without rates, as the columns of a life table can."""
        return any(each.needs_rate for each in self.quantities)

    @property
    def has_flat_rates(self) -> bool:
        """Whether any sheet has rates that are the same for all terms."""
        return any(sheet.rates for sheet in self.sheets)

    @property
    def has_rates(self) -> bool:
        """Whether it has flat rates or curves."""
        return self.has_flat_rates or bool(self.curves)

    def list_rates(self, sheet: Grid) -> tuple[Rate, ...]:
        """A sheet's flat rates, rising, and then the curves. Without either, the one rate None."""
        flat = sheet.rates.rising() if sheet.rates else ()
        return (*flat, *self.curves) or (None,)

    @property
    def has_sheet_for_each_rate(self) -> bool:
        """Whether terms and quantities take up the rows and columns."""
        return self.along is not None and (len(self.quantity) > 1 or not self.has_rates)

    @property
    def constants(self) -> Constants:
        """The value of each parameter that is the same in the whole table, by its key."""
        given = {PER_YEAR: self.per_year[0] if self.per_year else None, GROWTH: self.growth}
        values: dict[str, Any] = {}
        for quantity in self.quantities:
            for parameter in quantity.fixed:
                value = given.get(parameter)
                values[parameter.key] = parameter.default if value is None else value
        return values

    def own_values(self, key: str) -> list[Any]:
        """What the table itself or its sheets give as their `rates`, `periods` or `places`."""
        return [getattr(grid, key) for grid in (self, *self.sheets) if getattr(grid, key)]

    @model_validator(mode="after")
    def _check_keys_agree(self) -> Self:
        checks = (self._check_quantities(), self._check_parameters(), self._check_heads())
        KeyFaults.raise_any({key: fault for check in checks for key, fault in check})
        return self

    def _check_quantities(self) -> _Contradictions:
        odd = next((each for each in self.quantities if each.along != self.along), None)
        if odd:
            message = Message(
                "{one} and {other} do not run through the same terms",
                one=_choice(self.quantity[0]),
                other=_choice(odd.name),
            )
            yield "quantity", Unreadable(message, Message("Make two tables."))
        elif self.along and len(set(self.quantity)) < len(self.quantity):
            twice = next(name for name in self.quantity if self.quantity.count(name) > 1)
            message = Message("{quantity} is named twice", quantity=_choice(twice))
            yield "quantity", Unreadable(message, Message("Name it once."))
        for grid in (self, *self.sheets):
            if fault := self.check_places(grid.places):
                yield "places", fault

    def check_places(self, places: tuple[int, ...] | None) -> Unreadable | None:
        """What is wrong with these places for this table, if anything."""
        if not places or len(places) in (1, len(self.quantity)):
            return None
        message = Message(
            "the list does not match the quantities: {given} for {needed}",
            given=len(places),
            needed=len(self.quantity),
        )
        return Unreadable(message, Message("Give one number for all, or one for each."))

    def _check_parameters(self) -> _Contradictions:
        first = _choice(self.quantity[0])
        grids: list[Grid] = [self, *self.sheets]
        for grid in grids:
            yield from find_inapplicable(grid, "quantity", self.quantities, QUANTITIES)
        for key in CURVE_KEYS:
            for quantity in self.quantities:
                if getattr(self, key) and not quantity.takes_curves:
                    yield key, refuse_curves(quantity)
        for parameter in PARAMETERS:
            is_given = any(getattr(grid, parameter.key, None) is not None for grid in grids)
            users = [each.name for each in self.quantities if parameter in each.parameters]
            if users and parameter.required and not is_given:
                message = Message("{quantity} needs it", quantity=_choice(users[0]))
                yield parameter.key, Unreadable(message, Message("Give it, like 2 for 2 %."))
        if len(self.per_year or ()) > 1 and PER_YEAR.key in self.constants:
            message = Message("{quantity} takes one number", quantity=first)
            yield "per_year", Unreadable(message, Message("Give only one."))
        if self.apply is not None and not self.mark:
            hint = Message(
                "Name it, like {example}.", example=Setting(Argument("mark"), Example("3.75:42"))
            )
            yield "apply", Unreadable(Message("no factor is marked to multiply it by"), hint)
        if self.breaks and self.along not in (TERM, AGE):
            yield (
                "breaks",
                Unreadable(Message("{quantity} has no terms", quantity=first), _LEAVE_OUT),
            )

    def _check_heads(self) -> _Contradictions:
        are_named = self.along is None or len(self.quantity) > 1 or not self.needs_rates
        has_many_formulas = self.along is not None and len(self.quantity) > 1
        not_named = Message("the columns are not quantities")
        if self.heads and not are_named:
            yield "heads", Unreadable(not_named, Message("Give a title instead."))
        elif len(self.heads) not in (0, len(self.quantity)):
            message = Message(
                "the list does not match the quantities: {given} for {needed}",
                given=len(self.heads),
                needed=len(self.quantity),
            )
            yield "heads", Unreadable(message, Message("Give one for each."))
        spanned = [name for spanner in self.spanners for name in spanner.over]
        if spanned and (self.transpose or not are_named):
            yield "spanners", Unreadable(not_named, _LEAVE_OUT)
        for name in spanned:
            if name not in self.quantity:
                message = Message("the table has no column of {quantity}", quantity=_choice(name))
                yield "spanners", Unreadable(message, suggestion("", self.quantity, "quantity"))
            elif spanned.count(name) > 1:
                message = Message("{quantity} stands below two heads", quantity=_choice(name))
                yield "spanners", Unreadable(message, Message("Keep one."))
        if self.symbol and has_many_formulas:
            message = Message("one letter cannot name several quantities")
            yield "symbol", Unreadable(message, Message("Give {heads}.", heads=Argument("heads")))
        if self.formula_as_title and has_many_formulas:
            message = Message("the sheets have many formulas")
            yield "formula_as_title", Unreadable(message, _LEAVE_OUT)


def _choice(quantity: str) -> Choice:
    return Choice("quantity", quantity)
