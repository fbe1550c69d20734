"""Equal payments: in arrears or in advance, yearly or monthly, for a term or for ever."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution, sign
from tafelwerk.calc.yields import yields
from tafelwerk.messages import Choice, Message, Setting, given

# The quantity that leads from the payment to each value, and the one that leads back.
_VALUE_FACTOR = {"present": "annuity-pv", "future": "annuity-fv"}
_PAYMENT_FACTOR = {"present": "capital-recovery", "future": "sinking-fund"}
_FACTOR_IN_ADVANCE = {"present": "annuity-due-pv", "future": "annuity-due-fv"}
_RECIPROCAL_OF = {"capital-recovery": "annuity-pv", "sinking-fund": "annuity-fv"}


@dataclass(frozen=True)
class _Payments:
    """When an annuity's payments are due."""

    monthly: bool
    in_advance: bool

    @property
    def per_period(self) -> int:
        return MONTHS_A_YEAR if self.monthly else 1

    @property
    def term_name(self) -> str:
        return "years" if self.monthly else "periods"

    @property
    def growth(self) -> str:
        """The formula of the growth from one payment to the next."""
        return f"u^(1 / {MONTHS_A_YEAR})" if self.monthly else "u"


def annuity(work: Work) -> None:
    """Solve for payment, value, rate, term or the debt left, with one payment a period."""
    if work.has("residual"):
        _check_residual(work)
    elif all(work.has(*names) for names in (["present"], ["payment"], time.RATE, time.TERM)):
        _find_residual(work)
        return
    _solve_annuity(work, monthly=False)


def monthly_annuity(work: Work) -> None:
    """Solve with twelve payments a year at an effective yearly rate, by the ratios F and G."""
    _solve_annuity(work, monthly=True)


def perpetuity(work: Work) -> None:
    """Solve for payment, present value or rate, where the payments never end."""
    work.positive("payment", "present")
    sought = work.sought(payment=["payment"], present=["present"], rate=["rate"])
    in_advance = _is_in_advance(work)
    if sought == "rate":
        _find_perpetuity_rate(work, in_advance)
        return
    if time.take_rate(work) <= 0:
        raise NoSolution(
            Message("a perpetuity has no present value at a rate of 0 % or below"),
            Message("Give a rate above 0."),
        )
    factor = _look_up(work, "perpetuity-due" if in_advance else "perpetuity", n=1)
    if sought == "present":
        work.result("present", f"payment * {factor}")
    else:
        work.result("payment", f"present / {factor}")


def _take_payments(work: Work, monthly: bool) -> _Payments:
    work.at_most_one("present", "future", "find")
    work.positive("payment", "present", "future")
    return _Payments(monthly, in_advance=_is_in_advance(work))


def _check_residual(work: Work) -> None:
    if work.has("future") or work.values.get("find") == "future":
        future = (
            given("future")
            if work.has("future")
            else Setting(given("find"), Choice("find", "future"))
        )
        raise NoSolution(
            Message(
                "{residual} is what is left of a debt, so it does not go with {future}",
                residual=given("residual"),
                future=future,
            ),
            Message(
                "Give the debt as {present}, or leave {residual} out.",
                present=given("present"),
                residual=given("residual"),
            ),
        )
    if work["residual"] < 0:
        raise NoSolution(
            Message("{name} must not be below 0", name=given("residual")),
            Message("Write the debt left without a minus."),
        )


def _solve_annuity(work: Work, monthly: bool) -> None:
    payments = _take_payments(work, monthly)
    sought = work.sought(
        payment=["payment"],
        present=["present", "future"],
        rate=time.RATE,
        **{payments.term_name: time.TERM},
    )
    value_name = "future" if work.has("future") else "present"
    if sought == "rate":
        _find_rate(work, payments, value_name)
    elif sought == "payment":
        _find_payment(work, payments, value_name)
    elif sought == payments.term_name:
        _find_term(work, payments, value_name)
    else:
        _find_values(work, payments)


