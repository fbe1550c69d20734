"""Equal payments: in arrears or in advance, yearly or monthly, for a term or for ever."""

from fractions import Fraction
from math import prod

from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution, Number, log, power, sign
from tafelwerk.calc.yields import yields

_VALUE_FACTOR = {"present": "annuity-pv", "future": "annuity-fv"}
_PAYMENT_FACTOR = {"present": "capital-recovery", "future": "sinking-fund"}
Factors = list[tuple[str, Number]]


def annuity(work: Work) -> None:
    _solve(work, 1)


def monthly_annuity(work: Work) -> None:
    """Twelve payments a year at an effective yearly rate, by the ratios F and G of the 1965 book."""
    _solve(work, 12)


def _solve(work: Work, m: int) -> None:
    work.at_most_one("present", "future", "find")
    work.positive("payment", "present", "future")
    term = "periods" if m == 1 else "years"
    sought = work.sought(
        payment=["payment"], present=["present", "future"], rate=time.RATE, **{term: time.TERM}
    )
    advance = work.choice("timing", "arrears") == "advance"
    value = "future" if work.has("future") else "present"
    if sought == "rate":
        _rate(work, value, m, advance)
        return
    i = time.take_rate(work)
    shift: Factors = (
        [("#u" if m == 1 else "#u^{1/12}", power(1 + i, Fraction(1, m)))] if advance else []
    )
    if sought == "payment":
        above: Factors = [
            (f"#{value}", work[value]),
            _factor(work, _PAYMENT_FACTOR[value], _periods(work)),
        ]
        if m > 1:
            above[0] = (rf"\frac{{#{value}}}{{12}}", work[value] / m)
            above.append(_factor(work, "monthly-f", m))
        formula, payment = _product(
            [*above, *((rf"\frac{{1}}{{{text}}}", 1 / x) for text, x in shift)]
        )
        work.result("payment", formula, payment)
        return
    # What one period's payments are worth at its end.
    rent: Factors = [("#payment", work["payment"]), *shift]
    if m > 1:
        rent = [("12", Fraction(m)), *rent, _factor(work, "monthly-g", m)]
    if sought == term:
        _term(work, term, value, *_product(rent))
        return
    n = _periods(work)
    for name in [str(work.values["find"])] if work.has("find") else _VALUE_FACTOR:
        work.result(name, *_product([*rent, _factor(work, _VALUE_FACTOR[name], n)]))


def _periods(work: Work) -> int:
    time.take_term(work)
    return work.whole("years" if work.has("years") and work.get("per_year", 1) == 1 else "periods")


def _factor(work: Work, quantity: str, n: int) -> tuple[str, Number]:
    if (
        quantity == "sinking-fund" and "annuity-fv" in work.table_places
    ):  # the books have no table of 1/s
        if not sign(s := work.factor("annuity-fv", n)):
            raise NoSolution("the table has too few places")
        return "#sinking_fund", work.looked_up(quantity, r"\frac{1}{#annuity_fv}", 1 / s)
    return "#" + quantity.replace("-", "_"), work.factor(quantity, n)


def _product(factors: Factors) -> tuple[str, Number]:
    values: list[Number] = [value for _, value in factors]
    return " * ".join(text for text, _ in factors), prod(values[1:], start=values[0])


def _term(work: Work, term: str, value: str, formula: str, rent: Number) -> None:
    i, present = work["i"], value == "present"
    if not i:
        work.result(term, rf"\frac{{#{value}}}{{{formula}}}", work[value] / rent)
        return
    share = work[value] * i / rent
    if sign(growth := 1 - share if present else 1 + share) <= 0:
        reason = (
            "the payment is no more than the interest"
            if present
            else "the loss outweighs the payment"
        )
        raise NoSolution(f"there is no such term: {reason}", "Raise the payment.")
    minus, joint = ("-", "-") if present else ("", "+")
    formula = rf"{minus}\frac{{\ln(1 {joint} \frac{{#{value} * #i}}{{{formula}}})}}{{\ln #u}}"
    work.result(term, formula, log(growth) / log(1 + i) * (-1 if present else 1))


def _rate(work: Work, value: str, m: int, advance: bool) -> None:
    count = int(time.within_limit(Fraction(m * _periods(work))))
    flows = [work["payment"]] * count
    flows.insert(count if advance else 0, Fraction(0))
    flows[0 if value == "present" else count] -= work[value]
    if not (rates := yields(flows)):
        raise NoSolution(
            "no single rate leads from this payment to this value",
            "Check the amounts and the term.",
        )
    top = "1 - #u^{-#n}" if value == "present" else "#u^#n - 1"
    bottom, shift = ("#i", "#u") if m == 1 else ("#u^{1/12} - 1", "#u^{1/12}")
    work.equation(
        rf"#{value} = #payment * \frac{{{top}}}{{{bottom}}}" + (f" * {shift}" if advance else "")
    )
    work.remarks.append("narrowed")
    growth: list[Number] = [1 + rates[0]] * m
    time.give_rate(work, "", prod(growth[1:], start=growth[0]) - 1)


def perpetuity(work: Work) -> None:
    work.positive("payment", "present")
    sought = work.sought(payment=["payment"], present=["present"], rate=["rate"])
    advance = work.choice("timing", "arrears") == "advance"
    if sought == "rate":
        if (earning := work["present"] - work["payment"] * advance) <= 0:
            raise NoSolution("paid in advance, the first payment leaves nothing to earn interest")
        bottom = "#present - #payment" if advance else "#present"
        time.give_rate(work, rf"100 * \frac{{#payment}}{{{bottom}}}", work["payment"] / earning)
        return
    if time.take_rate(work) <= 0:
        raise NoSolution(
            "a perpetuity has no present value at a rate of 0 % or below", "Give a rate above 0."
        )
    slot, factor = _factor(work, "perpetuity-due" if advance else "perpetuity", 1)
    if sought == "present":
        work.result("present", f"#payment * {slot}", work["payment"] * factor)
    else:
        work.result("payment", rf"\frac{{#present}}{{{slot}}}", work["present"] / factor)
