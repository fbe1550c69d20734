"""All that the pages of a comparison hold."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.errors import error_at
from tafelwerk.layout.charts import Chart
from tafelwerk.layout.comparisons.chart import draw_values
from tafelwerk.layout.comparisons.figures import ComparisonFigures
from tafelwerk.layout.comparisons.tables import flow_tables, ranking_tables
from tafelwerk.layout.comparisons.verdict import Verdict, write_verdict
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.fitting import FittedTable, fit_in_text
from tafelwerk.layout.tables.table import Table
from tafelwerk.messages import Message, Place

_LEAST_COMFORTABLE_TYPE = Fraction("7.5")  # points; below it, a table is better cut in two


@dataclass(frozen=True)
class Appraisal:
    """The chart of value against rate, and the discounted flows under their title."""

    chart: Chart
    flows_title: str
    flows: tuple[FittedTable, ...]


@dataclass(frozen=True)
class ComparisonPages:
    """The user's own words, the verdict, the ranking under its title, and the appraisal."""

    paragraphs: tuple[str, ...]
    verdict: Verdict
    ranking_title: str
    ranking: tuple[FittedTable, ...]
    appraisal: Appraisal

    @property
    def tables(self) -> tuple[FittedTable, ...]:
        """All its tables."""
        return (*self.ranking, *self.appraisal.flows)


def set_comparison(item: ComputedComparison, context: Context) -> ComparisonPages:
    """The pages of a comparison."""
    figures = ComparisonFigures(item.comparison, context, item.chapter.places)
    ranking = ranking_tables(figures, partial(_fits, context))
    return ComparisonPages(
        paragraphs=tuple(map(context.user_text, item.chapter.paragraphs)),
        verdict=write_verdict(figures),
        ranking_title=figures.with_currency(figures.phrase("ranking")),
        ranking=_fit_all(ranking, context, item.place),
        appraisal=set_appraisal(figures, item.place),
    )


def set_appraisal(figures: ComparisonFigures, place: Place) -> Appraisal:
    """The chart and the flows of a comparison, or of one investment."""
    flows = flow_tables(figures, partial(_fits, figures.context))
    return Appraisal(
        flows=_fit_all(flows, figures.context, place),
        flows_title=figures.with_currency(figures.phrase("flows")),
        chart=draw_values(figures),
    )


def _fits(context: Context, table: Table) -> bool:
    fitted = fit_in_text(table, context)
    return fitted is not None and fitted.size >= _LEAST_COMFORTABLE_TYPE


def _fit_all(tables: Sequence[Table], context: Context, place: Place) -> tuple[FittedTable, ...]:
    fitted = [fit_in_text(table, context) for table in tables]
    if None in fitted:
        message = Message("a table of the cash flows is too wide for the page even at 7 pt")
        raise error_at(place, message, Message("Take fewer places, shorter names or wider paper."))
    return tuple(filter(None, fitted))
