import io
import pickle
import re
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from support import faults, run

import tafelwerk
from tafelwerk.inputs.book.arguments import as_keys


def test_numbers_and_dates_are_passed_on_as_they_are():
    given = {"amount": Decimal("1.250"), "rate": Fraction(77, 12), "start": date(2026, 1, 31)}
    keys = as_keys({**given, "payments": [given["amount"]], "extra": {1: given["amount"]}})
    assert all(keys[name] is value for name, value in given.items())
    assert keys["payments"][0] is keys["extra"]["1"] is given["amount"]


@pytest.mark.parametrize("locale", ["de-DE", "en-US", None])
def test_no_locale_reads_a_decimal_anew(locale):
    amount = Decimal("1.250")
    loan = tafelwerk.schedule("payments", 2, 0, payments=[amount], places=3, locale=locale)
    assert loan.rows()[0]["payment"] == amount


def test_the_api_names_arguments_and_the_command_names_flags():
    in_python = faults(tafelwerk.table, "compund", 3, per_year=0)
    in_shell = run("table", "compund", "--rates", "3", "--per-year", "0").stderr
    assert re.findall(r"^(\S+): ", in_python, re.MULTILINE) == ["quantity", "per_year"]
    assert re.findall(r"^error: (\S+): ", in_shell, re.MULTILINE) == ["QUANTITY", "--per-year"]


def test_a_hint_is_in_the_same_words():
    assert "Add booklet=True" in faults(tafelwerk.table("compound", 3).write, "t.pdf", sheet="a3")
    in_shell = run("table", "compound", "--rates", "3", "--sheet", "a3", "-o", "t.pdf").stderr
    assert "Add --booklet" in in_shell
    assert "tafelwerk.solve('compound', {" in faults(tafelwerk.solve, "compound", {"capital": -1})


def test_a_mistyped_keyword_is_bad_input():
    assert "Did you mean currency?" in faults(tafelwerk.table, "compound", 3, curency="€")


def test_a_diagnostic_is_text_and_passes_between_processes():
    with pytest.raises(tafelwerk.TafelwerkError) as raised:
        tafelwerk.solve("compound", {"capital": "x"})
    (diagnostic,) = pickle.loads(pickle.dumps(raised.value)).diagnostics
    assert diagnostic.place == "given['capital']"


def test_a_scripts_usual_slips_get_their_remedies():
    table = tafelwerk.table("YP", 3)
    assert "use to_bytes" in faults(table.write, io.BytesIO())
    assert "its write()" in faults(tafelwerk.attach, "report.pdf", table, to="all.pdf")
    assert "given={'capital': …}" in faults(tafelwerk.solve, "compound", capital=1000)
