"""Values as people write them by hand, or copy them from one of our pages."""

from datetime import date

import pytest
from support import faults

from tafelwerk import schedule, solve, table

LOAN = {"method": "annuity", "amount": 100000, "rate": 4, "years": 20, "per_year": 12}


@pytest.mark.parametrize(
    ("typed", "periods"),
    [("10 years", 120), ("10 Jahre", 120), ("1,5 Jahre", 18), ("2 years and 3 months", 27)],
)
def test_a_stop_after_a_time(typed, periods):
    assert len(schedule(**LOAN, until=typed).rows()) == periods


def test_a_time_runs_from_the_start_where_the_first_period_is_long():
    made = schedule(**LOAN, start="2026-12-31", first_payment="2027-06-30", until="1 year")
    assert made.rows()[-1]["date"] == date(2027, 12, 31)


@pytest.mark.parametrize("typed", ["30 June", "June 30", "30. Juni", "30.6", "30.6.", "06-30"])
def test_the_end_of_a_year(typed):
    made = schedule(**LOAN, start="2027-01-31", yearly=True, year_end=typed)
    assert made.rows()[0]["date"] == date(2027, 6, 30)


def test_a_number_is_no_end_of_a_year_as_it_may_have_lost_a_zero():
    assert "no day of the year" in faults(schedule, **LOAN, start="2027-01-31", year_end=30.10)


@pytest.mark.parametrize("typed", ["12 to 36 by 12:2000", "12 bis 36 Schritt 12:2000"])
def test_a_range_of_extra_repayments(typed):
    rows = schedule(**LOAN, until=40, extra=typed).rows()
    assert [row["period"] for row in rows if row["payment"] > 2000] == [12, 24, 36]


@pytest.mark.parametrize(
    ("typed", "strict"),
    [
        ({"rates": "von 3 bis 4,5"}, {"rates": "3..4.5"}),
        ({"rates": "3 – 4,5"}, {"rates": "3..4.5"}),
        ({"rates": "3 %–4,5 % Schritt 0,5"}, {"rates": "3; 3.5; 4; 4.5"}),
        ({"rates": "3 -4"}, {"rates": "3; -4"}),
        ({"periods": "31 bis 60 Jahre"}, {"periods": "31..60"}),
        ({"periods": "from 5 to 20 years by 5"}, {"periods": "5; 10; 15; 20"}),
        ({"mark": "3,75 % / 42"}, {"mark": "3.75:42"}),
        ({"mark": "3,75 % / 42 Jahre"}, {"mark": "3.75:42"}),
    ],
)
def test_a_tables_values(typed, strict):
    usual = {"quantity": "annuity-pv", "rates": "3.75", "periods": 42}
    assert table(**usual | typed).text() == table(**usual | strict).text()


def test_a_range_that_misses_its_end_tells_the_step_that_reaches_it():
    assert "3..4.5 by 0.5" in table("compound", "3 – 4,5", 1).notes[0]


@pytest.mark.parametrize("name", ["DIN A5", "din-a5", "US Letter"])
def test_a_paper_with_its_standard(name):
    bare = name[-2:] if name[-1] == "5" else "letter"
    pages = (table("compound", 3, 1, paper=paper).to_bytes("html") for paper in (name, bare))
    assert len({page[page.index(b"@page") :][:80] for page in pages}) == 1


@pytest.mark.parametrize("locale", ["en-US", "de-DE", "de-CH"])
@pytest.mark.parametrize(
    ("problem", "name", "given"),
    [
        ("varying", "rates", {"capital": 1, "rates": [2, *["3.5"] * 30, *["-0.25"] * 4]}),
        ("npv", "flows", {"rate": 3, "flows": [-90000, *[12500] * 9, *["-200.5"] * 4]}),
    ],
)
def test_a_printed_row_is_read_again(problem, name, given, locale):
    look = {"locale": locale, "currency": "€"}
    solved = solve(problem, given, **look)
    (line,) = (line for line in solved.text(1000).split("\n") if "×" in line)
    printed = line.partition("=")[2]
    assert solve(problem, given | {name: printed}, **look).rows() == solved.rows()
