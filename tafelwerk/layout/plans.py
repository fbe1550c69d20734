"""A schedule as it is shown: its terms, formulas, table, chart and checks."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby

from tafelwerk.calc.problems.levels import RULES, constant_column, level_work
from tafelwerk.calc.rounding import rounded, units
from tafelwerk.calc.schedules import Schedule
from tafelwerk.errors import fault
from tafelwerk.layout import fitting, formula
from tafelwerk.layout.charts import Chart, Panel, Pen
from tafelwerk.layout.content import Course
from tafelwerk.layout.fitting import Fitted
from tafelwerk.layout.formula import Node
from tafelwerk.layout.setting import Setting
from tafelwerk.layout.table import Head, Role, Table, groups_of, italic, one_line
from tafelwerk.layout.worked import Entry, Line, Writer

ALL_COLUMNS = "abcdefgh"
SPLITS = ([ALL_COLUMNS], ["abcgh", "def"], ["abc", "def", "gh"])
_SUMMED = {"d": "a", "e": "b", "f": "c"}
_SPANNERS = dict(zip(ALL_COLUMNS, ["period"] * 3 + ["so_far"] * 3 + ["balance"] * 2, strict=True))


@dataclass(frozen=True)
class Check:
    """Two ways to one sum."""

    label: str
    left: Node
    left_text: str
    right: Node
    right_text: str
    verdict: str


@dataclass(frozen=True)
class Plan:
    given: tuple[Entry, ...]
    results: tuple[Entry, ...]
    lines: tuple[Line, ...]
    rules: tuple[Node, ...]
    checks: tuple[Check, ...]
    remarks: tuple[str, ...]

    def __getitem__(self, name: str) -> str:
        return {entry.name: entry.text for entry in (*self.given, *self.results)}[name]


def column_name(schedule: Schedule, column: str, setting: Setting) -> str:
    family = "loan" if schedule.terms.is_loan else "asset"
    return setting.say(f"schedule.{family}.{_SUMMED.get(column, column)}")


def period_name(schedule: Schedule, setting: Setting) -> str:
    per_year = schedule.terms.per_year
    return setting.say(f"schedule.periods.{per_year if per_year in (1, 2, 4, 12, 52) else 'other'}")


def plan(schedule: Schedule, setting: Setting) -> Plan:
    terms, say = schedule.terms, setting.say
    writer = Writer(level_work(schedule), setting, terms.places)
    remarks = [say("schedule.exact" if terms.exact else "schedule.booked", places=terms.places)]
    if terms.method == "declining-balance" and schedule.straight_from:
        remarks.append(say("schedule.straight_from", period=schedule.straight_from))
    lines = writer.lines()
    if setting.notation["rate_slot"] == "u" and terms.method != "declining-balance":
        lines = (replace(lines[0], symbol=setting.formula("#i")), *lines[1:])
    rules = tuple(map(setting.formula, RULES[terms.method]))
    checks = _checks(schedule, setting) if terms.is_loan else ()
    return Plan(_given(schedule, writer), _results(schedule, setting), lines, rules, checks, tuple(remarks))


def _money(value: Fraction, schedule: Schedule, setting: Setting) -> str:
    return setting.figures.money(rounded(value, schedule.terms.places))


def _entry(name: str, text: str, setting: Setting, symbol: str = "") -> Entry:
    return Entry(name, setting.say(f"schedule.terms.{name}"), setting.formula(symbol), text)


def _given(schedule: Schedule, writer: Writer) -> tuple[Entry, ...]:
    terms, setting = schedule.terms, writer.setting
    figures = setting.figures

    def money(value: Fraction) -> str:
        return writer.text("amount", value)

    amount = _entry("loan" if terms.is_loan else "cost", money(terms.amount), setting, "#amount")
    kind = "depreciation_rate" if terms.method == "declining-balance" else "rate"
    entries = [replace(amount, name="amount"), _entry(kind, figures.percent(100 * terms.rate), setting, "#rate")]
    if terms.residual or terms.method == "declining-balance":
        entries.append(_entry("debt_left" if terms.is_loan else "residual", money(terms.residual), setting, "k"))
    if terms.periods:
        entries.append(_entry("periods", str(terms.periods), setting, "n"))
    if terms.per_year > 1:
        entries.append(_entry("per_year", str(terms.per_year), setting, "m"))
    if terms.payment is not None:
        column = constant_column(terms.method)
        name = one_line(column_name(schedule, column, setting))
        entries.append(Entry("payment", name, formula.parse(column), money(terms.payment)))
    if terms.repayment_rate is not None:
        entries.append(_entry("repayment_rate", figures.percent(100 * terms.repayment_rate), setting, "t"))
    if terms.payments:
        entries.append(_entry("payments", writer.text("payments", terms.payments), setting))
    if terms.start:
        entries.append(_entry("start", figures.day(terms.start), setting))
    if terms.extra:
        unit = period_name(schedule, setting)
        extras = (f"{money(value)} ({unit}\u00a0{period})" for period, value in sorted(terms.extra.items()))
        entries.append(_entry("extra", "; ".join(extras), setting))
    return tuple(entries)


def _results(schedule: Schedule, setting: Setting) -> tuple[Entry, ...]:
    first, last = schedule.lines[0], schedule.lines[-1]
    family = "loan" if schedule.terms.is_loan else "asset"
    sums = {"first": first.c, "last": last.c, "interest": last.e, "total": last.f}
    entries = [_entry("term", str(last.period), setting)]
    if last.due:
        entries.append(_entry("end", setting.figures.day(last.due), setting))
    return (
        *entries,
        *(
            Entry(name, setting.say(f"schedule.{family}.{name}"), formula.EMPTY, _money(value, schedule, setting))
            for name, value in sums.items()
            if value or name != "interest" or schedule.terms.is_loan
        ),
    )


def _checks(schedule: Schedule, setting: Setting) -> tuple[Check, ...]:
    terms, lines = schedule.terms, schedule.lines
    a, b, c = (sum((getattr(line, column) for line in lines), Fraction(0)) for column in "abc")
    pairs = {
        "principal": (r"\sum a", a, "K - k" if terms.residual else "K", terms.amount - terms.residual),
        "interest": (r"\sum b", b, r"#i \sum g", schedule.interest_on_balances),
        "paid": (r"\sum c", c, r"\sum a + \sum b", a + b),
    }
    checks = []
    for name, (left, one, right, other) in pairs.items():
        gap = Fraction(abs(units(one, terms.places) - units(other, terms.places)), 10**terms.places)
        verdict = setting.say(f"schedule.checks.{'apart' if gap else 'agrees'}", gap=_money(gap, schedule, setting))
        checks.append(
            Check(
                setting.say(f"schedule.checks.{name}"),
                setting.formula(left),
                _money(one, schedule, setting),
                setting.formula(right),
                _money(other, schedule, setting),
                verdict,
            )
        )
    return tuple(checks)


def _spanner(schedule: Schedule, key: str, setting: Setting) -> str:
    if key == "period" and schedule.terms.per_year == 1:
        return setting.say("schedule.in_year")
    return setting.say(f"schedule.{'loan' if schedule.terms.is_loan else 'asset'}.{key}")


def boxhead(schedule: Schedule, setting: Setting, columns: str) -> tuple[tuple[Head, ...], ...]:
    """Spanners, the columns' names, and their letters."""
    spanners = [
        Head(_spanner(schedule, key, setting), len(list(run))) for key, run in groupby(columns, _SPANNERS.__getitem__)
    ]
    dated = [Head(setting.say("schedule.date"), down=3)] if schedule.terms.start else []
    return (
        (Head(period_name(schedule, setting), down=2), *dated, *spanners),
        tuple(Head(column_name(schedule, column, setting)) for column in columns),
        tuple(Head(italic(column)) for column in "x" + columns),
    )


