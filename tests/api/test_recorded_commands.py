"""The command that a document records makes it again."""

import shlex
from pathlib import Path

import openpyxl
import pytest
from released.observing import run_command
from support import document, write

import tafelwerk

MAKERS = {
    "name with a minus": lambda: tafelwerk.compare({"-10 %": [-90, 99], "B": [-9, 11]}, 5),
    "file with a minus": lambda: tafelwerk.verify(write("-a.csv", "n,5\n1,1.06\n"), "compound"),
    "list of one text": lambda: tafelwerk.schedule(
        "payments", 1000, 25, payments=["1,250"], locale="en-US"
    ),
    "list of one rate": lambda: tafelwerk.table("compound", ["3,5"], 2),
    "long list": lambda: tafelwerk.table("compound", list(range(1, 60)), 1, places=2),
    "repeated flag": lambda: tafelwerk.table("Y = a * n + b", 3, 2, where=["a = 2", "b = i"]),
    "two titles": lambda: tafelwerk.table(
        "compound", 3, 1, title={"en": "Ours", "de": "Unsere"}, language="de"
    ),
}


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
def test_it_runs_again(make):
    first = make()
    _, name, *words = shlex.split(document(first).command)
    _, _, errors = run_command(name, "-o", "again.xlsx", *words)
    assert Path("again.xlsx").exists(), errors
    assert cells("again.xlsx") == cells(first.write("first.xlsx"))


def cells(path):
    """All of the first worksheet but the colophon."""
    return list(openpyxl.load_workbook(path).worksheets[0].values)[:-1]


def test_the_flags_of_the_output_stand_before_a_name_with_a_minus():
    path = MAKERS["name with a minus"]().write("c.xlsx")
    colophon = list(openpyxl.load_workbook(path).worksheets[0].values)[-1][0]
    assert "--rate 5 -o comparison.xlsx -- '-10 %=-90; 99'" in colophon


def test_one_that_is_too_long_to_record_does_not_run():
    command = document(tafelwerk.table("compound", list(range(1, 300)), 1, places=2)).command
    assert command.startswith("# incomplete")
    assert shlex.split(command, comments=True) == []
