"""An example of a page: its given figures, and the steps that are worked from them."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from pydantic import ValidationInfo, model_validator

from tafelwerk.calc.expressions.reader import NAME, read_expression
from tafelwerk.calc.expressions.scope import FUNCTIONS, Scope, find_uses
from tafelwerk.calc.expressions.tree import Call, Expression, FormulaFault, Letter, walk
from tafelwerk.calc.factors import AGE, GROWTH, PER_YEAR
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import fields, readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.fields import Read, one_of, whole
from tafelwerk.inputs.chapters.keys.models import FrozenModel, about
from tafelwerk.inputs.chapters.tables import table_keys
from tafelwerk.inputs.chapters.tables.formulas import check_open_letters
from tafelwerk.inputs.values.definitions import as_unreadable
from tafelwerk.inputs.values.quantities import name_quantity
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, quoted, suggestion
from tafelwerk.messages import Choice, Message, listed, sentences

# An amount has the currency. A percentage enters formulas as a fraction of 1.
Unit = Literal["amount", "percent", "number"]

_Faults = Iterator[tuple[tuple[str, ...], Unreadable]]
_GIVENS: Mapping[str, Unit] = {
    "rates": "percent",
    "terms": "number",
    "ages": "number",
    "amounts": "amount",
    "percents": "percent",
    "numbers": "number",
}
_FACTOR_KEYS = ("rate", "term", "growth", "per_year", "where")
_FACTOR_PLACES = 4
_FORMULA_PLACES = 2
_LEAVE_OUT = Message("Leave it out.")
_TERM = whole(0, limits.PERIODS, Message("periods"))
_AGE = whole(0, limits.AGE, Message("years"))


def _read_formula(value: object, _: ReadingContext) -> Expression:
    try:
        return read_expression(readers.word(value))
    except FormulaFault as fault:
        raise as_unreadable(fault) from None


def _read_name_or_term(value: object, reading: ReadingContext) -> object:
    is_name = isinstance(value, str) and re.fullmatch(NAME, value)
    return value if is_name else _TERM.read(value, reading)


_Formula = Annotated[Any, Read(_read_formula, type=["string", "number"])]
_NameOrTerm = Annotated[str | int, Read(_read_name_or_term, type=["string", "integer"])]
_Unit = Annotated[Unit, one_of(("amount", "percent", "number"), Message("no unit"), "unit")]


class ExampleStep(FrozenModel):
    """A step that reads a factor as the book prints it, or works a formula."""

    label: fields.Translated | None = about("The words before it. Without any it is not shown.")
    quantity: fields.QuantityName | None = about("The factor to read from a table.")
    formula: _Formula = about("What to work out from earlier figures, like rent * factor.")
    places: fields.Places = about(
        "Those of a formula's result, or of a factor that no table has.", _FORMULA_PLACES
    )
    unit: _Unit = about("By default a formula gives an amount, and a factor a number.", "amount")
    exact: bool = about("Whether to say what unrounded figures would give.", True)
    rate: fields.Text = about("The name of the factor's rate, if there are several.", "")
    term: _NameOrTerm | None = about(
        "The name of the factor's term or age, or one that never moves."
    )
    growth: fields.Text = about("The name of the factor's growth, if it has one.", GROWTH.key)
    per_year: fields.PerYear | None = about("The factor's payments a year, if it has them.")
    where: table_keys.Where = about("The factor's own letters, as its table has them.", {})

    @model_validator(mode="after")
    def _complete(self, info: ValidationInfo) -> Self:
        """A factor has other defaults than a formula, and its quantity takes the `where`."""
        assert isinstance(info.context, ReadingContext)
        given = self.model_fields_set
        if (self.quantity is None) == (self.formula is None):
            message = Message("a step has either a quantity or a formula")
            raise Unreadable(message, Message("Give one of them."))
        if self.quantity is None:
            stray = Unreadable(Message("only a step with a quantity has this"), _LEAVE_OUT)
            KeyFaults.raise_any({key: stray for key in _FACTOR_KEYS if key in given})
            return self
        quantity = self.quantity.quantity
        if self.where:
            quantity = quantity.with_where(self.where, info.context.catalogue)
        try:
            faults = quantity.find_faults()
        except FormulaFault as too_deep:
            faults = [too_deep]
        KeyFaults.raise_all([(("where",), as_unreadable(fault)) for fault in faults])
        defaults = {"places": _FACTOR_PLACES, "unit": "number"}
        changes = {key: value for key, value in defaults.items() if key not in given}
        step = self.model_copy(update={**changes, "quantity": name_quantity(quantity)})
        KeyFaults.raise_all(list(step._check_factor_keys()))
        return step

    def _check_factor_keys(self) -> _Faults:
        assert self.quantity
        quantity = self.quantity.quantity
        for fault in check_open_letters([self.quantity]):
            yield ("where",), fault
        applies = {
            "rate": quantity.needs_rate,
            "term": quantity.along is not None,
            "growth": GROWTH in quantity.fixed,
            "per_year": PER_YEAR in quantity.fixed,
            "where": self.where.keys() <= quantity.definitions.keys(),
        }
        message = Message(
            "{quantity} does not use this", quantity=Choice("quantity", quantity.name)
        )
        for key in applies:
            if key == "per_year" and self.per_year and quantity.along == PER_YEAR:
                hint = Message("Its payments a year are its terms. Write term = 12, for instance.")
                yield (key,), Unreadable(message, hint)
            elif key in self.model_fields_set and not applies[key]:
                yield (key,), Unreadable(message, _LEAVE_OUT)


class PageExample(FrozenModel):
    """An example. Formulas and the page's text call each figure by its name."""

    rates: dict[str, fields.Rate] = about("In percent. They move to rates of the tables.", {})
    terms: dict[str, Annotated[int, _TERM]] = about("They move to terms of the tables.", {})
    ages: dict[str, Annotated[int, _AGE]] = about("They move to ages of the tables.", {})
    amounts: dict[str, fields.Amount] = about("Sums of money.", {})
    percents: dict[str, fields.Rate] = about("Percentages that never move.", {})
    numbers: dict[str, fields.Amount] = about("Figures without a unit.", {})
    steps: dict[str, ExampleStep] = about("In the order in which they are worked.", {})
    neighbours: bool = about("Whether the rates move to columns that lie side by side.", False)
    exercise: bool = about("Whether the working is kept for the answers.", False)

    @property
    def units(self) -> dict[str, Unit]:
        """The unit of every figure, by its name."""
        given = {name: unit for key, unit in _GIVENS.items() for name in getattr(self, key)}
        return given | {name: step.unit for name, step in self.steps.items()}

    @property
    def givens(self) -> dict[str, Fraction]:
        """The given figures as they are written, with percentages in percent."""
        groups = (getattr(self, key) for key in _GIVENS)
        return {name: Fraction(value) for group in groups for name, value in group.items()}

    @model_validator(mode="after")
    def _check(self) -> Self:
        """Each factor gets the names of its rate and its term, and every name must be known."""
        KeyFaults.raise_all(list(self._check_names()))
        steps = {name: self._with_usual_names(step) for name, step in self.steps.items()}
        units = self.units
        known = {name: units[name] for name in self.givens}
        faults = []
        for name, step in steps.items():
            found = _check_factor(step, known) if step.quantity else _check_formula(step, known)
            faults += [(("steps", name, *keys), fault) for keys, fault in found]
            known[name] = step.unit
        KeyFaults.raise_all(faults)
        return self.model_copy(update={"steps": steps})

    def _check_names(self) -> _Faults:
        names = [(key, name) for key in (*_GIVENS, "steps") for name in getattr(self, key)]
        if len(names) > limits.EXAMPLE_FIGURES:
            message = Message(
                "these are more than the limit of {limit} figures", limit=limits.EXAMPLE_FIGURES
            )
            yield (), Unreadable(message, Message("Split the example."))
            return
        seen = set()
        for key, name in names:
            if not re.fullmatch(NAME, name):
                message = Message("{name} is no name for a figure", name=quoted(name))
                hint = Message("Begin with a letter, and go on with letters, digits and _.")
                yield (key, name), Unreadable(message, hint)
            elif name in seen:
                message = Message("{name} is defined twice", name=name)
                yield (key, name), Unreadable(message, Message("Take another name."))
            seen.add(name)

    def _with_usual_names(self, step: ExampleStep) -> ExampleStep:
        if not step.quantity:
            return step
        names: dict[str, object] = {"rate": step.rate or self._usual_name("rate", self.rates)}
        if not step.quantity.quantity.needs_rate:
            names["rate"] = ""
        if step.quantity.quantity.along == AGE and step.term is None:
            names["term"] = self._usual_name("age", self.ages)
        elif step.quantity.quantity.along and step.term is None:
            is_per_year = step.quantity.quantity.along == PER_YEAR  # and so no number of years
            names["term"] = "" if is_per_year else self._usual_name("years", self.terms)
        return step.model_copy(update=names)

    def _usual_name(self, usual: str, group: Mapping[str, object]) -> str:
        """The usual name if a figure has it, or else the only one of the group, or else none."""
        if usual in self.units:
            return usual
        return next(iter(group)) if len(group) == 1 else ""


