"""The key `column`, wherever a rate file is read."""

import tomllib
from fractions import Fraction

import pytest
from support import beyond_the_account, faults, run, write

import tafelwerk

YIELDS = 'Date,"1 Yr","10 Yr"\n12/18/2026,3.5,4.25\n12/17/2026,3,4\n'
SHORT = [3, Fraction("3.5")]
LONG = [4, Fraction("4.25")]
TABLE = '[[chapters]]\nkind = "table"\nquantity = "perpetuity"\n'
FROM_FILE = 'rates = "yields.csv"\n'


@pytest.fixture(autouse=True)
def _yields(_in_a_folder_of_its_own):
    write("yields.csv", YIELDS)


def rates(publication):
    return [row["rate"] for row in publication.rows()]


def build(text, **arguments):
    return tafelwerk.build(write("book.toml", f"format = 1\n{text}"), **arguments)


@pytest.mark.parametrize("column", ["10 Yr", "10 yr", 3, "3"])
def test_a_table_takes_a_head_or_a_number(column):
    assert rates(tafelwerk.table("perpetuity", "yields.csv", column=column)) == LONG


@pytest.mark.parametrize("command", ["table perpetuity", "build book.toml"])
def test_the_flag_that_the_error_names_mends_it(command):
    write("book.toml", f"format = 1\n{TABLE}")
    words = [*command.split(), "--rates", "yields.csv", "-o", "out.csv"]
    assert '--column "10 Yr"' in run(*words).stderr
    assert run(*words, "--column", "10 Yr").returncode == 0


def test_the_nearest_column_holds():
    book = build(f'{TABLE}{FROM_FILE}column = "1 Yr"\n{TABLE}{FROM_FILE}', column="10 Yr")
    assert (rates(book), beyond_the_account(book.notes)) == (SHORT + LONG, [])


def test_a_tables_column_holds_for_its_sheets():
    assert rates(build(f"{TABLE}column = 2\n[[chapters.sheets]]\n{FROM_FILE}")) == SHORT


def test_the_archived_book_file_has_the_rates_of_each_column():
    book = build(f'column = 3\n{TABLE}{FROM_FILE}column = "1 Yr"\n{TABLE}{FROM_FILE}')
    written = book.to_bytes("toml").decode()
    archived = tomllib.loads(written)
    assert [chapter["rates"] for chapter in archived["chapters"]] == ["3.5; 3", "4.25; 4"]
    assert "column" not in written


def test_a_column_without_a_file_gets_a_note():
    assert 'column="10 Yr"' in tafelwerk.table("perpetuity", 3, column="10 Yr").notes[0]


def test_a_column_of_the_wrong_kind():
    assert "line 6" in faults(build, f"{TABLE}rates = 3\ncolumn = [1]\n")
