from fractions import Fraction

from support import mp

from letters import (
    AT_RATE_AND_TERM,
    CAPITAL,
    PAYMENT,
    PAYMENTS,
    PROSE,
    RATE,
    RESULT,
    TERM,
    annuity,
    columns,
    factor,
    grown,
    solved,
)


def repayment_plan(method, **terms):
    """The letters of 2005, in which K_x is the debt at the end of year x."""
    lines = columns(method, **terms)
    debts = [CAPITAL, *(line["h"] for line in lines)]
    return {
        "K_": lambda x: debts[x],
        "T_": lambda x: lines[x - 1]["a"],
        "Z_": lambda x: lines[x - 1]["b"],
        "A_": lambda x: lines[x - 1]["c"],
        "∑T": sum(line["a"] for line in lines),
        "∑Z": sum(line["b"] for line in lines),
        "∑A": sum(line["c"] for line in lines),
        "∑K": sum(debts[1:]),
        "T": lines[0]["a"],
        "A": lines[0]["c"],
    }


def letters():
    def rate_for(parts):
        return solved("equivalent", "equivalent", rate=RATE, to_per_year=parts) / 100

    discounted = solved("discount", "capital", final=CAPITAL, rate=RATE, years=TERM)
    # By 30E/360, 209 days are left of the first year, and 256 have passed of the last.
    savings = grown("savings-book", rate=RATE, start="2001-06-01", end="2009-09-16")
    return {
        None: {"p": RATE, "i": mp(RATE) / 100, "n": TERM, "K_0": CAPITAL},
        "simple": {None: {"K_n": grown("simple", **AT_RATE_AND_TERM)}},
        "discount": {None: {"d": mp(RATE) / 100, "K_n": CAPITAL, "K_0": discounted}},
        "compound": {None: {"K_": lambda years: grown(rate=RATE, periods=years)}},
        "mixed": {
            None: {"n′": mp(Fraction(5, 12)), "K_n": grown("mixed", rate=RATE, years=7, months=5)},
            "book": {"T_1": 209, "T_2": 256, "K_n": savings},
        },
        "equivalent": {
            None: {
                "m": 4,
                "k": 12,
                "i_": rate_for,
                "p_k": 100 * rate_for(12),
                "p_eff": solved("effective", "effective", nominal=RATE, per_year=4),
            }
        },
        "annuities": {
            PROSE: {"q": factor("compound", 1)},
            None: {"R": PAYMENT, "E_n": annuity("future"), "B_n": annuity("present")},
            "series": {"q": factor("compound", 1), RESULT: factor("annuity-fv")},
            "advance": {
                "E_n": annuity("future", timing="advance"),
                "B_n": annuity("present", timing="advance"),
            },
        },
        "repayment": {None: repayment_plan("payments", payments=PAYMENTS[:3]) | {"n": 3}},
        "equal-payments": {
            None: repayment_plan("annuity", payment=PAYMENT),
            "term": {"n": solved("annuity", "periods", present=CAPITAL, payment=80, rate=RATE)},
        },
        "equal-repayments": {None: repayment_plan("equal-principal", periods=TERM) | {"k": 3}},
    }
