"""A built-in book at other rates, with one table changed, or in part."""

from fractions import Fraction

import pytest
from support import document, faults, html_body, html_text, write

import tafelwerk


def sheets_of(made):
    """How each sheet's page begins, its rates, and its first and last term."""
    return [
        (section.start, axes.rates, axes.terms[0], axes.terms[-1])
        for section in document(made).sections
        for axes in [part.sheet.axes for part in section.parts if part.sheet]
    ]


def terms_of(made, table):
    return {row["n"] for row in made.rows() if row["table"] == table}


def based_on(book, text):
    return write("ours.toml", f'format = 1\nbased_on = "{book}"\n{text}')


def test_at_new_rates_every_table_keeps_all_its_terms():
    original = tafelwerk.build("1965")
    renewed = tafelwerk.build("1965", rates="1.5")
    for table in "123456789":
        assert terms_of(renewed, table) == terms_of(original, table)
    assert terms_of(renewed, "6") == set(range(5, 21))


def test_1914_is_cut_as_the_original_on_facing_pages():
    sheets = sheets_of(tafelwerk.build("1914", rates="1/4..4 by 1/4", only="p"))
    assert sheets[0][0] == "left"
    assert [sheet[1:] for sheet in sheets] == [
        (tuple(Fraction(count, 4) for count in quarters), *terms)
        for terms in [(0, 30), (31, 60), (61, 90), (91, 100)]
        for quarters in [range(1, 9), range(9, 17)]
    ]


def test_table_6_of_1965_is_cut_after_twelve_years():
    sheets = sheets_of(tafelwerk.build("1965", rates="1..3", only="6"))
    assert [sheet[2:] for sheet in sheets] == [(5, 12), (13, 20)]


def test_one_table_changes_alone():
    original = tafelwerk.build("1965")
    made = tafelwerk.build(based_on("1965", "[tables.6]\nrates = 10\nperiods = 2\nplaces = 4"))
    changed = [row for row in made.rows() if row["table"] == "6"]
    assert [(row["rate"], row["n"], str(row["value"])) for row in changed] == [(10, 2, "1.7355")]
    assert [row for row in made.rows() if row["table"] != "6"] == [
        row for row in original.rows() if row["table"] != "6"
    ]


def test_new_places_keep_the_sheets_that_were_cut_by_hand():
    made = tafelwerk.build(based_on("1965", "only = 1\n[tables.1]\nplaces = 3"))
    assert sheets_of(made) == sheets_of(tafelwerk.build("1965", only="1"))
    assert {row["value"].as_tuple().exponent for row in made.rows()} == {-3}


def test_only_the_changed_table_leaves_the_list_of_differences():
    table = {"kind": "table", "quantity": "compound", "rates": 3, "periods": 1}
    cells = [
        {"table": 1, "rate": 3, "n": 1, "text": "1.030011"},
        {"table": 2, "rate": 3, "n": 1, "text": "1.030022"},
    ]
    book = {"chapters": [table, table, {"kind": "errata", "cells": cells}]}
    assert "1.030011" in tafelwerk.build(book).text()
    changed = tafelwerk.build({**book, "tables": {"1": {"places": 3}}}).text()
    assert "1.030011" not in changed
    assert "1.030022" in changed


def test_a_tables_own_rates_come_before_the_books_with_a_note():
    made = tafelwerk.build(based_on("mortgage", "[tables.2]\nrates = 7"), rates="4.5")
    rates = {(row["table"], row["rate"]) for row in made.rows()}
    assert rates == {("1", Fraction("4.5")), ("2", 7)}
    assert "In spite of rates, table 2 keeps what the book gives to it alone." in made.notes


def test_a_tables_rate_file_goes_into_the_book_file():
    write("rates.csv", "low,high\n1,7\n2,8")
    book = based_on("mortgage", 'only = 2\n[tables.2]\nrates = "rates.csv"\ncolumn = "high"')
    again = write("elsewhere/again.toml", tafelwerk.build(book).to_bytes("toml"))
    assert {row["rate"] for row in tafelwerk.build(again).rows()} == {7, 8}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[tables.10]\nplaces = 3", "no table has the number '10'"),
        ("[tables.8]\nperiods = 3", "perpetuity has no terms"),
        ("[tables.1]\nplaces = [3, 4]", "does not match the quantities"),
        ("[tables.1]\nrate = 3", "Did you mean rates?"),
        ('[tables.1]\nrates = "0.001..900 by 0.001"', "above the limit"),
    ],
)
def test_a_change_that_does_not_suit_is_explained(text, message):
    assert message in faults(tafelwerk.build, based_on("1965", text))


def test_only_keeps_the_users_unnumbered_chapters():
    chapters = """only = "3"
[[chapters]]
kind = "text"
title = "Our assumptions"
paragraphs = ["Rents are received yearly."]
[[chapters]]
kind = "text"
number = "12"
paragraphs = ["Not chosen."]
"""
    made = tafelwerk.build(based_on("1965", chapters), rates=3)
    text = html_text(html_body(made))
    assert "Rents are received yearly." in text
    assert "Not chosen." not in text
    assert {row["table"] for row in made.rows()} == {"3"}


@pytest.mark.parametrize(("only", "kept"), [("3", {"3", "10", "11"}), ("3, 11", {"3", "11"})])
def test_only_keeps_the_tables_that_a_user_adds_unless_it_names_some(only, kept):
    table = '[[chapters]]\nkind = "table"\nquantity = "discount"\n'
    made = tafelwerk.build(based_on("1965", 2 * table), rates=3, only=only)
    assert {row["table"] for row in made.rows()} == kept


def test_a_file_with_the_name_of_a_built_in_book_is_still_the_users():
    preface = '[[chapters]]\nkind = "text"\ntitle = "Our preface"'
    table = '[[chapters]]\nkind = "table"\nquantity = "compound"\nrates = 3'
    book = write("mortgage.toml", f"format = 1\n{preface}\n{table}")
    assert "Our preface" in tafelwerk.build(book, only=1).text()
