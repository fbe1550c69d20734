from support import mp

from letters import (
    AT_RATE_AND_TERM,
    CAPITAL,
    PAYMENT,
    PROSE,
    RATE,
    RESULT,
    TERM,
    TOLERANCE,
    annuity,
    columns,
    factor,
    grown,
    solved,
)


def formula_table(method, **others):
    lines = columns(method, periods=30)
    letters = {"K": CAPITAL, "n": 30, "m": lines[0]["a"] / CAPITAL}
    return {None: letters | lines[TERM - 1], **others}


def interpolated_term():
    given = {"capital": CAPITAL, "final": 2500, "rate": RATE}
    whole = solved("interpolate-term", "whole-periods", **given)
    return {
        "T": solved("interpolate-term", "days", **given),
        "n": solved("compound", "periods", **given),
        "n_1": whole,
        "n_2": whole + 1,
        TOLERANCE: 5e-4,
    }


def interpolated_rate():
    given = {"capital": CAPITAL, "final": 2500, "periods": 20}
    return {
        "q": solved("interpolate-rate", "rate", **given),
        "p": 1 + solved("compound", "rate", **given) / 100,
        "n": 20,
        "q_1": mp("4.5"),
        "q_2": mp("4.75"),
        "p_1": mp("1.045"),
        "p_2": mp("1.0475"),
        TOLERANCE: 5e-5,
    }


def letters():
    year_without_quota = next(
        line["x"] for line in columns("straight-line", periods=30) if line["a"] <= 0
    )
    # With a residual value of 200, the yearly depreciation is 10 % of what is written off.
    yearly = columns("straight-line", periods=10, residual=200)[0]["c"]
    share_of_cost = {"a": 10, "b": yearly, RESULT: 100 * yearly / CAPITAL}
    in_arrears = {"K_a": PAYMENT, "K_n": annuity("future")}
    in_advance = {"K_a": PAYMENT, "K_n": annuity("future", timing="advance")}
    return {
        None: {"q": RATE, "p": factor("compound", 1), "n": TERM},
        "general": {
            None: {"K_1": CAPITAL, "k": 200, "K": 10 * yearly},
            "percent": share_of_cost,
            "amount": share_of_cost,
            PROSE: {"K": 100, "t": 2, "m": columns("annuity", repayment_rate=2)[0]["a"] / CAPITAL},
        },
        "depreciation": formula_table("sinking-fund"),
        "straight-line": formula_table("straight-line", surplus={"x": year_without_quota}),
        "sinking-fund": formula_table("sinking-fund"),
        "equal-principal": formula_table("equal-principal"),
        "annuity": formula_table("annuity"),
        "appendix": {
            None: {"K_a": CAPITAL, "K_n": grown(**AT_RATE_AND_TERM)},
            "3": interpolated_term(),
            "4": interpolated_rate(),
            "5": in_arrears,
            "6": in_advance,
            "7": in_arrears,
            "7a": in_advance,
        },
    }
