"""One loan, repaid in equal parts and by equal payments."""

from collections.abc import Sequence

from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.inputs.book.lessons import LessonFacts
from tafelwerk.layout.charts import Chart, Panel, Pen
from tafelwerk.layout.lessons.illustrations.illustration import Illustration
from tafelwerk.layout.style.context import Context

_HEIGHT = 14  # in ems of the text
_PENS: tuple[Pen, ...] = ("solid", "dashed")


def compare_repayments(
    _: LessonFacts, schedules: Sequence[Schedule], context: Context
) -> Illustration:
    """The payments of the lesson's two schedules at the left, and their debts at the right."""
    description = context.phrase("repayments.description")
    chart = Chart(context, description, context.page.text_size * _HEIGHT)
    years = max(len(schedule.lines) for schedule in schedules)
    all_payments = [line.payment for schedule in schedules for line in schedule.lines]
    amounts = [schedule.conditions.amount for schedule in schedules]
    payments = Panel(chart, (0, 2), _title("payment", context), years, all_payments, keys=1)
    debts = Panel(chart, (1, 2), _title("debt", context), years, amounts, keys=1)
    for panel in (payments, debts):
        panel.axes(context.phrase("figures.years"))
    for pen, schedule in zip(_PENS, schedules, strict=True):
        lines = schedule.lines
        steps = [(edge, line.payment) for line in lines for edge in (line.period - 1, line.period)]
        payments.line(pen, steps, context.phrase(f"repayments.{schedule.conditions.method.name}"))
        balances = [schedule.conditions.amount, *(line.closing for line in lines)]
        debts.line(pen, list(enumerate(balances)))
    return Illustration(chart)


def _title(key: str, context: Context) -> str:
    title = context.phrase(f"repayments.{key}")
    return f"{title} ({context.numbers.currency})" if context.numbers.currency else title
