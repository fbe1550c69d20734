"""A comparison as the rows of a worksheet for reading."""

from collections.abc import Iterator
from fractions import Fraction

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.investments import Investment, discount_factor
from tafelwerk.calc.rounding import rounded
from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.layout.comparisons.figures import ComparisonFigures
from tafelwerk.layout.comparisons.tables import FACTOR_PLACES, FLOW_COLUMNS, discounted_flows
from tafelwerk.layout.comparisons.verdict import write_verdict
from tafelwerk.layout.factors.bases import head_curve
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import one_line
from tafelwerk.render.data.reading_worksheet import WorksheetRow


def comparison_rows(title: str, item: ComputedComparison, context: Context) -> list[WorksheetRow]:
    """The verdict, the rate in a cell of its own, and the discounted flows, the best first."""
    figures = ComparisonFigures(item.comparison, context, item.chapter.places)
    verdict = write_verdict(figures)
    heads = [figures.phrase(f"heads.{key}") for key in ("name", "year", "factor", *FLOW_COLUMNS)]
    paragraphs = (
        *map(context.user_text, item.chapter.paragraphs),
        verdict.answer,
        *verdict.reasons,
    )
    rows = [
        WorksheetRow("title", [title]),
        *(WorksheetRow("text", [paragraph]) for paragraph in paragraphs),
        WorksheetRow("blank"),
        WorksheetRow("figure", [figures.phrase("rate_axis"), _write_rate(item, context)]),
        WorksheetRow("blank"),
        WorksheetRow("subhead", [figures.with_currency(figures.phrase("flows"))]),
        WorksheetRow("heads", [one_line(head) for head in heads]),
    ]
    for _, investment in item.comparison.ranking:
        rows += _flow_rows(investment, figures)
    return [*rows, WorksheetRow("blank"), WorksheetRow("text", [verdict.method])]


def _write_rate(item: ComputedComparison, context: Context) -> Fraction | str | None:
    rate = item.chapter.discounted_at
    return head_curve(rate, context) if isinstance(rate, Curve) else rate


def _flow_rows(investment: Investment, figures: ComparisonFigures) -> Iterator[WorksheetRow]:
    i = figures.comparison.i
    for year, amounts in enumerate(discounted_flows(investment, i)):
        factor = rounded(discount_factor(i, year), FACTOR_PLACES)
        cells = (rounded(amount, figures.places) for amount in amounts)
        yield WorksheetRow("line", [investment.name, year, factor, *cells])
    total = rounded(sum(investment.flows, Fraction(0)), figures.places)
    value = rounded(investment.npv(i), figures.places)
    yield WorksheetRow("sums", [figures.phrase("total"), None, None, total, value])