def _find_payment(work: Work, payments: _Payments, value_name: str) -> None:
    time.take_rate(work)
    n = _take_whole_periods(work)
    if ready_made := _read_payment_factor(work, payments, value_name, n):
        work.result("payment", f"{value_name} * {ready_made}")
        return
    factor = _look_up(work, _PAYMENT_FACTOR[value_name], n)
    if payments.monthly:
        ratio = _look_up(work, "monthly-f", MONTHS_A_YEAR)
        formula = f"{value_name} / {MONTHS_A_YEAR} * {factor} * {ratio}"
    elif work.has("residual"):
        formula = f"{_debt_to_repay(work, n)} * {factor}"
    else:
        formula = f"{value_name} * {factor}"
    if payments.in_advance:
        formula += f" * {_reciprocal(payments.growth)}"
    work.result("payment", formula)


def _read_payment_factor(work: Work, payments: _Payments, value_name: str, n: int) -> str | None:
    """What leads from the value to the payment at once, if the table is made for such payments."""
    if payments.monthly or work.has("residual"):
        return None
    if payments.in_advance:
        quantity = _FACTOR_IN_ADVANCE[value_name]
        return _reciprocal(_look_up(work, quantity, n)) if work.is_tabulated(quantity) else None
    if value_name != "present" or not work.is_tabulated("payment-per-1000"):
        return None
    # The table runs through years, but the formula here counts the periods.
    work.values["n"] = Fraction(n)
    formula = "1000 * i / (1 - u^-n)" if work["i"] else "1000 / n"
    return f"({work.look_up('payment-per-1000', formula, Fraction(n))} / 1000)"


def _debt_to_repay(work: Work, n: int) -> str:
    """The formula of the part of the debt that the payments must cover."""
    rest = f"(present - {_discount_residual(work, n)})"
    if sign(work.evaluate(rest)) <= 0:
        raise NoSolution(
            Message(
                "there is no such payment: even with none, "
                "the debt does not grow beyond the residual"
            ),
            Message("Lower the residual."),
        )
    return rest


def _discount_residual(work: Work, n: int) -> str:
    return f"residual * {_look_up(work, 'discount', n)}"


def _find_residual(work: Work) -> None:
    """Find the debt left: the debt with its interest, less the payments with theirs."""
    worth = _value_one_period(work, _take_payments(work, monthly=False))
    n = _take_whole_periods(work)
    owed = f"present * {_look_up(work, 'compound', n)}"
    paid = f"{worth} * {_look_up(work, 'annuity-fv', n)}"
    if sign(work.result("residual", f"{owed} - {paid}")) < 0:
        work.remarks.append("overpaid")


def _find_values(work: Work, payments: _Payments) -> None:
    """Find the present and the future value, or the one that is asked for."""
    worth = _value_one_period(work, payments)
    n = _take_whole_periods(work)
    if work.has("residual"):
        paid = f"{worth} * {_look_up(work, 'annuity-pv', n)}"
        work.result("present", f"{paid} + {_discount_residual(work, n)}")
        return
    names = [str(work.values["find"])] if work.has("find") else list(_VALUE_FACTOR)
    for name in names:
        in_advance = _FACTOR_IN_ADVANCE[name]
        if payments.in_advance and not payments.monthly and work.is_tabulated(in_advance):
            work.result(name, f"payment * {_look_up(work, in_advance, n)}")
        else:
            work.result(name, f"{worth} * {_look_up(work, _VALUE_FACTOR[name], n)}")


def _find_term(work: Work, payments: _Payments, value_name: str) -> None:
    worth = _value_one_period(work, payments)
    if work.has("residual"):
        _find_term_to_residual(work, worth)
        return
    if work["i"] == 0:
        work.result(payments.term_name, f"{value_name} / ({worth})")
        return
    interest_share = f"{value_name} * i / ({worth})"
    if value_name == "present":
        left = f"1 - {interest_share}"
        formula = f"-ln({left}) / ln(u)"
        fault = Message("there is no such term: the payment is no more than the interest")
    else:
        left = f"1 + {interest_share}"
        formula = f"ln({left}) / ln(u)"
        fault = Message("there is no such term: the loss outweighs the payment")
    if sign(work.evaluate(left)) <= 0:
        raise NoSolution(fault, Message("Raise the payment."))
    work.result(payments.term_name, formula)


