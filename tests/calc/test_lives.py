"""Life annuities and curves against sums that are written out here, in mpmath."""

from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction
from functools import cache

import mpmath
import pytest
from support import mp

import tafelwerk

SHORT = {"name": "Invented", "first_age": 97, "lx": [1000, 700, 350, 70]}
STEPS = "1..30: 3.5; 31..75: 3; 76..: 2.5"
SPOT = "1: 2; 2: 2.3; 5: 2.9; 120: 4.05"


def values(quantity, rates=None, periods=None, **options):
    rows = tafelwerk.table(quantity, rates, periods, **options).rows()
    return [row["value"] and f"{row['value']:f}" if row["value"] != 0 else "0" for row in rows]


def to_places(value, places):
    with localcontext(prec=200):
        exact = Decimal(mpmath.nstr(value, 120))
        return exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


@cache
def living(x):
    a, b, c = mp("0.00022"), mp("0.0000027"), mp("1.124")
    return mpmath.exp(-a * (x - 20) - b * (c**x - c**20) / mpmath.log(c)) if x <= 130 else 0


def stepped(k):
    spans = (min(k, 30), min(max(k - 30, 0), 45), max(k - 75, 0))
    return 1 / (mp("1.035") ** spans[0] * mp("1.03") ** spans[1] * mp("1.025") ** spans[2])


def spot(k):
    known = {0: 2, 1: 2, 2: mp("2.3")}
    if k in known:
        percent = known[k]
    else:
        percent = mp("2.3") + mp("0.2") * (k - 2) if k <= 5 else mp("2.9") + mp("0.01") * (k - 5)
    return (1 + mpmath.mpf(percent) / 100) ** -k


def by_recursion(name, v, x):
    """Year by year, from the chances of living through each."""
    alive, due, temporary, insurance = mpmath.mpf(1), 0, 0, 0
    for k in range(131 - x):
        due += alive * v(k)
        temporary += alive * v(k) if x + k < 65 else 0
        later = alive * living(x + k + 1) / living(x + k)
        insurance += (alive - later) * v(k + 1)
        alive = later
    return {
        "life-annuity-due": due,
        "life-annuity": due - 1,
        "life-annuity-monthly": due - mp(Fraction(11, 24)),
        "temporary-life-annuity": mpmath.mpf(temporary),
        "life-insurance": insurance,
    }[name]


@pytest.mark.parametrize(
    "name",
    [
        "life-annuity-due",
        "life-annuity",
        "life-annuity-monthly",
        "temporary-life-annuity",
        "life-insurance",
    ],
)
def test_thirty_places_of_the_standard_table_at_rates_and_on_curves(name):
    made = tafelwerk.table(
        name,
        "-1; 0; 4.25",
        stepped_rates=STEPS,
        spot_rates=SPOT,
        life_table="standard",
        ages="20; 64; 65; 129; 130",
        places=30,
    )
    assert len(made.rows()) == 25
    for row in made.rows():
        curve = {"stepped": stepped, "spot": spot}.get(row["curve"])
        v = curve or (lambda k, rate=row["rate"]: (1 + mp(rate) / 100) ** -k)
        assert row["value"] == to_places(by_recursion(name, v, row["n"]), 30), row


def test_the_standard_table_itself():
    made = tafelwerk.table("L = l(x); Q = q(x); E = e(x)", life_table="standard", places=25)
    assert len(made.rows()) == 3 * 111
    for row in made.rows():
        x = row["n"]
        expected = {
            "L": 100_000 * living(x),
            "Q": 1 - living(x + 1) / living(x),
            "E": 0.5 + mpmath.fsum(map(living, range(x + 1, 131))) / living(x),
        }
        assert (row["rate"], row["value"]) == (None, to_places(expected[row["quantity"]], 25))


@pytest.mark.parametrize(
    ("quantity", "options", "expected"),
    [
        ("life-annuity-due", {}, "2.05890"),
        ("life-annuity", {}, "1.05890"),
        ("life-annuity-monthly", {}, "1.60057"),
        ("life-annuity-monthly", {"per_year": 2}, "1.80890"),
        ("life-insurance", {}, "0.92081"),
        ("temporary-life-annuity", {"where": "z = 99"}, "1.67308"),
        ("temporary-life-annuity", {}, "0"),
        ("E = e(x)", {}, "1.62000"),
        ("Y = l * life_annuity(i, x)", {"where": "l = 2"}, "2.11780"),
        ("Y = l(x - 1)", {}, None),
        ("Y = l(x + 0.5)", {}, None),
        ("Y = l(x + 4) + omega", {}, "100.00000"),
    ],
)
def test_a_short_life_table(quantity, options, expected):
    assert values(quantity, 4, life_table=SHORT, ages=97, places=5, **options) == [expected]


