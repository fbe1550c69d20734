"""The figures of the lessons, drawn from computed data."""

from collections.abc import Sequence
from fractions import Fraction

from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules import Schedule
from tafelwerk.inputs.book.lessons import ExampleFacts
from tafelwerk.layout.charts import Chart, Panel
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import Head, Table, fives, italic


def methods(schedules: Sequence[Schedule], context: Context) -> Chart:
    """Quota a and interest b stacked to the depreciation c, year by year, for each method side by side."""
    chart = Chart(context, context.phrase("figures.methods"), context.page.text_size * 16)
    size = chart.size
    levels = [y for schedule in schedules for line in schedule.lines for y in (line.a, line.c)]
    for index, schedule in enumerate(schedules):
        lines = schedule.lines
        title = context.phrase("figures.method", number="I" * (index + 1))
        panel = Panel(chart, (index, len(schedules)), title, len(lines), levels)
        panel.axes(context.phrase("figures.years"))
        named = lines[3 * len(lines) // 4]
        for line in lines:
            panel.line(
                "hair",
                [(line.period, min(line.a, Fraction(0))), (line.period, max(line.a, line.c))],
            )
        panel.line("solid", [(0, lines[0].c), *((line.period, line.c) for line in lines)])
        panel.line("dashed", [(line.period, line.a) for line in lines])
        for name, height in (("a", named.a / 2), ("b", named.a + named.b / 2)):
            x, y = panel.at(named.period, height)
            chart.draw("blank", (x, y - size * 2 / 3), (x, y + size / 2))
            chart.write(x, y + size / 4, name, italic=True)
        (x, y), (corner, _) = panel.at(0, lines[0].c), panel.at(1, 0)
        chart.write(x + size / 8, y - size / 2, "A", "start", True)
        chart.write(corner + size / 4, y - size / 2, "C", "start", True)
        for name, height in (("B", lines[-1].c), ("D", lines[-1].a)):
            x, y = panel.at(len(lines), height)
            chart.write(x + size / 4, y + size / 3, name, "start", True)
    return chart


def _growth(example: ExampleFacts) -> list[tuple[Fraction, Fraction]]:
    """The capital at each year's end under simple and under compound interest."""

    def final(problem: str, years: int) -> Fraction:
        return PROBLEMS[problem].solve({**example.given, "periods": Fraction(years)})["final"]

    return [
        (final("simple", n), final("compound", n)) for n in range(int(example.given["periods"]) + 1)
    ]


def comparison(example: ExampleFacts, context: Context) -> Chart:
    chart = Chart(context, context.phrase("figures.comparison"), context.page.text_size * 17)
    title = f"{context.phrase('figures.earned')} ({context.numbers.currency})".removesuffix(" ()")
    growth, capital = _growth(example), example.given["capital"]
    simple, compound = ([(n, pair[k] - capital) for n, pair in enumerate(growth)] for k in (0, 1))
    panel = Panel(
        chart,
        (0, 1),
        title,
        len(growth) - 1,
        (y for _, y in compound),
        1,
    )
    panel.axes(context.phrase("figures.years"))
    panel.line("solid", compound, context.phrase("problems.compound"))
    panel.line("dashed", simple, context.phrase("problems.simple"))
    return chart


def comparison_table(example: ExampleFacts, context: Context) -> Table:
    growth, phrase = _growth(example), context.phrase
    rows = []
    for n in range(1, len(growth)):
        (simple, compound), (simple_before, compound_before) = growth[n], growth[n - 1]
        values = (
            simple - simple_before,
            simple,
            compound - compound_before,
            compound,
            compound - simple,
        )
        rows.append((str(n), *(context.numbers.cell(rounded(value, 2)) for value in values)))
    spanners = Head(phrase("problems.simple"), 2), Head(phrase("problems.compound"), 2)
    boxhead = (
        (Head(italic("n"), down=2), *spanners, Head(phrase("figures.lead"), down=2)),
        (Head(phrase("variables.interest")), Head(phrase("variables.final"))) * 2,
    )
    return Table(
        boxhead, ("stub", "figures", "figures", "figures", "figures", "figures"), fives(rows)
    )


def time_line(example: ExampleFacts, context: Context) -> Chart:
    """When the payments fall, in arrears and in advance, and on which day each value is taken."""
    n = int(example.given["periods"])
    chart = Chart(context, context.phrase("figures.time_line"), context.page.text_size * 10)
    size = chart.size
    left, right = chart.width * Fraction(28, 100), chart.width * Fraction(93, 100)
    marks = [left + (right - left) * k / n for k in range(n + 1)]
    for index, timing in enumerate(("arrears", "advance")):
        y = size * (Fraction(34, 10) + Fraction(58, 10) * index)
        chart.write(Fraction(0), y + size / 3, context.phrase(f"choices.{timing}"), "start")
        chart.draw("solid", (left, y), (right, y))
        for k, x in enumerate(marks):
            chart.draw("axis", (x, y), (x, y + size / 3))
            chart.write(x, y + size * Fraction(14, 10), str(k))
        for x in marks[1 - index : n + 1 - index]:
            tip = y - size / 5
            chart.draw("axis", (x, y - 2 * size), (x, tip))
            chart.draw(
                "axis", (x - size / 4, tip - size / 2), (x, tip), (x + size / 4, tip - size / 2)
            )
            chart.write(x, y - size * Fraction(24, 10), "R", italic=True)
    for x, name in ((left, "present"), (right, "future")):
        chart.write(x, chart.height - size / 2, context.phrase(f"variables.{name}"))
    return chart