def _check_factor(step: ExampleStep, known: Mapping[str, Unit]) -> _Faults:
    assert step.quantity
    wanted: dict[str, Unit] = {"rate": "percent"} if step.quantity.quantity.needs_rate else {}
    if isinstance(step.term, str):
        wanted["term"] = "number"
    if GROWTH in step.quantity.quantity.fixed:
        wanted["growth"] = "percent"
    for key, unit in wanted.items():
        name = getattr(step, key)
        fitting = [each for each in known if known[each] == unit]
        if name in fitting:
            continue
        hint = _advise_on_factor(key, name, fitting)
        if not name or (key == "growth" and name == GROWTH.key and name not in known):
            message = Message("{quantity} needs it", quantity=Choice("quantity", step.quantity))
        elif name not in known:
            message = Message("no earlier figure is called {name}", name=quoted(name))
        elif unit == "percent":
            message = Message("{name} is no percentage", name=name)
        else:
            message = Message("{name} is no plain number", name=name)
        yield (key,), Unreadable(message, hint)


def _advise_on_factor(key: str, name: str, fitting: list[str]) -> Message:
    samples = {
        "rate": "rates = { rate = 6 }",
        "term": "terms = { years = 40 }",
        "growth": "percents = { growth = 2 }",
    }
    adding = Message("A figure is given like {sample}.", sample=samples[key])
    return sentences(suggestion(name, fitting), adding) if fitting else adding


