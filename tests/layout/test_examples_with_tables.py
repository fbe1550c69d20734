"""An example that names a table reckons with the factor as it is printed there."""

import re
from decimal import Decimal

import pytest
from support import faults, html_body, html_text

import tafelwerk

VALUER = {"payment": 48600, "rate": "3.75", "years": 42, "find": "present"}
VALUERS_TABLE = {
    "quantity": "annuity-pv",
    "rates": "3.5; 3.75; 4",
    "periods": "40; 42",
    "places": 2,
}


def book(problem, given, *tables, table="1", language="en"):
    example = {"kind": "example", "problem": problem, "given": given, "table": table}
    chapters = [example, *({"kind": "table", **keys} for keys in tables)]
    keys = {"format": 1, "language": language, "locale": language, "cover": False}
    return tafelwerk.build({**keys, "chapters": chapters})


def words(made):
    return " ".join(made.text().split())


def test_the_printed_factor_is_used_and_marked_with_the_exact_result_beside_it():
    made = book("annuity", VALUER, VALUERS_TABLE)
    page = html_body(made)
    for text in (words(made), html_text(page)):
        assert "Present value factor, from Table 1" in text
        assert "is 1,020,114.00. With the unrounded factor it is 1,019,875.73." in text
    assert "48,600 · 20.99 = 1,020,114.00" in words(made)
    assert re.findall("<mark>(.*?)</mark>", page) == ["20.99"]
    german = words(book("annuity", VALUER, VALUERS_TABLE, table=1, language="de"))
    assert "1.020.114,00. Der ungerundete Faktor ergibt 1.019.875,73." in german


# At 10 % and two periods: 1.21, 0.83, 1.74, 2.10, 0.58, 0.48, and in advance 1.91 and 2.31.
@pytest.mark.parametrize(
    ("problem", "given", "quantity", "result"),
    [
        ("compound", "capital=100 periods=2", "compound", "121.00"),
        ("compound", "final=100 periods=2", "discount", "83.00"),
        ("compound", "final=242 periods=2", "compound", "200.00"),
        ("mixed", "capital=100 years=2 months=6", "compound", "127.05"),
        ("annuity", "present=174 periods=2", "annuity-pv", "100.00"),
        ("annuity", "present=100 periods=2", "capital-recovery", "58.00"),
        ("annuity", "present=100 periods=2", "annuity-pv; capital-recovery", "58.00"),
        ("annuity", "future=100 periods=2", "sinking-fund", "48.00"),
        ("annuity", "payment=100 periods=2 timing=advance find=present", "annuity-pv", "191.40"),
        ("annuity", "payment=100 periods=2 timing=advance", "annuity-due-pv", "191.00"),
        ("annuity", "present=191 periods=2 timing=advance", "annuity-due-pv", "100.00"),
        ("annuity", "present=10000 years=2 per_year=12", "payment-per-1000", "461.40"),
        ("annuity", "payment=100 periods=2 residual=100", "annuity-pv; discount", "257.00"),
        ("present-value", "payments=100;200", "discount", "257.00"),
        ("npv", "flows=-150;100;200", "discount", "107.00"),
        ("npv", "flows=-150;100;100", "annuity-pv; discount", "24.00"),
        ("least-rent", "land=100 building=100 periods=2", "capital-recovery", "68.00"),
        ("interpolate-term", "capital=100 final=116", "compound", "199.1"),
    ],
)
def test_each_problem_takes_the_factors_that_the_table_has(problem, given, quantity, result):
    figures = dict(pair.split("=") for pair in f"{given} rate=10".split())
    made = book(
        problem, figures, {"quantity": quantity, "rates": 10, "periods": "1..3", "places": 2}
    )
    assert result in words(made).partition("Answer")[2].partition(". ")[0]
    assert "<mark>" in html_body(made)


def test_a_table_that_is_rounded_up_is_read_as_it_stands():
    table = {
        "quantity": "payment-per-1000",
        "rates": 5,
        "periods": 5,
        "places": 2,
        "round_up": True,
    }
    made = book("annuity", {"present": 10000, "rate": 5, "years": 5, "per_year": 12}, table)
    assert "Each payment is 188.80. With the unrounded factor it is 188.71." in words(made)
    assert made.rows()[0]["value"] == Decimal("18.88")


def test_a_rate_is_interpolated_between_the_rates_that_the_table_has():
    table = {"quantity": "compound", "rates": "5; 10; 20", "periods": 2, "places": 2}
    made = book("interpolate-rate", {"capital": 100, "final": 133, "periods": 2}, table)
    assert "10 + (20 - 10) · (1.33 - 1.21) / (1.44 - 1.21)" in words(made)


def test_a_factor_that_the_table_lacks_keeps_its_places():
    table = {"quantity": "compound", "rates": 3, "periods": 5, "places": 2}
    made = book("annuity", {"present": 1000, "payment": 100, "rate": 3, "years": 5}, table)
    assert "1,000 · 1.16 - 100 · 5.3091358" in words(made)


COMPOUND = {**VALUERS_TABLE, "quantity": "compound"}


@pytest.mark.parametrize(
    ("changes", "tables", "number", "said"),
    [
        ({"years": 41}, [VALUERS_TABLE], "1", "no cell at 3.75 %, n = 41|3.75:40; 3.75:42"),
        ({"rate": "3.8"}, [VALUERS_TABLE], "1", "The nearest: 3.75:42; 4:42"),
        ({}, [VALUERS_TABLE], "7", "no table has the number '7'|Table 1 has the cell at 3.75 %"),
        ({}, [], "1", "no table has the number|Add a chapter"),
        ({}, [COMPOUND], "1", "table 1 has compound, but the problem needs annuity-pv"),
        ({"years": 41}, [COMPOUND, VALUERS_TABLE], "1", "Table 2 has|3.75:40; 3.75:42"),
        ({"rate": None, "find": None, "present": 10**6}, [VALUERS_TABLE], "1", "without a factor"),
    ],
)
def test_a_table_that_does_not_serve_is_an_error(changes, tables, number, said):
    given = {name: value for name, value in (VALUER | changes).items() if value is not None}
    message = faults(book, "annuity", given, *tables, table=number)
    assert [each for each in said.split("|") if each not in message] == []


@pytest.mark.parametrize(
    ("problem", "given", "table", "said"),
    [
        ("compound", {"capital": 1, "years": "2.5"}, {"quantity": "compound"}, "10:2; 10:3"),
        ("compound", {"final": 1, "years": 30}, {"quantity": "discount", "places": 0}, "prints 0"),
        (
            "monthly-annuity",
            {"payment": 1, "years": 2},
            {"quantity": "monthly-g", "per_year": 4},
            "per_year=4, but the problem has 12",
        ),
    ],
)
def test_no_other_cell_is_taken_for_the_one_needed(problem, given, table, said):
    assert said in faults(book, problem, {**given, "rate": 10}, {**table, "rates": 10})