def _find_term_to_residual(work: Work, worth: str) -> None:
    """Find the term that leads to the residual.

    What a period repays grows by the interest, from its first amount to its last.
    """
    fall = "present - residual"
    first = f"{worth} - present * i"
    last = f"{worth} - residual * i"
    signs = [sign(work.evaluate(formula)) for formula in (fall, first, last)]
    if not any(signs):
        raise NoSolution(Message("the payment is just the interest, so every term fits"))
    if len(set(signs)) > 1:
        raise NoSolution(
            Message(
                "there is no such term: with this payment the debt never comes to the residual"
            ),
            Message("Check the payment against a period's interest."),
        )
    if work["i"] == 0:
        work.result("periods", f"({fall}) / ({worth})")
    else:
        work.result("periods", f"ln(({last}) / ({first})) / ln(u)")


def _find_rate(work: Work, payments: _Payments, value_name: str) -> None:
    """Find the rate, which no formula gives, as the yield of the payments against their value."""
    count = payments.per_period * _take_whole_periods(work)
    time.within_limit(Fraction(count))
    paid = [work["payment"]] * count
    flows = [*paid, Fraction(0)] if payments.in_advance else [Fraction(0), *paid]
    if value_name == "present":
        flows[0] -= work["present"]
    else:
        flows[-1] -= work["future"]
    formula = _write_value(payments, value_name)
    if work.has("residual"):
        flows[-1] += work["residual"]
        formula += " + residual * u^-n"
    rates = yields(flows)
    if not rates:
        raise NoSolution(
            Message("no single rate leads from this payment to this value"),
            Message("Check the amounts and the term."),
        )
    work.equation(value_name, formula)
    work.remarks.append("narrowed")
    # The yield runs from one payment to the next, and the rate over a whole period.
    growth = 1 + rates[0]
    for _ in range(payments.per_period - 1):
        growth *= 1 + rates[0]
    time.give_rate(work, growth - 1)


def _write_value(payments: _Payments, value_name: str) -> str:
    """The formula of the payments' present or future value."""
    numerator = "1 - u^-n" if value_name == "present" else "u^n - 1"
    denominator = f"{payments.growth} - 1" if payments.monthly else "i"
    formula = f"payment * (({numerator}) / ({denominator}))"
    return f"{formula} * {payments.growth}" if payments.in_advance else formula


def _find_perpetuity_rate(work: Work, in_advance: bool) -> None:
    earning = "present - payment" if in_advance else "present"
    if sign(work.evaluate(earning)) <= 0:
        raise NoSolution(
            Message("paid in advance, the first payment leaves nothing to earn interest")
        )
    time.find_rate(work, f"100 * (payment / ({earning}))")


def _is_in_advance(work: Work) -> bool:
    return work.choice("timing", "arrears") == "advance"


def _take_whole_periods(work: Work) -> int:
    time.take_term(work)
    given_as_years = work.has("years") and work.get("per_year", 1) == 1
    return work.whole("years" if given_as_years else "periods")


def _value_one_period(work: Work, payments: _Payments) -> str:
    """The formula of what one period's payments are worth at its end."""
    time.take_rate(work)
    worth = f"payment * {payments.growth}" if payments.in_advance else "payment"
    if payments.monthly:
        return f"{MONTHS_A_YEAR} * {worth} * {_look_up(work, 'monthly-g', MONTHS_A_YEAR)}"
    return worth


def _look_up(work: Work, quantity: str, n: int) -> str:
    """The formula of a factor. Where its reciprocal is the one read, that is 1 over the entry."""
    other = _RECIPROCAL_OF.get(quantity)
    if other and other in work.places_taken:  # the reader notes both down
        entry = work.factor(other, n)
        if not work[entry]:
            raise NoSolution(Message("the table has too few places"))
        return work.look_up(quantity, _reciprocal(entry), Fraction(n))
    if other and not work.is_tabulated(quantity) and work.is_tabulated(other):
        return _reciprocal(work.factor(other, n))
    return work.factor(quantity, n)


def _reciprocal(factor: str) -> str:
    return f"(1 / {factor})"
