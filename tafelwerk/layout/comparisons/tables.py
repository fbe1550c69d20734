"""The ranking, and the discounted flows year by year."""

import textwrap
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, zip_longest

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.investments import Investment, discount_factor
from tafelwerk.calc.rounding import rounded
from tafelwerk.layout.comparisons.figures import ComparisonFigures
from tafelwerk.layout.tables.cutting import term_groups
from tafelwerk.layout.tables.table import Head, Role, Row, Table, fives, groups_of

FACTOR_PLACES = 6
FLOW_COLUMNS = ("flow", "present", "running")
_NO_FLOW = ("",) * len(FLOW_COLUMNS)
_MOST_SIDE_BY_SIDE = 2
_LONGEST_SPANNER_LINE = 34

_RANKING_ROLES: dict[str, Role] = {"rank": "stub", "name": "words"}


def ranking_tables(figures: ComparisonFigures, fits: Callable[[Table], bool]) -> list[Table]:
    """The alternatives, best first: in one table if that `fits`, or else in two. One needs none."""
    if len(figures.comparison.investments) == 1:
        return []
    further = [] if figures.comparison.is_of_costs else ["yield", "payback"]
    whole = _ranking_table(figures, ["rank", "name", "years", "npv", "annuity", *further])
    if fits(whole):
        return [whole]
    return [
        _ranking_table(figures, ["rank", "name", "npv", "annuity"]),
        _ranking_table(figures, ["rank", "name", "years", *further]),
    ]


def _ranking_table(figures: ComparisonFigures, columns: Sequence[str]) -> Table:
    comparison = figures.comparison
    subject = "costs" if comparison.is_of_costs else "values"
    rows = []
    for place, investment in comparison.ranking:
        texts = {
            "rank": str(place),
            "name": investment.name,
            "years": str(investment.years),
            "npv": figures.cell(figures.shown(investment.npv(comparison.i))),
            "annuity": figures.cell(figures.shown(investment.annuity(comparison.i))),
            "yield": figures.only_yield(investment),
            "payback": figures.payback(investment),
        }
        rows.append(tuple(texts[column] for column in columns))
    keys = [f"{subject}.{each}" if each in ("npv", "annuity") else each for each in columns]
    return Table(
        boxhead=(tuple(Head(figures.phrase(f"heads.{key}")) for key in keys),),
        roles=tuple(_RANKING_ROLES.get(column, "figures") for column in columns),
        body=fives(rows),
    )


def flow_tables(figures: ComparisonFigures, fits: Callable[[Table], bool]) -> list[Table]:
    """The flows of the alternatives, best first: side by side where that `fits`."""
    ranked = [investment for _, investment in figures.comparison.ranking]
    tables = []
    for group in groups_of(ranked, _MOST_SIDE_BY_SIDE):
        together = _flow_table(figures, group)
        if len(group) == 1 or fits(together):
            tables.append(together)
        else:
            tables += [_flow_table(figures, [investment]) for investment in group]
    return tables


def discounted_flows(investment: Investment, i: Fraction | Curve) -> Iterator[tuple[Fraction, ...]]:
    """For each year its flow, the present value of that, and the sum of those so far."""
    present = investment.present_values(i)
    return zip(investment.flows, present, accumulate(present), strict=True)


def _flow_table(figures: ComparisonFigures, investments: Sequence[Investment]) -> Table:
    i = figures.comparison.i
    numbers = figures.context.numbers
    columns = [
        [tuple(map(figures.cell, amounts)) for amounts in discounted_flows(investment, i)]
        for investment in investments
    ]
    rows: list[Row] = []
    for year, parts in enumerate(zip_longest(*columns, fillvalue=_NO_FLOW)):
        factor = numbers.cell(rounded(discount_factor(i, year), FACTOR_PLACES))
        rows.append((str(year), factor, *(text for part in parts for text in part)))
    groups = term_groups(range(len(rows)))
    return Table(
        boxhead=_flow_heads(figures, investments),
        roles=tuple("figures" if column else "stub" for column in range(len(rows[0]))),
        body=tuple(tuple(rows[group.start : group.stop]) for group in groups),
    )


def _flow_heads(
    figures: ComparisonFigures, investments: Sequence[Investment]
) -> tuple[tuple[Head, ...], ...]:
    stubs = [figures.phrase(f"heads.{key}") for key in ("year", "factor")]
    own = tuple(Head(figures.phrase(f"heads.{key}")) for key in FLOW_COLUMNS)
    if len(figures.comparison.investments) == 1:
        return ((*map(Head, stubs), *own),)
    spanners = [Head(_wrap(each.name), across=len(own)) for each in investments]
    return (*(Head(text, down=2) for text in stubs), *spanners), own * len(investments)


def _wrap(name: str) -> str:
    return textwrap.fill(name, _LONGEST_SPANNER_LINE, break_on_hyphens=False)
