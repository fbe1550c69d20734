from functools import cache

from support import mp

import tafelwerk
from letters import PAYMENT, PLACES, RATE, RESULT

AGE = 60
RETIREMENT = 65
LAST_AGE = 130


@cache
def by_age(quantity, **options):
    made = tafelwerk.table(quantity, RATE, life_table="standard", places=PLACES, **options)
    return {row["n"]: mp(row["value"]) for row in made.rows()}


def life_factor(quantity, **options):
    return by_age(quantity, ages=AGE, **options)[AGE]


def letters():
    i = mp(RATE) / 100
    due = life_factor("life-annuity-due")
    monthly = life_factor("life-annuity-monthly")
    temporary = life_factor("temporary-life-annuity")
    insurance = life_factor("life-insurance")
    rounded_expectation = life_factor("E = round(e(x), 2)")
    return {
        None: {
            "p": RATE,
            "i": i,
            "x": AGE,
            "ω": LAST_AGE,
            "l_": lambda age: by_age("L = l(x)").get(age, 0),
            "v": lambda k: (1 + i) ** -k,
            "R": PAYMENT,
            "ä_x": due,
        },
        "survivors": {None: {"W": PAYMENT * due}},
        "residence": {
            None: {
                "m": 4,
                "ä_x^(m)": life_factor("life-annuity-monthly", per_year=4),
                "ä_x^(12)": monthly,
                "M": PAYMENT,
                "W": 12 * PAYMENT * monthly,
            }
        },
        "earnings": {None: {"z": RETIREMENT, "ä_x:z−x": temporary, "W": PAYMENT * temporary}},
        "expectation": {
            None: {"n": rounded_expectation, "e_x": rounded_expectation},
            1: {"e_x": life_factor("E = e(x)")},
            2: {RESULT: life_factor("life-expectancy-annuity")},
        },
        "insurance": {
            None: {"A_x": insurance, "S": PAYMENT, "W": PAYMENT * insurance, "d": 1 - 1 / (1 + i)}
        },
    }
