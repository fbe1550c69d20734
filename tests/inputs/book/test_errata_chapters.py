"""A book file's own list of differences."""

import pytest
from support import document, faults, write

import tafelwerk

BOOK = """format = 1
[[chapters]]
kind = "table"
quantity = "F/P, P/A"
rates = 8
places = 4
[[chapters]]
kind = "table"
quantity = "payment-per-1000"
rates = 5
places = 2
round_up = true
[[chapters]]
kind = "errata"
"""
WRONG = '{ table = "1", quantity = "P/A", rate = 8, n = 7, text = "5.2046" }'
ROUNDED_UP = '{ table = "2", rate = 5, n = 5, text = "18.88" }'


def build(*cells, **arguments):
    text = f"{BOOK}cells = [{', '.join(cells)}]\n"
    return tafelwerk.build(write("book.toml", text), **arguments)


def test_entries_are_checked_as_their_table_rounds():
    text = " ".join(build(WRONG, ROUNDED_UP).text().split())
    assert "P/A 8 7 5.2046 5.2064 -18 Entries that differ: 1," in text


@pytest.mark.parametrize("arguments", [{}, {"only": "2"}, {"errata": False}])
def test_a_mistyped_table_gets_a_note(arguments):
    (note,) = build(WRONG.replace('"1"', '"11"'), **arguments).notes
    assert note.startswith("book.toml, line 15, chapters[3].cells[1].table: no table has")
    assert "'11'" in note
    assert "1, 2" in note


def test_the_entries_of_a_table_that_is_left_out_go_with_it():
    assert "5.2046" not in build(WRONG, only="2").text()


@pytest.mark.parametrize("slip", [("n = 7", "n = 77"), ("P/A", "P/F"), ("rate = 8", "rate = 9")])
def test_an_entry_for_no_cell_is_an_error(slip):
    assert "has no cell for the entry '5.2046'" in faults(build, WRONG.replace(*slip))


def test_new_rates_end_the_list_with_a_note():
    assert "list of differences is left out" in build(WRONG, rates=3).notes[0]


def test_on_a_narrow_page_the_exact_value_stays():
    made = tafelwerk.build("1965", only="1,5", paper="120x140mm", style="1914")
    (fitted,) = document(made).parts[-1].tables
    heads = [head.text for head in fitted.table.boxhead[0]]
    assert {"Abschrift", "Genau"} <= set(heads)
    assert "Art" not in heads


def test_a_list_that_is_too_wide_gives_up_its_last_column():
    table = {"kind": "table", "quantity": "compound", "rates": 3, "periods": 1, "places": 21}
    wrong = {"table": "1", "rate": 3, "n": 1, "text": "1.04" + "0" * 19}
    chapters = [table, {"kind": "errata", "cells": [wrong]}]
    (fitted,) = (
        document(tafelwerk.build({"chapters": chapters}, paper="120x140mm")).parts[-1].tables
    )
    assert [head.text for head in fitted.table.boxhead[0]][-2:] == ["Transcription", "Exact"]