def _check_formula(step: ExampleStep, known: Mapping[str, Unit]) -> _Faults:
    for fault in _find_formula_faults(step.formula, known):
        yield ("formula",), as_unreadable(fault)


def _find_formula_faults(formula: Expression, known: Mapping[str, Unit]) -> list[FormulaFault]:
    """A formula has the earlier figures and the functions of mathematics, but no quantity."""
    for call in (part for part in walk(formula) if isinstance(part, Call)):
        if call.name not in FUNCTIONS and call.name not in known:
            hint = Message(
                "The functions are {functions}. Read a factor in a step of its own.",
                functions=listed([*FUNCTIONS, "sum", "prod"]),
            )
            return [FormulaFault(call.spot, Message("{name} is no function", name=call.name), hint)]
    letters: dict[str, Letter] = {}
    for part in walk(formula):
        if isinstance(part, Letter):
            letters.setdefault(part.name, part)
    uses = find_uses(formula, Scope(), {*letters, *known.keys() - FUNCTIONS.keys()})
    unknown = [
        FormulaFault(
            letter.spot,
            Message("no earlier figure is called {name}", name=quoted(name)),
            suggestion(name, known) if known else Message("Give the example its figures."),
        )
        for name, letter in letters.items()
        if name in uses.letters and name not in known
    ]
    return [*uses.faults, *unknown]