def test_an_annuity_for_a_part_of_a_year_needs_only_ex():
    only_ex = {"name": "Invented", "first_age": 65, "ex": ["17.25", "17.245"]}
    found = values("life-expectancy-annuity", "0; 5.5", life_table=only_ex, places=3)
    assert found == ["17.250", "11.263", "17.250", "11.263"]


def test_where_fixes_the_age_or_the_term():
    endowment = "E = v(n) * l(x + n) / l(x)"
    options = {"life_table": SHORT, "places": 3}
    assert values(endowment, 0, "1..2", where="x = 97", **options) == ["0.700", "0.350"]
    assert values(endowment, 0, where="n = 1", ages="98..99", **options) == ["0.500", "0.200"]


def test_ties_with_the_irrational_table():
    """At the last age only one payment falls due, and at 0 % an insurance is worth just 1."""
    options = {"life_table": "standard", "places": 1}
    assert values("life-annuity-monthly", 3, per_year=2, ages=130, **options) == ["0.8"]
    assert values("life-insurance", 0, ages="20; 90", round_up=True, **options) == ["1.0", "1.0"]
    assert values("Y = l(x) / l(x) - 1.25", 0, ages=47, **options) == ["-0.3"]


def test_ties_with_fractions_that_do_not_end():
    thirds = {"name": "Invented", "first_age": 0, "lx": [3, "0.45"]}
    assert values("life-annuity-due", 20, life_table=thirds, ages=0, places=2) == ["1.13"]
    assert values("compound", None, 2, stepped_rates="1..: 3.5", places=5) == ["1.07123"]


def test_steps_are_chained():
    options = {"stepped_rates": "0..30: 3.5; 31..75: 3; 76..125: 2.5", "places": 4}
    found = values("discount", None, "30; 31; 75; 125", **options)
    assert found == ["0.3563", "0.3459", "0.0942", "0.0274"]
    assert values("annuity-pv", None, 60, **options) == ["25.3753"]


def test_spot_rates_are_linear_between_their_terms():
    assert values("discount", None, "3; 5", spot_rates=SPOT) == ["0.928599", "0.866808"]
    assert values("annuity-pv", None, 5, spot_rates=SPOT) == ["4.630254"]
    assert values("compound", None, 1, spot_rates="2: 3; 4: 9") == ["1.030000"]


def test_a_part_of_a_period_on_a_curve():
    (row,) = tafelwerk.table("Y = v(n + 1/3)", periods=30, stepped_rates=STEPS, places=20).rows()
    assert row["value"] == to_places(stepped(30) / mpmath.cbrt(mp("1.03")), 20)


@pytest.mark.parametrize(
    "quantity",
    [
        "compound",
        "discount",
        "annuity-pv",
        "capital-recovery",
        "annuity-due-pv",
        "annuity-mid-pv",
        "gradient-pv",
        "growing-pv",
        "Y = 12 * annuity_pv(i, n + 1) - v(n)",
    ],
)
def test_a_level_curve_gives_what_its_rate_gives(quantity):
    growth = 2 if quantity == "growing-pv" else None
    curves = {"stepped_rates": "1..3: 4.5; 4..: 4.5", "spot_rates": "50: 4.5"}
    found = values(quantity, "4.5", "0..5; 40", growth=growth, places=15, **curves)
    assert found[0::3] == found[1::3] == found[2::3]


def test_a_sum_remembers_no_factor_beyond_the_letters_that_it_has():
    """Its factors depend on the term by way of a definition, on the rate, and on neither."""
    found = values(
        "Y = sum(a * k / u * (k - 2), k, 1, 3)", "0; 100", "1..2", where="a = n", places=0
    )
    assert found == ["2", "1", "4", "2"]


def test_nobody_outlives_the_last_age_whatever_its_given_chance():
    open_ended = {"name": "Invented", "first_age": 97, "qx": ["0.3", "0.5", "0.8"]}
    chances = values("Y = q(x)", 5, ages="97..99", life_table=open_ended, places=1)
    assert chances == ["0.3", "0.5", "1.0"]