def table(schedule: Schedule, setting: Setting, columns: str = ALL_COLUMNS) -> Table:
    terms, figures, last = schedule.terms, setting.figures, schedule.lines[-1]

    def cell(value: Fraction) -> str:
        return figures.cell(rounded(value, terms.places))

    rows = [
        (str(line.period), *([figures.day(line.due)] if line.due else []), *(cell(getattr(line, k)) for k in columns))
        for line in schedule.lines
    ]
    sums = {"a": last.d, "b": last.e, "c": last.f}
    totals = ("Σ", *[""] * bool(terms.start), *(cell(sums[k]) if k in sums else "" for k in columns))
    figure: Role = "figures"
    return Table(
        boxhead(schedule, setting, columns),
        ("stub", *[figure] * (len(totals) - 1)),
        groups_of(rows, {12: 6, 4: 4, 2: 4}.get(terms.per_year, 5)),  # air falls at the ends of years
        totals if set(columns) & set(sums) else (),
    )


def fitted_tables(course: Course, setting: Setting) -> tuple[Fitted, ...]:
    """All columns in one table or, where the page is too narrow for that, in several."""
    for parts in SPLITS:
        tables = [fitting.in_text(table(course.schedule, setting, columns), setting) for columns in parts]
        if all(tables):
            return tuple(filter(None, tables))
    raise fault(
        course.place,
        "the schedule's figures are too wide for the page even at 7 pt",
        "Take fewer places, a larger unit or wider paper. CSV and XLSX hold any figure.",
    )


def chart(schedule: Schedule, setting: Setting) -> Chart:
    """The balance at the left; at the right, what each period bears."""
    terms, lines = schedule.terms, schedule.lines
    family = "loan" if terms.is_loan else "asset"
    drawing = Chart(setting, setting.say(f"schedule.{family}.chart"), setting.page.text_size * 12)
    unit, span = period_name(schedule, setting), len(lines)
    balance = [(0, terms.amount), *((line.period, line.h) for line in lines)]
    panel = Panel(drawing, (0, 2), setting.say(f"schedule.{family}.balance"), span, (y for _, y in balance), 1)
    panel.axes(unit)
    panel.line("solid", balance)
    pens: dict[str, Pen] = {"c": "solid", "a": "dashed", "b": "dotted"}
    # An extra repayment would dwarf the rest, and shows in the balance anyway.
    courses = {
        column: [getattr(line, column) - (column != "b") * terms.extra.get(line.period, 0) for line in lines]
        for column in (pens if any(line.b for line in lines) else "c")
    }
    title = setting.say("schedule.without_extra") if terms.extra else _spanner(schedule, "period", setting)
    panel = Panel(drawing, (1, 2), title, span, (y for course in courses.values() for y in course), 1)
    panel.axes(unit)
    for column, course in courses.items():
        steps = [(x + edge, y) for x, y in enumerate(course) for edge in (0, 1)] if span <= 40 else []
        name = one_line(column_name(schedule, column, setting))
        panel.line(pens[column], steps or list(enumerate(course, 1)), name)
    return drawing
