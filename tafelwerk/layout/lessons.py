"""All the figures that a lesson's template prints."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.factors import FOREVER
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules import Schedule, schedule
from tafelwerk.errors import fault
from tafelwerk.layout import examples, fitting, illustrations, plan_tables, plans
from tafelwerk.layout.charts import Chart
from tafelwerk.layout.content import Factors
from tafelwerk.layout.fitting import Fitted
from tafelwerk.layout.formula import Node
from tafelwerk.layout.setting import Setting
from tafelwerk.layout.table import Head, Table, italic, one_line
from tafelwerk.spec import lessons
from tafelwerk.spec.model import LessonChapter
from tafelwerk.spec.terms import terms

# Above this rate, in percent, the story of a plan would no longer be one that anybody tells.
_HIGHEST_PLAN_RATE = 50


@dataclass(frozen=True)
class Reach:
    """What a book's tables cover, for the prose to name."""

    lowest: str
    highest: str
    longest: str
    places: int


@dataclass(frozen=True)
class Told:
    """A schedule within a lesson. `first` and `last` hold those lines' amounts, by column.

    `schema` explains the columns, and `balances` is the sum of those at the periods' ends.
    """

    plan: plans.Plan
    table: Fitted
    schema: Fitted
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
    examples: Mapping[str, examples.Shown]
    plans: Mapping[str, Told]
    reach: Reach | None
    chart: Chart | None = None
    table: Fitted | None = None


def lesson(chapter: LessonChapter, tables: Sequence[Factors], setting: Setting) -> Lesson:
    facts = lessons.lesson(chapter.name)
    book, _, name = chapter.name.partition("/")
    setting = replace(setting, notation_name=book)
    own_first = sorted(tables, key=lambda table: table.chapter.number not in chapter.number.split("/"))
    schedules = {key: _schedule(plan, tables) for key, plan in facts.plans.items()}
    made = Lesson(
        f"lessons/{book}/{setting.language}/{name}.html",
        {key: setting.formula(source) for key, source in facts.equations.items()},
        {key: examples.shown(example, own_first, setting) for key, example in facts.examples.items()},
        {key: _told(schedules[key], plan, setting) for key, plan in facts.plans.items()},
        _reach(tables, setting),
    )
    first = next(iter(facts.examples.values()), None)
    if facts.figure == "methods":
        return replace(made, chart=illustrations.methods(list(schedules.values()), setting))
    if facts.figure == "time-line" and first:
        return replace(made, chart=illustrations.time_line(first, setting))
    if facts.figure == "comparison" and first:
        table = _fitted(illustrations.comparison_table(first, setting), setting)
        return replace(made, chart=illustrations.comparison(first, setting), table=table)
    return made


def _reach(tables: Sequence[Factors], setting: Setting) -> Reach | None:
    timed = [table for table in tables if table.blocks[0].measures[0].n is not None] or tables
    if not timed:
        return None
    rates = [rate for table in timed for rate in table.rates]
    measures = [measure for table in timed for block in table.blocks for measure in block.measures]
    longest = max((m.n for m in measures if m.n is not None and m.n != FOREVER), default="")
    percent = setting.figures.percent
    return Reach(percent(min(rates)), percent(max(rates)), str(longest), max(m.places for m in measures))


def _schedule(plan: lessons.Plan, tables: Sequence[Factors]) -> Schedule:
    rates = [rate for table in tables if plan.table in table.chapter.quantity for rate in table.rates]
    if plan.rate and (usable := [rate for rate in rates if 0 < rate <= _HIGHEST_PLAN_RATE]):
        plan = plan.model_copy(update={"rate": examples.nearest_rate(plan.rate, usable)})
    return schedule(terms(plan))


def _told(course: Schedule, plan: lessons.Plan, setting: Setting) -> Told:
    def money(value: Fraction) -> str:
        return setting.figures.money(rounded(value, plan.places))

    names = [plan_tables.period_name(course, setting)]
    names += [one_line(plan_tables.column_name(course, k, setting)) if k not in "gh" else "" for k in plan.columns]
    for k, column in enumerate(plan.columns, 1):
        names[k] = names[k] or setting.say(f"schedule.debt_{column}")
    heads = tuple(map(Head, names if plan.named else map(italic, "x" + plan.columns)))
    table = replace(plan_tables.table(course, setting, plan.columns), boxhead=(heads,))
    first, last = ({k: money(getattr(course.lines[n], k)) for k in plan_tables.ALL_COLUMNS} for n in (0, -1))
    count = str(len(course.lines) - 1)
    *tiers, letters = plan_tables.boxhead(course, setting, plan.columns)
    schema = replace(table, boxhead=tuple(tiers), body=((tuple(head.text for head in letters),),), totals=())
    balances = money(course.sum_of_balances - course.terms.amount)
    return Told(
        plans.plan(course, setting), _fitted(table, setting), _fitted(schema, setting), first, last, count, balances
    )


def _fitted(table: Table, setting: Setting) -> Fitted:
    if fitted := fitting.in_text(table, setting):
        return fitted
    raise fault("paper", "a table in the text is too wide for the page even at 7 pt", "Take wider paper.")
