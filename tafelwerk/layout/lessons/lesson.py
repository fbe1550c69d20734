"""All the figures that a lesson's template prints."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.factors import FOREVER
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules import Schedule, make_schedule
from tafelwerk.compute.chapters import ComputedTable
from tafelwerk.errors import error_at
from tafelwerk.inputs.book import lessons
from tafelwerk.inputs.book.model import LessonChapter
from tafelwerk.inputs.book.terms import terms
from tafelwerk.layout.charts import Chart
from tafelwerk.layout.formula import Node
from tafelwerk.layout.lessons import examples, illustrations
from tafelwerk.layout.schedules import columns as plan_tables
from tafelwerk.layout.schedules import summary as plans
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import Head, Table, italic, one_line

# Above this rate, in percent, the story of a plan would no longer be one that anybody tells.
_HIGHEST_PLAN_RATE = 50


@dataclass(frozen=True)
class Coverage:
    """What a book's tables cover, for the prose to name."""

    lowest: str
    highest: str
    longest: str
    places: int


@dataclass(frozen=True)
class LessonSchedule:
    """A schedule within a lesson. `first` and `last` hold those lines' amounts, by column.

    `schema` explains the columns, and `balances` is the sum of those at the periods' ends.
    """

    plan: plans.ScheduleSummary
    table: FittedTable
    schema: FittedTable
    first: Mapping[str, str]
    last: Mapping[str, str]
    before_last: str
    balances: str

    def __getitem__(self, name: str) -> str:
        return self.plan[name]


@dataclass(frozen=True)
class Lesson:
    template: str
    equations: Mapping[str, Node]
    examples: Mapping[str, examples.LessonExample]
    plans: Mapping[str, LessonSchedule]
    reach: Coverage | None
    chart: Chart | None = None
    table: FittedTable | None = None


def lesson(chapter: LessonChapter, tables: Sequence[ComputedTable], context: Context) -> Lesson:
    facts = lessons.load_lesson(chapter.name)
    book, _, name = chapter.name.partition("/")
    context = replace(context, notation_name=book)
    own_first = sorted(
        tables, key=lambda table: table.chapter.number not in chapter.number.split("/")
    )
    schedules = {key: _schedule(plan, tables) for key, plan in facts.plans.items()}
    made = Lesson(
        f"lessons/{book}/{context.language}/{name}.html",
        {key: context.formula(source) for key, source in facts.equations.items()},
        {
            key: examples.shown(example, own_first, context)
            for key, example in facts.examples.items()
        },
        {key: _told(schedules[key], plan, context) for key, plan in facts.plans.items()},
        _reach(tables, context),
    )
    first = next(iter(facts.examples.values()), None)
    if facts.figure == "methods":
        return replace(made, chart=illustrations.methods(list(schedules.values()), context))
    if facts.figure == "time-line" and first:
        return replace(made, chart=illustrations.time_line(first, context))
    if facts.figure == "comparison" and first:
        table = _fitted(illustrations.comparison_table(first, context), context)
        return replace(made, chart=illustrations.comparison(first, context), table=table)
    return made


def _reach(tables: Sequence[ComputedTable], context: Context) -> Coverage | None:
    timed = [table for table in tables if table.blocks[0].measures[0].n is not None] or tables
    if not timed:
        return None
    rates = [rate for table in timed for rate in table.rates]
    measures = [measure for table in timed for block in table.blocks for measure in block.measures]
    longest = max((m.n for m in measures if m.n is not None and m.n != FOREVER), default="")
    percent = context.numbers.percent
    return Coverage(
        percent(min(rates)), percent(max(rates)), str(longest), max(m.places for m in measures)
    )


def _schedule(plan: lessons.ScheduleFacts, tables: Sequence[ComputedTable]) -> Schedule:
    rates = [
        rate for table in tables if plan.table in table.chapter.quantity for rate in table.rates
    ]
    if plan.rate and (usable := [rate for rate in rates if 0 < rate <= _HIGHEST_PLAN_RATE]):
        plan = plan.model_copy(update={"rate": examples.nearest_rate(plan.rate, usable)})
    return make_schedule(terms(plan))


def _told(course: Schedule, plan: lessons.ScheduleFacts, context: Context) -> LessonSchedule:
    def money(value: Fraction) -> str:
        return context.numbers.money(rounded(value, plan.places))

    names = [plan_tables.period_name(course, context)]
    names += [
        one_line(plan_tables.column_name(course, k, context)) if k not in "gh" else ""
        for k in plan.columns
    ]
    for k, column in enumerate(plan.columns, 1):
        names[k] = names[k] or context.phrase(f"schedule.debt_{column}")
    heads = tuple(map(Head, names if plan.named else map(italic, "x" + plan.columns)))
    table = replace(plan_tables.table(course, context, plan.columns), boxhead=(heads,))
    first, last = (
        {k: money(getattr(course.lines[n], k)) for k in plan_tables.ALL_COLUMNS} for n in (0, -1)
    )
    count = str(len(course.lines) - 1)
    *tiers, letters = plan_tables.boxhead(course, context, plan.columns)
    schema = replace(
        table, boxhead=tuple(tiers), body=((tuple(head.text for head in letters),),), totals=()
    )
    balances = money(course.sum_of_balances - course.terms.amount)
    return LessonSchedule(
        plans.plan(course, context),
        _fitted(table, context),
        _fitted(schema, context),
        first,
        last,
        count,
        balances,
    )


def _fitted(table: Table, context: Context) -> FittedTable:
    if fitted := fitting.fit_in_text(table, context):
        return fitted
    raise error_at(
        "paper", "a table in the text is too wide for the page even at 7 pt", "Take wider paper."
    )
