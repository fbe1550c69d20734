"""Every figure that a problem takes or finds."""

from dataclasses import dataclass
from typing import Literal

from tafelwerk.calc.days import DAY_COUNTS
from tafelwerk.calc.factors import QUANTITIES

Kind = Literal[
    "amount",
    "amounts",
    "percent",
    "percents",
    "time",
    "whole",
    "number",
    "factor",
    "date",
    "date_part",
    "choice",
    "filler",  # a part of a row that is written out, which needs no explaining
]


@dataclass(frozen=True)
class Variable:
    """A figure's kind, its symbol unless a notation has another, and what a choice may be."""

    kind: Kind
    symbol: str = ""
    choices: tuple[str, ...] = ()


VARIABLES = {
    "capital": Variable("amount", "K_0"),
    "final": Variable("amount", "K_n"),
    "interest": Variable("amount", "Z"),
    "payment": Variable("amount", "R"),
    "present": Variable("amount", "B_n"),
    "future": Variable("amount", "E_n"),
    "land": Variable("amount", "L"),
    "building": Variable("amount", "H"),
    "costs": Variable("amount", "A"),
    "outlay": Variable("amount", "C"),
    "income": Variable("amount", "E"),
    "residual": Variable("amount", "k"),
    "npv": Variable("amount", "W"),
    "annuity": Variable("amount", "A"),
    "payments": Variable("amounts", "R_k"),
    "flows": Variable("amounts", "C_k"),
    "rate": Variable("percent", "p"),
    "period_rate": Variable("percent", "p_m"),
    "nominal": Variable("percent", "p"),
    "effective": Variable("percent", r"p_{\text{eff}}"),
    "equivalent": Variable("percent", "p_k"),
    "lower": Variable("percent", "p_1"),
    "upper": Variable("percent", "p_2"),
    "step": Variable("percent"),
    "exact_rate": Variable("percent", "p′"),
    "rates": Variable("percents", "p_k"),
    "yields": Variable("percents", "p"),
    "periods": Variable("time", "n"),
    "exact_periods": Variable("time", "n"),
    "years": Variable("time", "J"),
    "months": Variable("time", "M"),
    "days": Variable("time", "T"),
    "payback": Variable("time", "P"),
    "turns": Variable("time", "k"),
    "whole_periods": Variable("time", "n_1"),
    "first_days": Variable("time", "T_1"),
    "last_days": Variable("time", "T_2"),
    "per_year": Variable("whole", "m"),
    "to_per_year": Variable("whole", "k"),
    "start": Variable("date"),
    "end": Variable("date"),
    "convention": Variable("choice", choices=tuple(DAY_COUNTS)),
    "maturity": Variable("choice", choices=("no", "yes")),
    "timing": Variable("choice", choices=("arrears", "advance")),
    "find": Variable("choice", choices=("present", "future")),
    # Figures of a schedule.
    "amount": Variable("amount", "K"),
    "repayment_rate": Variable("percent", "t"),
    "grace": Variable("whole", "n_0"),
    "compounding": Variable("whole", "M"),
    "lease_value": Variable("amount", "K"),
    "level_principal": Variable("amount", "a"),
    "level_payment": Variable("amount", "c"),
    # Figures along the way.
    "i": Variable("number", "i"),
    "d": Variable("number", "d"),
    "u": Variable("number", "(1 + i)"),
    "n": Variable("number", "n"),
    "m": Variable("number", "m"),
    "worth": Variable("amount"),
    "first_flow": Variable("amount", "C_0"),
    "level_flow": Variable("amount", "C_1"),
    "size": Variable("amount"),
    "exact_days": Variable("number"),
    "rest_days": Variable("number"),
    "rest": Variable("number", "n′"),
    "growth": Variable("factor", "#u^#n"),
    "below": Variable("factor", "#u^{n_1}"),
    "above": Variable("factor", "#u^{n_2}"),
    "lower_growth": Variable("factor", "(1 + i_1)^n"),
    "upper_growth": Variable("factor", "(1 + i_2)^n"),
    **{name: Variable("date_part", name) for name in ("J_1", "M_1", "D_1", "J_2", "M_2", "D_2")},
    # Letters that stand for no one figure.
    "more": Variable("filler", r"\cdots"),
    "first_i": Variable("filler", "i_1"),
    "second_i": Variable("filler", "i_2"),
    "last_i": Variable("filler", "i_n"),
    "index": Variable("number", "k"),
    "fractions": Variable("number", "i_k"),
    "next_period": Variable("number", "n_2"),
    "start_parts": Variable("number", "J_1, M_1, D_1"),
    "end_parts": Variable("number", "J_2, M_2, D_2"),
    **{
        name.replace("-", "_"): Variable("factor", quantity.symbol)
        for name, quantity in QUANTITIES.items()
    },
}


def variable(name: str) -> Variable:
    """The variable of this name. A member of a row, such as `payment3`, has the row's."""
    return VARIABLES.get(name) or VARIABLES[name.rstrip("0123456789")]
