import copy
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest
from support import faults, write

import tafelwerk

LOAN = {"kind": "schedule", "method": "annuity", "amount": 1000.0, "rate": 10, "periods": 2}
TABLE = {"kind": "table", "quantity": "compound", "rates": pd.Series([3.5]), "periods": range(2, 3)}


def test_a_mapping_is_a_book():
    keys = {"title": "Ours", "currency": None, "chapters": (LOAN,)}
    before = copy.deepcopy(keys)
    assert tafelwerk.build(keys).rows()[0]["payment"] == Decimal("576.19")
    assert keys == before


def test_arguments_replace_its_keys():
    book = tafelwerk.build({"format": 1, "places": 2, "chapters": [TABLE]}, places=5)
    assert [row["value"] for row in book.rows()] == [Decimal("1.07123")]


@pytest.mark.parametrize("rates", ["rates.csv", Path("rates.csv"), [1.125, 4]])
def test_its_book_file_makes_it_again(rates):
    file = write("rates.csv", "rate\n1.125\n4\n")
    book = tafelwerk.build({"locale": "de-DE", "chapters": [{**TABLE, "rates": rates}, LOAN]})
    file.unlink()
    assert tafelwerk.build(write("book.toml", book.to_bytes("toml"))).text() == book.text()
    assert "1,125" in book.text()


def test_a_fault_has_its_place_in_the_mapping():
    said = faults(
        tafelwerk.build, {"titel": "", "chapters": [TABLE, {**LOAN, "rate": "x"}]}, places=99
    )
    assert "book['titel']: " in said
    assert "book['chapters'][1]['rate']: 'x' is not a rate" in said
    assert "places: '99'" in said


def test_a_mapping_that_holds_itself_is_refused():
    keys = {}
    keys["chapters"] = [keys, keys]
    assert "nests deeper than the limit" in faults(tafelwerk.build, keys)


def test_too_many_cells_are_refused():
    chapters = [{**TABLE, "periods": "1..2000"}] * 300
    assert "limit of 500,000 cells" in faults(tafelwerk.build, {"chapters": chapters})


def test_its_book_file_names_a_stylesheet_that_was_given_as_a_path():
    keys = {"stylesheet": write("looks/ours.css", "p { color: navy }"), "chapters": [LOAN]}
    assert 'stylesheet = "ours.css"' in tafelwerk.build(keys).to_bytes("toml").decode()
