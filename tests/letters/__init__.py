"""What the letters in the equations of each built-in book stand for.

Each book with lessons has a module here, `book_` and its name. Its function `letters` gives values
that the package computes, by lesson and by equation. Those under None hold for the whole book or
lesson. An inequality is given the values at which it just holds.
"""

from support import mp

import tafelwerk

PLACES = 12
# The name of a lesson's formula in the contents, beside those of its equations.
CONTENTS = "contents"
# The name of every equation that stands between dollar signs in a lesson's text.
PROSE = "prose"
# Among the values: what an expression without an equals sign comes to.
RESULT = "="
# Among the values: how far the sides may differ, where the package reads a rounded table.
TOLERANCE = "±"

RATE = 5
TERM = 7
CAPITAL = 1000
PAYMENT = 80
AT_RATE_AND_TERM = {"rate": RATE, "periods": TERM}
PAYMENTS = [200, 350, 400, 150, 90, 500, 60]
RATES = [2, 3, 7, 4, 9, 1, 6]


def solved(problem, name, **given):
    return mp(tafelwerk.solve(problem, given, places=PLACES).results[name])


def factor(quantity, periods=TERM):
    (row,) = tafelwerk.table(quantity, RATE, periods, places=PLACES).rows()
    return mp(row["value"])


def columns(method, rate=RATE, **terms):
    """The lines of a schedule of CAPITAL, in the letters of 1914."""
    made = tafelwerk.schedule(method, CAPITAL, rate, rounding="exact", places=PLACES, **terms)
    return [dict(zip("xabcdefgh", map(mp, row.values()), strict=False)) for row in made.rows()]


def grown(problem="compound", **given):
    return solved(problem, "final", capital=CAPITAL, **given)


def annuity(name, **given):
    return solved("annuity", name, payment=PAYMENT, **AT_RATE_AND_TERM, **given)
