"""The tabulated quantities. A value that does not exist is None."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Final, Literal, TypeAlias

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.real import Number, power

FOREVER: Final = "inf"
Term: TypeAlias = int | Literal["inf"]
Constants: TypeAlias = Mapping[str, int | Fraction]
ZERO = Fraction(0)
ONE = Fraction(1)


@dataclass(frozen=True)
class Parameter:
    """What a quantity depends on, besides the rate.

    Attributes:
        letter: Its name in formulas and phrases.
        key: The key of a table that gives it.
        usual_values: What a table runs through, unless that key is given.
        default: Its value where it is the same for a whole table, unless that key is given.
        required: Whether a table must give it.
    """

    letter: str
    key: str
    usual_values: tuple[int, ...] = ()
    default: int | None = None
    required: bool = False


TERM = Parameter("n", "periods", usual_values=tuple(range(1, 31)))
PER_YEAR = Parameter("m", "per_year", usual_values=(2, 4, 12), default=MONTHS_A_YEAR)
GROWTH = Parameter("g", "growth", default=0, required=True)  # in percent


@dataclass(frozen=True)
class Quantity:
    """Something that can be tabulated against the rate.

    Attributes:
        name: What users call it.
        value: Takes the rate i, then the parameter `along`, then those that are `fixed`.
        formula: The value as it is printed.
        symbol: What stands for it in other formulas, and over its column.
        along: The parameter that a table runs through, if there is one.
        fixed: The parameters that have one value in a whole table.
        formula_at_zero: The limit at 0 %, where the formula divides by zero.
        trade_names: What else users call it. Those in capitals, like P/A, serve as symbols.
        per: The amount that its value is stated for, such as 100 for a rate in percent.
    """

    name: str
    value: Callable[..., Number | None]
    formula: str
    symbol: str = ""
    along: Parameter | None = TERM
    fixed: tuple[Parameter, ...] = ()
    formula_at_zero: str = ""
    trade_names: tuple[str, ...] = ()
    per: int = 1

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        """All that it depends on besides the rate, in the order in which `value` takes them."""
        return (self.along, *self.fixed) if self.along else self.fixed

    def evaluate(self, i: Fraction, n: Term | None, constants: Constants) -> Number | None:
        """The exact value. `n` is the value of `along`; `constants` has the others, by key."""
        fixed = [constants.get(parameter.key, parameter.default) for parameter in self.fixed]
        if self.along is None:
            return self.value(i, *fixed)
        return self.value(i, n, *fixed)


def compound(i: Fraction, n: Term) -> Fraction | None:
    """What 1 grows to in n periods."""
    if n != FOREVER:
        return (1 + i) ** n
    if i > 0:
        return None
    return ZERO if i < 0 else ONE


def discount(i: Fraction, n: Term) -> Fraction | None:
    """What 1, due in n periods, is worth today."""
    if n != FOREVER:
        return (1 + i) ** -n
    if i < 0:
        return None
    return ZERO if i > 0 else ONE


def annuity_fv(i: Fraction, n: Term) -> Fraction | None:
    """What 1, paid at the end of each of n periods, amounts to."""
    if n == FOREVER:
        return -1 / i if i < 0 else None
    return ((1 + i) ** n - 1) / i if i else Fraction(n)


def annuity_pv(i: Fraction, n: Term) -> Fraction | None:
    """What 1, due at the end of each of n periods, is worth today."""
    if n == FOREVER:
        return 1 / i if i > 0 else None
    return (1 - (1 + i) ** -n) / i if i else Fraction(n)


def gradient_pv(i: Fraction, n: Term) -> Fraction | None:
    """What 0, 1, 2, …, n - 1, due at the ends of n periods, are worth today."""
    if n == FOREVER:
        return 1 / i**2 if i > 0 else None
    if not i:
        return Fraction(n * (n - 1), 2)
    return (1 - (1 + n * i) * (1 + i) ** -n) / i**2


def gradient_annuity(i: Fraction, n: Term) -> Fraction | None:
    """The level payment that is worth as much as 0, 1, 2, …, n - 1."""
    if n == FOREVER:
        return 1 / i if i > 0 else None
    if n == 0:
        return None
    return 1 / i - n / ((1 + i) ** n - 1) if i else Fraction(n - 1, 2)


def growing_pv(i: Fraction, n: Term, growth_percent: int | Fraction) -> Fraction | None:
    """What n payments in arrears are worth today, if the first is 1 and each grows on the last."""
    g = Fraction(growth_percent, 100)
    if n == FOREVER:
        return 1 / (i - g) if i > g else None
    if i == g:
        return n / (1 + i)
    return (1 - ((1 + g) / (1 + i)) ** n) / (i - g)


def payment_per_1000(i: Fraction, n: Term, m: int) -> Fraction | None:
    """The payment, m times a year, that repays 1000 in n years at the nominal rate i."""
    payments: Term = FOREVER if n == FOREVER else n * m
    return _times(_inverse(annuity_pv(i / m, payments)), Fraction(1000))


def monthly_g_due(i: Fraction, m: int) -> Number:
    """What 1, paid in m instalments in advance, is worth at the year's end."""
    return i / (m * (1 - 1 / power(1 + i, Fraction(1, m)))) if i else ONE


