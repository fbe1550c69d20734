"""What an investment is worth, and what it yields."""

from collections.abc import Mapping
from fractions import Fraction

from tafelwerk.calc.investments import Investment
from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work, series
from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.calc.yields import yields
from tafelwerk.messages import Choice, Message

_FLOWS_DISCOUNTED = r"\sum_{k=0}^{#periods} \frac{#flows}{#u^k}"


def present_value(work: Work) -> None:
    """Find what a row of payments is worth now. The first is due after one period."""
    work.need("payments", "rate")
    if work.row("payments")[0] < 0:
        work.notes.append(
            Message(
                "The first payment is discounted by one period, as {this} has none due now. "
                "For an outlay that is due now, use the problem {other}.",
                this=Choice("problem", "present-value"),
                other=Choice("problem", "npv"),
            )
        )
    time.take_rate(work)
    payments = dict(enumerate(work.row("payments"), start=1))
    total: Number = Fraction(0)
    for period, payment in payments.items():
        factor = _discount_factor(work, period)
        worth = work.read("worth", payment * factor)
        total += worth
        work.values[f"payment{period}"] = payment
        work.values[f"discount{period}"] = factor
        work.values[f"worth{period}"] = worth
    formula = r"\sum_{k=1}^{#periods} \frac{#payments}{#u^k}"
    work.result("present", formula, total, expanded=_write_out(work, payments))


def least_rent(work: Work) -> None:
    """Find the income that repays a building, pays interest on its land and covers the costs."""
    work.need("land", "building", "rate", "periods")
    i = time.take_rate(work)
    costs = work.get("costs", 0)
    capital_recovery = work.factor("capital-recovery", work.whole("periods"))
    income = work["building"] * capital_recovery + work["land"] * i + costs
    work.result("income", "#building * #capital_recovery + #land * #i + #costs", income)


def payback(work: Work) -> None:
    """Find how soon and how often a level income returns an outlay, and what it yields."""
    work.need("outlay", "income", "periods")
    work.positive("outlay", "income")
    n = work.whole("periods")
    payback_time = work["outlay"] / work["income"]
    work.result("payback", r"\frac{#outlay}{#income}", payback_time)
    work.result("turns", r"\frac{#periods}{#payback}", n / payback_time)
    work.equation(r"#payback = \frac{#u^#periods - 1}{#i * #u^#periods}")
    work.remarks.append("narrowed")
    flows = [-work["outlay"]] + [work["income"]] * n
    time.give_rate(work, yields(flows)[0])


def npv(work: Work) -> None:
    """Find what a row of flows is worth now and as a yearly amount. The first is due now."""
    work.need("flows", "rate")
    investment = Investment(tuple(work.row("flows")))
    if not investment.years:
        raise NoSolution(
            Message("one flow is no investment"), Message("Add the flows of the years that follow.")
        )
    i = time.take_rate(work)
    value = _find_npv(work, investment)
    factor = work.factor("capital-recovery", investment.years)
    work.result("annuity", "#npv * #capital_recovery", value * factor)
    if investment.yields:
        work.found("yields", tuple(100 * rate for rate in investment.yields))
    if len(investment.yields) > 1:
        work.remarks.append("several_yields")
    payback_time = investment.payback(i)
    if payback_time is not None:
        work.found("payback", payback_time)


def _find_npv(work: Work, investment: Investment) -> Number:
    """Find the net present value: exactly, or with one factor or each year's from a table."""
    first, *later = investment.flows
    if len(set(later)) == 1 and work.is_tabulated("annuity-pv"):
        work.values.update(first_flow=first, level_flow=later[0])
        factor = work.factor("annuity-pv", investment.years)
        formula = "#first_flow + #level_flow * #annuity_pv"
        return work.result("npv", formula, first + later[0] * factor)
    value: Number = investment.npv(work["i"])
    if work.is_tabulated("discount"):
        value = first
        for year, flow in enumerate(later, start=1):
            factor = _discount_factor(work, year)
            work.values[f"discount{year}"] = factor
            value += flow * factor
    expanded = _write_out(work, dict(enumerate(investment.flows)))
    return work.result("npv", _FLOWS_DISCOUNTED, value, expanded)


def _discount_factor(work: Work, period: int) -> Number:
    if work.is_tabulated("discount"):
        return work.entry("discount", work["i"], Fraction(period))
    return work.read("discount", work["u"] ** -period)


def yield_(work: Work) -> None:
    """Find every rate at which a row of flows is worth nothing. The first is due now."""
    work.need("flows")
    flows = work.row("flows")
    if min(flows) >= 0 or max(flows) <= 0:
        raise NoSolution(
            Message("there is no yield: all flows have one sign"),
            Message("Write what is paid out with a minus."),
        )
    rates = yields(flows)
    if not rates:
        raise NoSolution(
            Message(
                "there is no yield: at no rate above −100 % is the present value of these flows 0"
            )
        )
    work.equation(f"{_FLOWS_DISCOUNTED} = 0", _write_out(work, dict(enumerate(flows))) + " = 0")
    work.remarks.append("narrowed" if len(rates) == 1 else "several_yields")
    work.found("yields", tuple(100 * rate for rate in rates))


def _write_out(work: Work, payments: Mapping[int, Fraction]) -> str:
    """The sum of the payments' present values, term by term. They are given by their periods."""
    work.values["periods"] = Fraction(max(payments))
    work.letters.append("index")
    terms = []
    for period, payment in payments.items():
        work.values[f"size{period}"] = abs(payment)
        terms.append(f"{'-' if payment < 0 else '+'} {_write_discounted(work, period)}")
    return series(terms, joint="", gap=r"+ \cdots").removeprefix("+ ")


def _write_discounted(work: Work, period: int) -> str:
    if not period:
        return "#size0"
    if work.table_places and work.has(f"discount{period}"):
        return f"#size{period} * #discount{period}"
    growth = "#u" if period == 1 else f"#u^{{{period}}}"
    return rf"\frac{{#size{period}}}{{{growth}}}"
