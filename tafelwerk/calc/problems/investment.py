"""What an investment is worth, and what it yields."""

from collections.abc import Mapping
from fractions import Fraction

from tafelwerk.calc.expressions.reader import read_expression
from tafelwerk.calc.expressions.tree import Addition, Call, Constant, Expression, Negation
from tafelwerk.calc.investments import Investment
from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.yields import yields
from tafelwerk.messages import Choice, Message

_FLOWS_DISCOUNTED = "sum(flows / u^k, k, 0, periods)"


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
    _read_discounts(work, len(payments))
    terms = _write_out(work, payments)
    if "worth" in work.places_taken:  # the reader rounds each line of a small table
        places = Constant(str(work.places_taken["worth"]))
        terms = [Call("round", (term, places)) for term in terms]
        for (period, payment), term in zip(payments.items(), terms, strict=True):
            work.values[f"payment{period}"] = payment
            work.values[f"worth{period}"] = work.evaluate(term)
    work.result("present", "sum(payments / u^k, k, 1, periods)", _add_up(terms))


def least_rent(work: Work) -> None:
    """Find the income that repays a building, pays interest on its land and covers the costs."""
    work.need("land", "building", "rate", "periods")
    time.take_rate(work)
    work.get("costs", 0)
    factor = work.factor("capital-recovery", work.whole("periods"))
    work.result("income", f"building * {factor} + land * i + costs")


def payback(work: Work) -> None:
    """Find how soon and how often a level income returns an outlay, and what it yields."""
    work.need("outlay", "income", "periods")
    work.positive("outlay", "income")
    n = work.whole("periods")
    work.result("payback", "outlay / income")
    work.result("turns", "periods / payback")
    work.equation("payback", "(u^periods - 1) / (i * u^periods)")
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
    _find_npv(work, investment)
    work.result("annuity", f"npv * {work.factor('capital-recovery', investment.years)}")
    if investment.yields:
        work.found("yields", tuple(100 * rate for rate in investment.yields))
    if len(investment.yields) > 1:
        work.remarks.append("several_yields")
    payback_time = investment.payback(i)
    if payback_time is not None:
        work.found("payback", payback_time)


def _find_npv(work: Work, investment: Investment) -> None:
    """Find the net present value: exactly, or with one factor or each year's from a table."""
    first, *later = investment.flows
    if len(set(later)) == 1 and work.is_tabulated("annuity-pv"):
        work.values.update(first_flow=first, level_flow=later[0])
        factor = work.factor("annuity-pv", investment.years)
        work.result("npv", f"first_flow + level_flow * {factor}")
        return
    _read_discounts(work, investment.years)
    terms = _write_out(work, dict(enumerate(investment.flows)))
    work.result("npv", _FLOWS_DISCOUNTED, _add_up(terms))


def _read_discounts(work: Work, last: int) -> None:
    """Take the discount factor of each period up to the last, if they are read from a table."""
    if work.is_read("discount"):
        for period in range(1, last + 1):
            work.values[f"discount{period}"] = work.entry("discount", work["i"], period)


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
    work.equation(_FLOWS_DISCOUNTED, "0", _add_up(_write_out(work, dict(enumerate(flows)))))
    work.remarks.append("narrowed" if len(rates) == 1 else "several_yields")
    work.found("yields", tuple(100 * rate for rate in rates))


def _write_out(work: Work, payments: Mapping[int, Fraction]) -> list[Expression]:
    """The formula of each payment's present value. The payments are given by their periods."""
    work.values["periods"] = Fraction(max(payments))
    work.letters.append("index")
    terms = []
    for period, payment in payments.items():
        work.values[f"size{period}"] = abs(payment)
        term = read_expression(_write_discounted(work, period))
        terms.append(Negation(term) if payment < 0 else term)
    return terms


def _write_discounted(work: Work, period: int) -> str:
    if not period:
        return "size0"
    if work.has(f"discount{period}"):
        return f"size{period} * discount{period}"
    return "size1 / u" if period == 1 else f"size{period} / u^{period}"


def _add_up(terms: list[Expression]) -> Expression:
    return Addition(tuple(terms)) if len(terms) > 1 else terms[0]
