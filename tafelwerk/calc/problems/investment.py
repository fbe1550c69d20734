"""What an investment is worth, and what it yields."""

from fractions import Fraction

from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work, series
from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.calc.yields import yields


def present_value(work: Work) -> None:
    work.need("payments", "rate")
    u = 1 + time.take_rate(work)
    total: Number = Fraction(0)
    terms = []
    for k, payment in enumerate(work.row("payments"), 1):
        factor = work.read("discount", u**-k)
        worth = work.read("worth", payment * factor)
        work.values.update({f"payment{k}": payment, f"discount{k}": factor, f"worth{k}": worth})
        terms.append(
            f"#payment{k} * #discount{k}"
            if work.table_places
            else rf"\frac{{#payment{k}}}{{#u^{{{k}}}}}"
        )
        total += worth
    work.result("present", r"\sum_{k=1}^{n} \frac{#payments}{#u^k}", total, series(terms, "+"))


def least_rent(work: Work) -> None:
    work.need("land", "building", "rate", "periods")
    i, costs = time.take_rate(work), work.get("costs", 0)
    income = (
        work["building"] * work.factor("capital-recovery", work.whole("periods"))
        + work["land"] * i
        + costs
    )
    work.result("income", "#building * #capital_recovery + #land * #i + #costs", income)


def payback(work: Work) -> None:
    work.need("outlay", "income", "periods")
    work.positive("outlay", "income")
    n = work.whole("periods")
    period = work.result("payback", r"\frac{#outlay}{#income}", work["outlay"] / work["income"])
    work.result("turns", r"\frac{#periods}{#payback}", n / period)
    work.equation(r"#payback = \frac{#u^#periods - 1}{#i * #u^#periods}")
    work.remarks.append("narrowed")
    time.give_rate(work, "", yields([-work["outlay"], *[work["income"]] * n])[0])


def yield_(work: Work) -> None:
    work.need("flows")
    flows = work.row("flows")
    if min(flows) >= 0 or max(flows) <= 0:
        raise NoSolution(
            "there is no yield: all flows have one sign", "Write what is paid out with a minus."
        )
    if not (rates := yields(flows)):
        raise NoSolution(
            "there is no yield: at no rate above −100 % is the present value of these flows 0"
        )
    work.values.update({f"payment{k}": flow for k, flow in enumerate(flows)})
    terms = ["#payment0", *(rf"\frac{{#payment{k}}}{{#u^{{{k}}}}}" for k in range(1, len(flows)))]
    work.equation(r"\sum_{k=0}^{n} \frac{#flows}{#u^k} = 0", series(terms, "+") + " = 0")
    work.remarks.append("narrowed" if len(rates) == 1 else "several_yields")
    work.found("yields", tuple(100 * rate for rate in rates))
