"""The quantities that a book defines, under its key `quantities`."""

from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Any

from tafelwerk.calc.expressions.reader import read_expression
from tafelwerk.calc.expressions.tree import Call, Expression, FormulaFault, walk
from tafelwerk.calc.factors import FORMULA_KEYS, PER_YEAR, TERM, Quantity, name_in_formulas
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import fields, readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.fields import Read, one_of, whole
from tafelwerk.inputs.chapters.keys.models import REQUIRED, FrozenModel, about
from tafelwerk.inputs.chapters.tables import table_keys
from tafelwerk.inputs.tex.reader import read_tex
from tafelwerk.inputs.values.definitions import as_unreadable, check_quantity_name
from tafelwerk.inputs.values.text import KeyFaults, Unreadable
from tafelwerk.messages import Argument, Message, and_list

_Faults = list[tuple[tuple[str, ...], Unreadable]]
_LARGEST_PER = 10**9


def _formula(key: str) -> Read:
    def read(value: object, _: ReadingContext) -> Expression:
        try:
            return read_expression(readers.word(value), (key,))
        except FormulaFault as fault:
            raise as_unreadable(fault) from None

    return Read(read, type=["string", "number"])


def _read_symbol(value: object, reading: ReadingContext) -> str:
    text = readers.read_text(value, reading)
    read_tex(text)
    return text


_Symbol = Annotated[str, Read(_read_symbol, type="string")]
_Letter = Annotated[str, one_of((TERM.letter, PER_YEAR.letter), Message("no such letter"), "")]
_Per = Annotated[int, whole(1, _LARGEST_PER, Message("units"))]


class QuantityKeys(FrozenModel):
    """A quantity of your own. The built-in ones have the same keys."""

    formula: Annotated[Any, _formula("formula")] = about("Like (1 - v(n)) / i.", REQUIRED)
    where: table_keys.Where = about('Further letters and functions, like { s = "2.5 %" }.', {})
    at_zero: Annotated[Any, _formula("at_zero")] = about("The formula for a rate of 0 %.")
    at_growth: Annotated[Any, _formula("at_growth")] = about("The formula where i equals g.")
    at_infinity: Annotated[Any, _formula("at_infinity")] = about("The formula for n = inf.")
    on_curves: Annotated[Any, _formula("on_curves")] = about(
        "The formula with v(k) alone, for stepped rates and spot rates."
    )
    positive_rates: bool = about("Whether it has a value only at rates above 0 %.", False)
    runs_through: _Letter = about("m for a column for each number of payments a year.", TERM.letter)
    symbol: _Symbol = about("What its formula is set equal to, in TeX.", "")
    per: _Per = about("The amount that it is stated for, such as 100 for a percentage.", 1)
    trade_names: list[fields.Text] = about("Other names that a table may ask for it by.", [])
    title: fields.Translated = about("The heading of its table.", {})
    head: fields.Translated = about("The words over its column.", {})
    explanation: fields.Translated = about("A sentence that says what it is.", {})
    explanation_once: fields.Translated = about("That sentence for one payment a year.", {})
    applied: fields.Translated = about("What {amount} times it is.", {})
    terms: fields.Translated = about("The words over its terms, where they run across.", {})


def add_to_catalogue(entries: Mapping[str, QuantityKeys], reading: ReadingContext) -> None:
    """Let the book's chapters use its quantities. Raises KeyFaults for those that are faulty."""
    if len(entries) > limits.QUANTITIES:
        message = Message(
            "these are more than the limit of {limit} quantities", limit=limits.QUANTITIES
        )
        raise Unreadable(message, Message("Split the book."))
    callees = {name: set(_find_callees(keys, entries)) for name, keys in entries.items()}
    faults: _Faults = []
    for name in _in_order_of_use(callees):
        if not callees[name] <= reading.catalogue.keys():
            continue  # it calls one that is faulty
        quantity = Quantity(name, catalogue=dict(reading.catalogue), **dict(entries[name]))
        own_faults = _check(quantity)
        faults += [((name, *keys), fault) for keys, fault in own_faults]
        if not own_faults:
            reading.catalogue[name] = quantity
            reading.notes.extend(_note_unused(quantity))
    KeyFaults.raise_all(faults)


def _find_callees(keys: QuantityKeys, entries: Mapping[str, QuantityKeys]) -> Iterator[str]:
    """The names of those of the book's quantities that one of them calls."""
    formulas = [getattr(keys, key) for key in FORMULA_KEYS]
    formulas += [definition.body for definition in keys.where.values()]
    parts = (part for formula in formulas if formula for part in walk(formula))
    called = {part.name for part in parts if isinstance(part, Call)} - keys.where.keys()
    return (name for name in entries if name_in_formulas(name) in called)


def _in_order_of_use(callees: Mapping[str, set[str]]) -> list[str]:
    try:
        return list(TopologicalSorter(callees).static_order())
    except CycleError as error:
        circle = error.args[1][1:]
        message = Message("there is a circle of calls through {names}", names=and_list(circle))
        hint = Message("Definitions may use each other, but not in a circle.")
        raise KeyFaults([((circle[0],), Unreadable(message, hint))]) from None


def _check(quantity: Quantity) -> _Faults:
    try:
        check_quantity_name(quantity.name)
        _check_distinct(quantity)
        faults = quantity.find_faults()
    except FormulaFault as too_deep:
        return [((), as_unreadable(too_deep))]
    except Unreadable as fault:
        return [((), fault)]
    return [(fault.key, as_unreadable(fault)) for fault in faults]


def _check_distinct(quantity: Quantity) -> None:
    if twin := quantity.find_callee(name_in_formulas(quantity.name)):
        message = Message("{name} is defined twice", name=twin.name)
        raise Unreadable(message, Message("Take another name."))


def _note_unused(quantity: Quantity) -> Iterator[Message]:
    for letter in quantity.where:
        if letter not in quantity.definitions:
            yield Message("No formula uses {name}, so its definition is left out.", name=letter)
    if quantity.at_infinity and quantity.along != TERM:
        yield Message(
            "{name} does not run through n, so {key} is not used.",
            name=quantity.name,
            key=Argument("at_infinity", flag="at_infinity"),
        )
