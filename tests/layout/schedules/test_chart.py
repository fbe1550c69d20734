"""A schedule's chart plots what its titles and its key say."""

import pytest
from charts import near, plots
from support import book_schedule, html_body

import tafelwerk

LOAN_KEYS = {
    "en": {"Payment": "payment", "Principal": "principal", "Interest": "interest"},
    "de": {"Zahlung": "payment", "Tilgung": "principal", "Zinsen": "interest"},
}
ASSET_KEYS = {
    "en": {"Depreciation": "depreciation", "Quota": "quota", "Interest": "interest"},
    "de": {"Abschreibung": "depreciation", "Quote": "quota", "Zinsen": "interest"},
}


def steps(rows, column):
    """Each period's amount, level from the period's start to its end."""
    return near([(row["period"] - back, row[column]) for row in rows for back in (1, 0)])


@pytest.mark.parametrize(
    ("method", "language", "titles", "keys"),
    [
        ("annuity", "en", ["Debt", "In the year", "Year"], LOAN_KEYS["en"]),
        ("equal-principal", "de", ["Schuld", "Im Jahr", "Jahr"], LOAN_KEYS["de"]),
        ("sinking-fund", "en", ["Book value", "In the year", "Year"], ASSET_KEYS["en"]),
        ("straight-line", "de", ["Buchwert", "Im Jahr", "Jahr"], ASSET_KEYS["de"]),
        (
            "declining-balance",
            "en",
            ["Book value", "In the year", "Year"],
            {"Depreciation": "depreciation"},
        ),
    ],
)
def test_the_balance_and_each_periods_amounts(method, language, titles, keys):
    made = book_schedule(method, 9000, 20, periods=8, residual=700, language=language)
    rows = made.rows()
    balance, amounts = plots(html_body(made))
    assert [balance.title, amounts.title, amounts.unit] == titles
    assert balance.unit == amounts.unit
    assert balance.curves == [near([(0, 9000), *((row["period"], row["closing"]) for row in rows)])]
    assert amounts.keyed == {key: steps(rows, column) for key, column in keys.items()}


def test_a_long_schedule_has_a_point_for_each_period():
    made = book_schedule("annuity", 9000, 12, periods=48, per_year=12, language="en")
    _, amounts = plots(html_body(made))
    assert (amounts.title, amounts.unit) == ("In the period", "Month")
    assert amounts.keyed == {
        key: near([(row["period"], row[column]) for row in made.rows()])
        for key, column in LOAN_KEYS["en"].items()
    }


def test_an_extra_repayment_shows_in_the_debt_but_not_among_the_regular_amounts():
    made = book_schedule("equal-principal", 900, 10, payment=200, extra={2: 300}, language="en")
    balance, amounts = plots(html_body(made))
    regular = [
        {"period": 1, "principal": 200, "interest": 90, "payment": 290},
        {"period": 2, "principal": 200, "interest": 70, "payment": 270},
        {"period": 3, "principal": 200, "interest": 20, "payment": 220},
    ]
    assert balance.curves == [near([(0, 900), (1, 700), (2, 200), (3, 0)])]
    assert amounts.title == "Regular amounts"
    assert amounts.keyed == {key: steps(regular, column) for key, column in LOAN_KEYS["en"].items()}


@pytest.mark.parametrize("year_end", ["12-31", "06-30"])
@pytest.mark.parametrize(
    ("start", "time"), [("2027-03-31", 2027.25), ("2027-01-01", 2027), ("2026-12-31", 2027)]
)
def test_a_clients_dated_schedule_runs_over_the_years_of_the_calendar(year_end, start, time):
    made = tafelwerk.schedule(
        "equal-principal", 4800, 6, periods=48, per_year=12, start=start, year_end=year_end
    )
    html = html_body(made)
    balance, _ = plots(html)
    assert balance.unit == "Start of year"
    assert balance.curves == [near([(time + k / 12, 4800 - 100 * k) for k in range(49)])]
    assert ">2026</text>" not in html


def test_the_regular_amounts_are_not_called_a_plan_without_extra_repayments():
    made = tafelwerk.schedule("annuity", 900, 10, years=4, extra={2: 300}, language="de")
    assert plots(html_body(made))[1].title == "Laufende Raten"
