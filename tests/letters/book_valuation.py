from support import mp

import tafelwerk
from letters import (
    AT_RATE_AND_TERM,
    CAPITAL,
    PAYMENT,
    PLACES,
    PROSE,
    RATE,
    TERM,
    TOLERANCE,
    annuity,
    factor,
    solved,
)

GROUND_RENT = 30


def entry(quantity, rate, **options):
    (row,) = tafelwerk.table(quantity, rate, TERM, places=PLACES, **options).rows()
    return mp(row["value"])


def worth_of(payments):
    return solved("present-value", "present", payments=payments, rate=RATE)


def with_land_at_the_end(yearly):
    return worth_of([*[yearly] * (TERM - 1), yearly + CAPITAL])


def monthly(**given):
    given |= {"payment": PAYMENT, "rate": RATE, "years": TERM}
    return {"R": 12 * PAYMENT, "B": solved("monthly-annuity", "present", **given)}


def indexed_rent():
    growing = entry("growing-pv", RATE, growth=2)
    rents = [f"{PAYMENT * 102**k / 100**k:.12f}" for k in range(TERM)]
    return {
        None: {"g": mp("0.02"), "W": growing, "B": worth_of(rents)},
        2: {"W": entry("growing-pv", RATE, growth=RATE)},
        # The rate at which level payments are worth 1 + g times as much.
        PROSE: {
            "j": solved(
                "annuity", "rate", payment=1, present=f"{float(growing) * 1.02:.12f}", periods=TERM
            )
            / 100
        },
    }


def letters():
    single_sum = solved("compound", "capital", final=CAPITAL, **AT_RATE_AND_TERM)
    saved = CAPITAL * RATE // 100 - GROUND_RENT
    return {
        None: {
            "p": RATE,
            "i": mp(RATE) / 100,
            "n": TERM,
            "R": PAYMENT,
            "L": CAPITAL,
            "V": factor("annuity-pv"),
            "A": factor("discount"),
            "B": annuity("present"),
        },
        "present-values": {1: {"K": CAPITAL, "B": single_sum}},
        "income-value": {None: {"E": with_land_at_the_end(PAYMENT)}},
        "ground-lease": {
            None: {
                "Z": GROUND_RENT,
                "B": with_land_at_the_end(GROUND_RENT),
                "U": worth_of([saved] * TERM),
            }
        },
        "indexed-rent": indexed_rent(),
        "timing": {
            None: {
                "G": factor("monthly-g", None),
                "H": factor("monthly-g-due", None),
                "M": factor("annuity-mid-pv"),
                "α": factor("perpetuity", None),
                "β": factor("perpetuity-due", None),
                **monthly(),
                "B′": monthly(timing="advance")["B"],
            },
            2: {
                "R": PAYMENT,
                "B": (annuity("present") + annuity("present", timing="advance")) / 2,
            },
        },
        "between-rates": {
            None: {
                "p_1": mp("4.8"),
                "p_2": mp("5.3"),
                "V_1": entry("annuity-pv", "4.8"),
                "V_2": entry("annuity-pv", "5.3"),
                TOLERANCE: 2e-4,
            }
        },
    }
