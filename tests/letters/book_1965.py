from support import mp

from letters import (
    AT_RATE_AND_TERM,
    CAPITAL,
    CONTENTS,
    PAYMENT,
    PAYMENTS,
    RATE,
    RATES,
    RESULT,
    TERM,
    annuity,
    factor,
    grown,
    solved,
)


def letters():
    final = grown(**AT_RATE_AND_TERM)
    monthly_rate = solved("equivalent", "equivalent", rate=RATE, to_per_year=12) / 100
    monthly_value = solved("monthly-annuity", "present", payment=PAYMENT, rate=RATE, years=TERM)
    house = {"land": 3000, "building": 4000, "costs": 30}
    plant = {"outlay": 500, "income": PAYMENT, "periods": TERM}
    for_ever = {"payment": PAYMENT, "rate": RATE}
    return {
        None: {
            "p": RATE,
            "i": mp(RATE) / 100,
            "n": TERM,
            "u": factor("compound", 1),
            "v": factor("discount", 1),
            "a_n": factor("annuity-pv"),
            "s_n": factor("annuity-fv"),
            "K_0": CAPITAL,
            "K_n": final,
            "d": PAYMENT,
            "B": annuity("present"),
            "S": annuity("future"),
        },
        "compound": {
            CONTENTS: {RESULT: factor("compound")},
            "constant": {"i_": lambda _: mp(RATE) / 100},
            "1a": {"t": 4, "K_n": grown(rate=RATE, per_year=4, years=TERM)},
            "2": {"i_": lambda k: mp(RATES[k - 1]) / 100, "K_n": grown("varying", rates=RATES)},
        },
        "discount": {CONTENTS: {RESULT: factor("discount")}, "4a": {"A": CAPITAL, "B": final}},
        "present-value": {
            CONTENTS: {RESULT: factor("annuity-pv")},
            "unequal": {"d_": lambda k: PAYMENTS[k - 1]},
            "6": {
                "d_": lambda k: PAYMENTS[k - 1],
                "B": solved("present-value", "present", payments=PAYMENTS, rate=RATE),
            },
        },
        "capital-recovery": {
            None: {"a_ni": factor("annuity-pv")},
            CONTENTS: {RESULT: factor("capital-recovery")},
            "7a": {
                "L": house["land"],
                "H": house["building"],
                "A": house["costs"],
                "E": solved("least-rent", "income", **house, **AT_RATE_AND_TERM),
            },
        },
        "monthly": {
            None: {
                "m": 12,
                "k(m)": 12 * monthly_rate,
                "F": factor("monthly-f", None),
                "G": factor("monthly-g", None),
                "g_n": monthly_value / (12 * PAYMENT),
                "B": monthly_value,
            }
        },
        "payback": {
            None: {
                "C": plant["outlay"],
                "E": plant["income"],
                "P": solved("payback", "payback", **plant),
                "k": solved("payback", "turns", **plant),
                "i": solved("payback", "rate", **plant) / 100,
            }
        },
        "final-value": {CONTENTS: {RESULT: factor("annuity-fv")}},
        "perpetuities": {
            None: {"α": factor("perpetuity", None), "β": factor("perpetuity-due", None)},
            "14": {"B": solved("perpetuity", "present", **for_ever)},
            "15": {"B": solved("perpetuity", "present", **for_ever, timing="advance")},
        },
    }
