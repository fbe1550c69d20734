"""A table keeps its own figures if it is fixed, and otherwise gives them up with a note."""

import pytest

import tafelwerk

FUND = {"kind": "table", "quantity": "sinking-fund", "rates": "2.5", "periods": "2", "places": 3}
OPEN = {"kind": "table", "quantity": "compound"}


def build(*chapters, **options):
    return tafelwerk.build({"chapters": list(chapters)}, **options)


def cells(made):
    return [(str(row["rate"]), row["n"], str(row["value"])) for row in made.rows()]


def test_a_fixed_table_keeps_what_it_gives_itself():
    made = build(FUND | {"fixed": True}, OPEN, rates="10", periods="3", places=1)
    assert cells(made) == [("5/2", 2, "0.494"), ("10", 3, "1.3")]
    assert not made.notes


def test_a_fixed_table_takes_what_it_lacks():
    made = build(OPEN | {"rates": "50", "fixed": True}, rates="10", periods="2", places=2)
    assert cells(made) == [("50", 2, "2.25")]
    assert list(made.notes) == ["rates changes nothing, as the tables are fixed."]


@pytest.mark.parametrize(("key", "value"), [("rates", "4"), ("periods", "5"), ("places", 0)])
def test_a_note_names_the_tables_that_give_up_their_own(key, value):
    (note,) = build(FUND, FUND | {"fixed": True}, FUND, **{key: value}).notes
    assert note.startswith(f"{key} replaces what tables 1 and 3 have of their own.")


def test_the_same_figures_and_our_own_tables_need_no_note():
    assert not build(FUND, rates="2.5", places=3).notes
    assert not tafelwerk.build("1914", rates="4").notes


def test_differences_stay_for_a_table_that_is_fixed():
    wrong = {"quantity": "sinking-fund", "rate": "2.5", "n": 2, "text": "0.499"}
    errata = {"kind": "errata", "cells": [wrong | {"table": "1"}, wrong | {"table": "2"}]}
    made = build(FUND | {"fixed": True}, FUND, errata, places=4)
    assert made.text().count("0.499") == 1
