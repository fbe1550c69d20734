from functools import partial

import mpmath
from support import mp

from letters import (
    AT_RATE_AND_TERM,
    CAPITAL,
    PAYMENT,
    RATE,
    TERM,
    TOLERANCE,
    annuity,
    factor,
    grown,
    solved,
)

QUANTITIES = {
    "F/P": "compound",
    "P/F": "discount",
    "A/F": "sinking-fund",
    "A/P": "capital-recovery",
    "F/A": "annuity-fv",
    "P/A": "annuity-pv",
    "A/G": "gradient-annuity",
    "P/G": "gradient-pv",
}
STEP = 30
SALVAGE = 200


def tabulated(quantity, i, n):
    assert mpmath.almosteq(100 * i, RATE)
    return factor(quantity, "inf" if n == mpmath.inf else int(n))


def worth_of(payments):
    return solved("present-value", "present", payments=payments, rate=RATE)


def level_of(flows):
    return solved("npv", "annuity", flows=flows, rate=RATE)


def interpolated_rate():
    given = {"capital": CAPITAL, "final": 2400, "periods": 12, "lower": 7, "upper": 8}
    return {
        "p": solved("interpolate-rate", "rate", **given),
        "p_1": 7,
        "p_2": 8,
        "f": mp("2.4"),
        "f_1": mp("1.07") ** 12,
        "f_2": mp("1.08") ** 12,
        TOLERANCE: 5e-5,
    }


def letters():
    gradient = [k * STEP for k in range(TERM)]
    level = [PAYMENT] * (TERM - 1)
    return {
        None: {
            "p": RATE,
            "i": mp(RATE) / 100,
            "n": TERM,
            "A": PAYMENT,
            "P": annuity("present"),
            "F": annuity("future"),
            "G": STEP,
            **{name: partial(tabulated, quantity) for name, quantity in QUANTITIES.items()},
        },
        "equivalence": {1: {"F": SALVAGE, "W": worth_of([*level, PAYMENT + SALVAGE])}},
        "single-payment": {None: {"k": 3, "P": CAPITAL, "F": grown(**AT_RATE_AND_TERM)}},
        "gradient": {
            1: {"P": worth_of(gradient)},
            2: {"B": PAYMENT, "A": level_of([0, *(PAYMENT + each for each in gradient)])},
        },
        "effective": {
            None: {
                "m": 4,
                "r": 4 * mp(RATE) / 100,
                "i_eff": solved("effective", "effective", nominal=4 * RATE, per_year=4) / 100,
            }
        },
        "between": {
            1: interpolated_rate(),
            2: {"P": solved("perpetuity", "present", payment=PAYMENT, rate=RATE)},
        },
        "machines": {
            None: {
                "P": CAPITAL,
                "K": PAYMENT,
                "S": SALVAGE,
                "A": level_of([CAPITAL, *level, PAYMENT - SALVAGE]),
            }
        },
    }
