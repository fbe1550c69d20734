"""A schedule as it is shown: its terms, outcome, formulas and checks."""

from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.problems.levels import RULES, constant_column, level_work
from tafelwerk.calc.rounding import rounded, units
from tafelwerk.calc.schedules import Schedule
from tafelwerk.layout import formula
from tafelwerk.layout.formula import Node
from tafelwerk.layout.plan_tables import column_name, family, period_name
from tafelwerk.layout.setting import Setting
from tafelwerk.layout.table import one_line
from tafelwerk.layout.worked import Entry, Line, Writer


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


def plan(schedule: Schedule, setting: Setting) -> Plan:
    terms, say = schedule.terms, setting.say
    writer = Writer(level_work(schedule), setting, terms.places)
    remarks = [say("schedule.exact" if terms.exact else "schedule.booked", places=terms.places)]
    if terms.method == "declining-balance" and schedule.straight_from:
        remarks.append(say("schedule.straight_from", period=schedule.straight_from))
    if terms.method == "declining-balance" and terms.per_year > 1:
        remarks.append(say("schedule.in_parts", m=terms.per_year))
    if terms.periods and len(schedule.lines) < terms.periods:
        remarks.append(say("schedule.ends_early", count=len(schedule.lines), periods=terms.periods))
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
    sums = {"first": first.c, "last": last.c, "interest": last.e, "total": last.f}
    entries = [] if last.period == schedule.terms.periods else [_entry("term", str(last.period), setting)]
    if last.due:
        entries.append(_entry("end", setting.figures.day(last.due), setting))
    return (
        *entries,
        *(
            Entry(name, setting.say(f"{family(schedule)}.{name}"), formula.EMPTY, _money(value, schedule, setting))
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
