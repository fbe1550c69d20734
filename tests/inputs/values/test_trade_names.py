"""Quantities answer to the names that the manual lists."""

import re

import pytest
from support import ROOT

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.inputs.values.quantities import find_quantity


def test_the_manual_lists_every_quantity_with_its_trade_names():
    manual = (ROOT / "docs" / "tables.md").read_text("utf-8")
    section = manual.partition("## Quantities")[2].partition("\n## ")[0]
    listed = {}
    for quantities, trade_names in re.findall(r"^\| (`.*?) \|.*\|(.*)\|$", section, re.MULTILINE):
        for name in re.findall("`(.*?)`", quantities):
            listed[name] = list(filter(None, trade_names.strip().split(", ")))
    assert listed == {name: list(quantity.trade_names) for name, quantity in QUANTITIES.items()}
    for name, trade_names in listed.items():
        assert all(find_quantity(each) == name for each in trade_names)


@pytest.mark.parametrize("typed", ["p/a", "pvifa", "(P/A, i, n)", "Barwertfaktoren", "Annuity PV"])
def test_the_csv_has_the_fixed_name(typed):
    assert tafelwerk.table(typed, 5, 1).rows()[0]["quantity"] == "annuity-pv"
