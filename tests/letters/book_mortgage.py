from support import mp

from letters import CAPITAL, RATE, TERM, columns, factor, solved

YEARS_PAST = 3


def letters():
    months = columns("annuity", periods=12 * TERM, per_year=12)
    return {
        None: {
            "p": RATE,
            "i": mp(RATE) / 100,
            "j": months[0]["b"] / CAPITAL,
            "n": TERM,
            "L": CAPITAL,
            "M": months[0]["c"],
            "f": factor("payment-per-1000"),
        },
        "debt-left": {
            None: {
                "k": 12 * YEARS_PAST,
                "D": months[12 * YEARS_PAST - 1]["h"],
                "f_r": factor("payment-per-1000", TERM - YEARS_PAST),
            }
        },
        "effective-rate": {
            None: {"m": 4, "p_eff": solved("effective", "effective", nominal=RATE, per_year=4)}
        },
    }