def effective_percent(i: Fraction, m: int) -> Fraction:
    """The yearly growth in percent, if the nominal rate i is credited in m parts."""
    return 100 * ((1 + i / m) ** m - 1)


def monthly_f(i: Fraction, m: int) -> Number:
    """The sum of m equal instalments that are worth 1 at the year's end."""
    return m * (power(1 + i, Fraction(1, m)) - 1) / i if i else ONE


def equivalent_percent(i: Fraction, m: int) -> Number:
    """The rate in percent that, credited m times, gives the same growth as i."""
    return 100 * (power(1 + i, Fraction(1, m)) - 1)


def _inverse(value: Fraction | None) -> Fraction | None:
    if value is None:  # an annuity that grows without bound takes a payment that tends to nothing
        return ZERO
    return 1 / value if value else None


def _times(value: Fraction | None, factor: Fraction) -> Fraction | None:
    return None if value is None else value * factor


_FUTURE = r"\frac{#u^#n - 1}{#i}"
_PRESENT = r"\frac{#u^#n - 1}{#i * #u^#n}"
_NOMINAL = r"#m * (#u^{1/#m} - 1)"

_ENTRIES = (
    Quantity(
        "compound",
        compound,
        "#u^#n",
        symbol="u^n",
        trade_names=("F/P", "FVIF", "Aufzinsungsfaktor"),
    ),
    Quantity(
        "discount",
        discount,
        "#u^{-#n}",
        symbol="v^n",
        trade_names=("P/F", "PVIF", "Abzinsungsfaktor", "Diskontierungsfaktor"),
    ),
    Quantity(
        "annuity-fv",
        annuity_fv,
        _FUTURE,
        symbol=r"s_{\angle{n}}",
        formula_at_zero="#n",
        trade_names=("F/A", "FVIFA", "Endwertfaktor", "Rentenendwertfaktor"),
    ),
    Quantity(
        "annuity-pv",
        annuity_pv,
        _PRESENT,
        symbol=r"a_{\angle{n}}",
        formula_at_zero="#n",
        trade_names=(
            "P/A",
            "PVIFA",
            "Barwertfaktor",
            "Rentenbarwertfaktor",
            "Vervielfältiger",
            "Kapitalisierungsfaktor",
            "Years’ purchase",
            "YP",
        ),
    ),
    Quantity(
        "sinking-fund",
        lambda i, n: _inverse(annuity_fv(i, n)),
        r"\frac{#i}{#u^#n - 1}",
        symbol=r"\frac{1}{s_{\angle{n}}}",
        formula_at_zero=r"\frac{1}{#n}",
        trade_names=("A/F", "SFF", "Restwertverteilungsfaktor"),
    ),
    Quantity(
        "capital-recovery",
        lambda i, n: _inverse(annuity_pv(i, n)),
        r"\frac{#i * #u^#n}{#u^#n - 1}",
        symbol=r"\frac{1}{a_{\angle{n}}}",
        formula_at_zero=r"\frac{1}{#n}",
        trade_names=("A/P", "CRF", "Annuitätenfaktor", "Kapitalwiedergewinnungsfaktor"),
    ),
    Quantity("annuity-due-fv", lambda i, n: _times(annuity_fv(i, n), 1 + i), f"{_FUTURE} * #u"),
    Quantity("annuity-due-pv", lambda i, n: _times(annuity_pv(i, n), 1 + i), f"{_PRESENT} * #u"),
    Quantity(
        "annuity-mid-pv",
        lambda i, n: _times(annuity_pv(i, n), 1 + i / 2),
        _PRESENT + r" * (1 + \frac{#i}{2})",
    ),
    Quantity(
        "gradient-pv",
        gradient_pv,
        r"\frac{#u^#n - 1 - #n * #i}{#i^2 * #u^#n}",
        formula_at_zero=r"\frac{#n * (#n - 1)}{2}",
        trade_names=("P/G",),
    ),
    Quantity(
        "gradient-annuity",
        gradient_annuity,
        r"\frac{1}{#i} - \frac{#n}{#u^#n - 1}",
        formula_at_zero=r"\frac{#n - 1}{2}",
        trade_names=("A/G",),
    ),
    Quantity(
        "growing-pv",
        growing_pv,
        r"\frac{1 - (1 + g)^#n * #u^{-#n}}{#i - g}",
        fixed=(GROWTH,),
        trade_names=("PVIFGA",),
    ),
    Quantity(
        "payment-per-1000",
        payment_per_1000,
        r"\frac{1000 * #i / #m}{1 - (1 + #i / #m)^{-#m * #n}}",
        fixed=(PER_YEAR,),
        formula_at_zero=r"\frac{1000}{#m * #n}",
        per=1000,
    ),
    Quantity(
        "perpetuity",
        lambda i: 1 / i if i > 0 else None,
        r"\frac{1}{#i}",
        symbol="α",
        along=None,
    ),
    Quantity(
        "perpetuity-due",
        lambda i: 1 + 1 / i if i > 0 else None,
        r"1 + \frac{1}{#i}",
        symbol="β",
        along=None,
    ),
    Quantity(
        "monthly-f",
        monthly_f,
        rf"\frac{{{_NOMINAL}}}{{#i}}",
        symbol="F",
        along=None,
        fixed=(PER_YEAR,),
        formula_at_zero="1",
    ),
    Quantity(
        "monthly-g",
        lambda i, m: 1 / monthly_f(i, m),
        rf"\frac{{#i}}{{{_NOMINAL}}}",
        symbol="G",
        along=None,
        fixed=(PER_YEAR,),
        formula_at_zero="1",
    ),
    Quantity(
        "monthly-g-due",
        monthly_g_due,
        r"\frac{#i}{#m * (1 - #u^{-1/#m})}",
        symbol="H",
        along=None,
        fixed=(PER_YEAR,),
        formula_at_zero="1",
    ),
    Quantity(
        "equivalent-rate", equivalent_percent, "100 * (#u^{1/#m} - 1)", along=PER_YEAR, per=100
    ),
    Quantity(
        "effective-rate", effective_percent, "100 * ((1 + #i / #m)^#m - 1)", along=PER_YEAR, per=100
    ),
)

QUANTITIES = {quantity.name: quantity for quantity in _ENTRIES}
PARAMETERS = tuple(dict.fromkeys(each for quantity in _ENTRIES for each in quantity.parameters))
