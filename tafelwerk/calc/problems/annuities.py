"""Equal payments: in arrears or in advance, yearly or monthly, for a term or for ever."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.factors import exact_factor
from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution, Number, log, power, sign
from tafelwerk.calc.yields import yields
from tafelwerk.messages import Choice, Message, Setting, given

# The quantity that leads from the payment to each value, and the one that leads back.
_VALUE_FACTOR = {"present": "annuity-pv", "future": "annuity-fv"}
_PAYMENT_FACTOR = {"present": "capital-recovery", "future": "sinking-fund"}
_FACTOR_IN_ADVANCE = {"present": "annuity-due-pv", "future": "annuity-due-fv"}
_RECIPROCAL_OF = {"capital-recovery": "annuity-pv", "sinking-fund": "annuity-fv"}


@dataclass(frozen=True)
class _Expression:
    """A part of a formula, with its value."""

    formula: str
    value: Number

    def __add__(self, other: "_Expression") -> "_Expression":
        return _Expression(f"{self.formula} + {other.formula}", self.value + other.value)

    def __mul__(self, other: "_Expression") -> "_Expression":
        return _Expression(f"{self.formula} * {other.formula}", self.value * other.value)

    def reciprocal(self) -> "_Expression":
        return _Expression(rf"\frac{{1}}{{{self.formula}}}", 1 / self.value)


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
    def growth_formula(self) -> str:
        """The growth from one payment to the next."""
        return "#u^{1/12}" if self.monthly else "#u"

    def growth(self, i: Fraction) -> _Expression:
        return _Expression(self.growth_formula, power(1 + i, Fraction(1, self.per_period)))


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
        work.result("present", f"#payment * {factor.formula}", work["payment"] * factor.value)
    else:
        formula = rf"\frac{{#present}}{{{factor.formula}}}"
        work.result("payment", formula, work["present"] / factor.value)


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
    i = time.take_rate(work)
    n = _take_whole_periods(work)
    ready_made = _read_payment_factor(work, payments, value_name, n)
    if ready_made:
        payment = _Expression(f"#{value_name}", work[value_name]) * ready_made
        work.result("payment", payment.formula, payment.value)
        return
    factor = _look_up(work, _PAYMENT_FACTOR[value_name], n)
    if payments.monthly:
        twelfth = _Expression(rf"\frac{{#{value_name}}}{{12}}", work[value_name] / MONTHS_A_YEAR)
        payment = twelfth * factor * _look_up(work, "monthly-f", MONTHS_A_YEAR)
    elif work.has("residual"):
        payment = _debt_to_repay(work, n) * factor
    else:
        payment = _Expression(f"#{value_name}", work[value_name]) * factor
    if payments.in_advance:
        payment *= payments.growth(i).reciprocal()
    work.result("payment", payment.formula, payment.value)


def _read_payment_factor(
    work: Work, payments: _Payments, value_name: str, n: int
) -> _Expression | None:
    """What leads from the value to the payment at once, if the table is made for such payments."""
    if payments.monthly or work.has("residual"):
        return None
    if payments.in_advance:
        quantity = _FACTOR_IN_ADVANCE[value_name]
        return _look_up(work, quantity, n).reciprocal() if work.is_tabulated(quantity) else None
    if value_name != "present" or not work.is_tabulated("payment-per-1000"):
        return None
    # The table runs through years, but the formula here counts the periods.
    formula = r"\frac{1000 * #i}{1 - #u^{-#n}}" if work["i"] else r"\frac{1000}{#n}"
    exact = exact_factor("payment-per-1000", work["i"], n, {"per_year": 1})
    per_1000 = work.looked_up("payment-per-1000", formula, exact, Fraction(n))
    return _Expression(r"\frac{#payment_per_1000}{1000}", per_1000 / 1000)


def _debt_to_repay(work: Work, n: int) -> _Expression:
    """The part of the debt that the payments must cover."""
    residual = _discount_residual(work, n)
    rest = work["present"] - residual.value
    if sign(rest) <= 0:
        raise NoSolution(
            Message(
                "there is no such payment: even with none, "
                "the debt does not grow beyond the residual"
            ),
            Message("Lower the residual."),
        )
    return _Expression(f"(#present - {residual.formula})", rest)


def _discount_residual(work: Work, n: int) -> _Expression:
    return _Expression("#residual", work["residual"]) * _look_up(work, "discount", n)


def _find_residual(work: Work) -> None:
    """Find the debt left: the debt with its interest, less the payments with theirs."""
    period_worth = _value_one_period(work, _take_payments(work, monthly=False))
    n = _take_whole_periods(work)
    owed = _Expression("#present", work["present"]) * _look_up(work, "compound", n)
    paid = period_worth * _look_up(work, "annuity-fv", n)
    residual = work.result("residual", f"{owed.formula} - {paid.formula}", owed.value - paid.value)
    if sign(residual) < 0:
        work.remarks.append("overpaid")


def _find_values(work: Work, payments: _Payments) -> None:
    """Find the present and the future value, or the one that is asked for."""
    period_worth = _value_one_period(work, payments)
    n = _take_whole_periods(work)
    if work.has("residual"):
        total = period_worth * _look_up(work, "annuity-pv", n) + _discount_residual(work, n)
        work.result("present", total.formula, total.value)
        return
    names = [str(work.values["find"])] if work.has("find") else list(_VALUE_FACTOR)
    for name in names:
        in_advance = _FACTOR_IN_ADVANCE[name]
        if payments.in_advance and not payments.monthly and work.is_tabulated(in_advance):
            total = _Expression("#payment", work["payment"]) * _look_up(work, in_advance, n)
        else:
            total = period_worth * _look_up(work, _VALUE_FACTOR[name], n)
        work.result(name, total.formula, total.value)


def _find_term(work: Work, payments: _Payments, value_name: str) -> None:
    period_worth = _value_one_period(work, payments)
    if work.has("residual"):
        _find_term_to_residual(work, period_worth)
        return
    i = work["i"]
    if i == 0:
        formula = rf"\frac{{#{value_name}}}{{{period_worth.formula}}}"
        work.result(payments.term_name, formula, work[value_name] / period_worth.value)
        return
    interest_share = work[value_name] * i / period_worth.value
    share_formula = rf"\frac{{#{value_name} * #i}}{{{period_worth.formula}}}"
    if value_name == "present":
        _check_term_exists(
            1 - interest_share,
            Message("there is no such term: the payment is no more than the interest"),
        )
        formula = rf"-\frac{{\ln(1 - {share_formula})}}{{\ln #u}}"
        n = -log(1 - interest_share) / log(1 + i)
    else:
        _check_term_exists(
            1 + interest_share, Message("there is no such term: the loss outweighs the payment")
        )
        formula = rf"\frac{{\ln(1 + {share_formula})}}{{\ln #u}}"
        n = log(1 + interest_share) / log(1 + i)
    work.result(payments.term_name, formula, n)


def _find_term_to_residual(work: Work, period_worth: _Expression) -> None:
    """Find the term that leads to the residual.

    What a period repays grows by the interest, from its first amount to its last.
    """
    i = work["i"]
    fall = work["present"] - work["residual"]
    first = period_worth.value - work["present"] * i
    last = period_worth.value - work["residual"] * i
    if not fall and not sign(first):
        raise NoSolution(Message("the payment is just the interest, so every term fits"))
    if not fall or not sign(fall) == sign(first) == sign(last):
        raise NoSolution(
            Message(
                "there is no such term: with this payment the debt never comes to the residual"
            ),
            Message("Check the payment against a period's interest."),
        )
    worth = period_worth.formula
    if i == 0:
        work.result("periods", rf"\frac{{#present - #residual}}{{{worth}}}", fall / first)
        return
    ratio = rf"\frac{{{worth} - #residual * #i}}{{{worth} - #present * #i}}"
    work.result("periods", rf"\frac{{\ln({ratio})}}{{\ln #u}}", log(last / first) / log(1 + i))


def _check_term_exists(under_logarithm: Number, fault: Message) -> None:
    if sign(under_logarithm) <= 0:
        raise NoSolution(fault, Message("Raise the payment."))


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
    equation = _write_equation(payments, value_name)
    if work.has("residual"):
        flows[-1] += work["residual"]
        equation += " + #residual * #u^{-#n}"
    rates = yields(flows)
    if not rates:
        raise NoSolution(
            Message("no single rate leads from this payment to this value"),
            Message("Check the amounts and the term."),
        )
    work.equation(equation)
    work.remarks.append("narrowed")
    # The yield runs from one payment to the next, and the rate over a whole period.
    growth = 1 + rates[0]
    for _ in range(payments.per_period - 1):
        growth *= 1 + rates[0]
    time.give_rate(work, growth - 1)


def _write_equation(payments: _Payments, value_name: str) -> str:
    numerator = "1 - #u^{-#n}" if value_name == "present" else "#u^#n - 1"
    denominator = f"{payments.growth_formula} - 1" if payments.monthly else "#i"
    equation = rf"#{value_name} = #payment * \frac{{{numerator}}}{{{denominator}}}"
    if payments.in_advance:
        equation += f" * {payments.growth_formula}"
    return equation


def _find_perpetuity_rate(work: Work, in_advance: bool) -> None:
    if in_advance:
        earning = work["present"] - work["payment"]
        formula = r"100 * \frac{#payment}{#present - #payment}"
    else:
        earning = work["present"]
        formula = r"100 * \frac{#payment}{#present}"
    if earning <= 0:
        raise NoSolution(
            Message("paid in advance, the first payment leaves nothing to earn interest")
        )
    time.give_rate(work, work["payment"] / earning, formula)


def _is_in_advance(work: Work) -> bool:
    return work.choice("timing", "arrears") == "advance"


def _take_whole_periods(work: Work) -> int:
    time.take_term(work)
    given_as_years = work.has("years") and work.get("per_year", 1) == 1
    return work.whole("years" if given_as_years else "periods")


def _value_one_period(work: Work, payments: _Payments) -> _Expression:
    """What one period's payments are worth at its end."""
    i = time.take_rate(work)
    worth = _Expression("#payment", work["payment"])
    if payments.in_advance:
        worth *= payments.growth(i)
    if payments.monthly:
        twelve = _Expression(str(MONTHS_A_YEAR), Fraction(MONTHS_A_YEAR))
        worth = twelve * worth * _look_up(work, "monthly-g", MONTHS_A_YEAR)
    return worth


def _look_up(work: Work, quantity: str, n: int) -> _Expression:
    """A factor. Where its reciprocal is the one tabulated, it is read as 1 over that entry."""
    tabulated = _RECIPROCAL_OF.get(quantity)
    if tabulated and not work.is_tabulated(quantity) and work.is_tabulated(tabulated):
        return _look_up(work, tabulated, n).reciprocal()
    if tabulated is None or tabulated not in work.table_places:
        return _Expression(_name_in_formula(quantity), work.factor(quantity, n))
    entry = _Expression(_name_in_formula(tabulated), work.factor(tabulated, n))
    if sign(entry.value) == 0:
        raise NoSolution(Message("the table has too few places"))
    factor = entry.reciprocal()
    value = work.looked_up(quantity, factor.formula, factor.value, Fraction(n))
    return _Expression(_name_in_formula(quantity), value)


def _name_in_formula(quantity: str) -> str:
    return "#" + quantity.replace("-", "_")
