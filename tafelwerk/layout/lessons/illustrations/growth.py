"""One capital at simple and at compound interest."""

from collections.abc import Sequence
from fractions import Fraction

from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.inputs.book.lessons import ExampleFacts, LessonFacts
from tafelwerk.layout.charts import Chart, Panel
from tafelwerk.layout.lessons.illustrations.illustration import Illustration
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import Head, Table, fives, italic

_HEIGHT = 17  # in ems of the text


def compare_growth(facts: LessonFacts, _: Sequence[Schedule], context: Context) -> Illustration:
    """The lesson's first example year by year, as a chart and as a table."""
    example = next(iter(facts.examples.values()))
    simple = _capital_by_year("simple", example)
    compound = _capital_by_year("compound", example)
    return Illustration(_chart(simple, compound, context), _table(simple, compound, context))


def _capital_by_year(problem: str, example: ExampleFacts) -> list[Fraction]:
    years = map(Fraction, range(int(example.given["periods"]) + 1))
    return [PROBLEMS[problem].solve({**example.given, "periods": n})["final"] for n in years]


def _chart(simple: list[Fraction], compound: list[Fraction], context: Context) -> Chart:
    chart = Chart(context, context.phrase("figures.comparison"), context.page.text_size * _HEIGHT)
    title = context.phrase("figures.earned")
    if context.numbers.currency:
        title += f" ({context.numbers.currency})"
    simple_interest = [capital - simple[0] for capital in simple]
    compound_interest = [capital - compound[0] for capital in compound]
    panel = Panel(chart, (0, 1), title, len(simple) - 1, compound_interest, keys=1)
    panel.axes(context.phrase("figures.years"))
    panel.line("solid", list(enumerate(compound_interest)), context.phrase("problems.compound"))
    panel.line("dashed", list(enumerate(simple_interest)), context.phrase("problems.simple"))
    return chart


def _table(simple: list[Fraction], compound: list[Fraction], context: Context) -> Table:
    rows = []
    for n in range(1, len(simple)):
        values = (
            simple[n] - simple[n - 1],
            simple[n],
            compound[n] - compound[n - 1],
            compound[n],
            compound[n] - simple[n],
        )
        rows.append((str(n), *(context.numbers.cell(rounded(value, 2)) for value in values)))
    spanners = (
        Head(italic("n"), down=2),
        Head(context.phrase("problems.simple"), across=2),
        Head(context.phrase("problems.compound"), across=2),
        Head(context.phrase("figures.lead"), down=2),
    )
    pair = (Head(context.phrase("variables.interest")), Head(context.phrase("variables.final")))
    return Table(
        boxhead=(spanners, pair + pair),
        roles=("stub", "figures", "figures", "figures", "figures", "figures"),
        body=fives(rows),
    )
