"""A schedule as it is shown: its terms, outcome, formulas and checks."""

from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.problems.levels import RULES, constant_column, level_work
from tafelwerk.calc.rounding import rounded, units
from tafelwerk.calc.schedules import Schedule
from tafelwerk.layout import formula
from tafelwerk.layout.formula import Node
from tafelwerk.layout.schedules.columns import column_name, family, period_name
from tafelwerk.layout.solutions import NamedFigure, SolutionWriter, WorkedStep
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import one_line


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
class ScheduleSummary:
    given: tuple[NamedFigure, ...]
    results: tuple[NamedFigure, ...]
    lines: tuple[WorkedStep, ...]
    rules: tuple[Node, ...]
    checks: tuple[Check, ...]
    remarks: tuple[str, ...]

    def __getitem__(self, name: str) -> str:
        return {entry.name: entry.text for entry in (*self.given, *self.results)}[name]


def plan(schedule: Schedule, context: Context) -> ScheduleSummary:
    terms, phrase = schedule.terms, context.phrase
    writer = SolutionWriter(level_work(schedule), context, terms.places)
    remarks = [phrase("schedule.exact" if terms.exact else "schedule.booked", places=terms.places)]
    if terms.method == "declining-balance" and schedule.straight_from:
        remarks.append(phrase("schedule.straight_from", period=schedule.straight_from))
    if terms.method == "declining-balance" and terms.per_year > 1:
        remarks.append(phrase("schedule.in_parts", m=terms.per_year))
    if terms.periods and len(schedule.lines) < terms.periods:
        remarks.append(
            phrase("schedule.ends_early", count=len(schedule.lines), periods=terms.periods)
        )
    lines = writer.lines()
    if context.notation["rate_slot"] == "u" and terms.method != "declining-balance":
        lines = (replace(lines[0], symbol=context.formula("#i")), *lines[1:])
    rules = tuple(map(context.formula, RULES[terms.method]))
    checks = _checks(schedule, context) if terms.is_loan else ()
    return ScheduleSummary(
        _given(schedule, writer), _results(schedule, context), lines, rules, checks, tuple(remarks)
    )


def _money(value: Fraction, schedule: Schedule, context: Context) -> str:
    return context.numbers.money(rounded(value, schedule.terms.places))


def _entry(name: str, text: str, context: Context, symbol: str = "") -> NamedFigure:
    return NamedFigure(
        name, context.phrase(f"schedule.terms.{name}"), context.formula(symbol), text
    )


def _given(schedule: Schedule, writer: SolutionWriter) -> tuple[NamedFigure, ...]:
    terms, context = schedule.terms, writer.context
    figures = context.numbers

    def money(value: Fraction) -> str:
        return writer.text("amount", value)

    amount = _entry("loan" if terms.is_loan else "cost", money(terms.amount), context, "#amount")
    kind = "depreciation_rate" if terms.method == "declining-balance" else "rate"
    entries = [
        replace(amount, name="amount"),
        _entry(kind, figures.percent(100 * terms.rate), context, "#rate"),
    ]
    if terms.residual or terms.method == "declining-balance":
        entries.append(
            _entry(
                "debt_left" if terms.is_loan else "residual", money(terms.residual), context, "k"
            )
        )
    if terms.periods:
        entries.append(_entry("periods", str(terms.periods), context, "n"))
    if terms.per_year > 1:
        entries.append(_entry("per_year", str(terms.per_year), context, "m"))
    if terms.payment is not None:
        column = constant_column(terms.method)
        name = one_line(column_name(schedule, column, context))
        entries.append(NamedFigure("payment", name, formula.parse(column), money(terms.payment)))
    if terms.repayment_rate is not None:
        entries.append(
            _entry("repayment_rate", figures.percent(100 * terms.repayment_rate), context, "t")
        )
    if terms.payments:
        entries.append(_entry("payments", writer.text("payments", terms.payments), context))
    if terms.start:
        entries.append(_entry("start", figures.day(terms.start), context))
    if terms.extra:
        unit = period_name(schedule, context)
        extras = (
            f"{money(value)} ({unit}\u00a0{period})"
            for period, value in sorted(terms.extra.items())
        )
        entries.append(_entry("extra", "; ".join(extras), context))
    return tuple(entries)


def _results(schedule: Schedule, context: Context) -> tuple[NamedFigure, ...]:
    first, last = schedule.lines[0], schedule.lines[-1]
    sums = {"first": first.c, "last": last.c, "interest": last.e, "total": last.f}
    entries = (
        [] if last.period == schedule.terms.periods else [_entry("term", str(last.period), context)]
    )
    if last.due:
        entries.append(_entry("end", context.numbers.day(last.due), context))
    return (
        *entries,
        *(
            NamedFigure(
                name,
                context.phrase(f"{family(schedule)}.{name}"),
                formula.EMPTY,
                _money(value, schedule, context),
            )
            for name, value in sums.items()
            if value or name != "interest" or schedule.terms.is_loan
        ),
    )


def _checks(schedule: Schedule, context: Context) -> tuple[Check, ...]:
    terms, lines = schedule.terms, schedule.lines
    a, b, c = (sum((getattr(line, column) for line in lines), Fraction(0)) for column in "abc")
    pairs = {
        "principal": (
            r"\sum a",
            a,
            "K - k" if terms.residual else "K",
            terms.amount - terms.residual,
        ),
        "interest": (r"\sum b", b, r"#i \sum g", schedule.interest_on_balances),
        "paid": (r"\sum c", c, r"\sum a + \sum b", a + b),
    }
    checks = []
    for name, (left, one, right, other) in pairs.items():
        gap = Fraction(abs(units(one, terms.places) - units(other, terms.places)), 10**terms.places)
        verdict = context.phrase(
            f"schedule.checks.{'apart' if gap else 'agrees'}", gap=_money(gap, schedule, context)
        )
        checks.append(
            Check(
                context.phrase(f"schedule.checks.{name}"),
                context.formula(left),
                _money(one, schedule, context),
                context.formula(right),
                _money(other, schedule, context),
                verdict,
            )
        )
    return tuple(checks)
