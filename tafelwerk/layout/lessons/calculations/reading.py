"""Where in a book's tables a calculation is worked, and what it reads there."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.factors import QUANTITIES, TERM, Constants
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.calculations import CalculationFacts, LookUp
from tafelwerk.layout.lessons.adapting import HIGHEST_RATE


def constants_of(look_up: LookUp, facts: CalculationFacts) -> Constants:
    """The factor's fixed parameters: as the calculation gives them, or else as usual."""
    constants: dict[str, int | Fraction] = {}
    for parameter in QUANTITIES[look_up.quantity].fixed:
        value = facts.percents.get(parameter.key, parameter.default)
        assert value is not None
        constants[parameter.key] = value
    return constants


def tables_for(
    look_up: LookUp, facts: CalculationFacts, tables: Sequence[ComputedTable]
) -> Iterator[ComputedTable]:
    """The tables of the factor's quantity that have its fixed parameters."""
    constants = constants_of(look_up, facts)
    for table in tables:
        chapter = table.chapter
        if look_up.quantity in chapter.quantity and constants.items() <= chapter.constants.items():
            yield table


def find_entry(
    table: ComputedTable, quantity: str, rate: Fraction, term: int | None
) -> Decimal | None:
    """What the table prints at that rate and term, if anything."""
    for key, value in table.cells():
        if key.term == term and key.rate == rate and key.measure.quantity.name == quantity:
            return value
    return None


def move_into_tables(facts: CalculationFacts, tables: Sequence[ComputedTable]) -> CalculationFacts:
    """The calculation at rates and terms that its tables share, as far as they have enough."""
    firsts = (next(tables_for(each, facts, tables), None) for each in facts.look_ups)
    own = [table for table in firsts if table]
    if not own:
        return facts
    shared_rates = [rate for rate in own[0].rates if all(rate in table.rates for table in own)]
    usable = [rate for rate in shared_rates or own[0].rates if 0 < rate <= HIGHEST_RATE]
    rates = _neighbouring_rates(list(facts.rates.values()), usable)
    terms = _distinct_terms(list(facts.terms.values()), _shared_terms(own, rates[0]))
    moved = {
        "rates": dict(zip(facts.rates, rates, strict=True)),
        "terms": dict(zip(facts.terms, terms, strict=True)),
    }
    return facts.model_copy(update=moved)


def _shared_terms(tables: Sequence[ComputedTable], rate: Fraction) -> list[int]:
    """The whole terms above 0 that the tables share at this rate, if they have any there."""
    offers = []
    for table in tables:
        blocks = [block for block in table.blocks if rate in block.axes.rates]
        terms = {n for block in blocks for n in block.axes.terms if isinstance(n, int) and n}
        if terms and table.chapter.along == TERM:
            offers.append(terms)
    return sorted(set.intersection(*offers)) if offers else []


def _neighbouring_rates(wanted: list[Fraction], offered: list[Fraction]) -> list[Fraction]:
    starts = range(len(offered) - len(wanted) + 1)
    if not starts:
        return wanted
    start = min(starts, key=lambda index: abs(offered[index] - wanted[0]))
    return offered[start : start + len(wanted)]


def _distinct_terms(wanted: list[int], offered: list[int]) -> list[int]:
    if len(offered) < len(wanted):
        return wanted
    free = list(offered)
    taken = []
    for term in wanted:
        nearest = min((abs(other - term), other) for other in free)[1]
        free.remove(nearest)
        taken.append(nearest)
    return sorted(taken)
