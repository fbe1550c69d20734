"""The recipes of docs/architecture.md, each followed in a copy of the project."""

import os
import shutil
from pathlib import Path

import pytest
from support import ROOT, run


@pytest.fixture(autouse=True)
def _copy_of_the_project():
    for folder in ("tafelwerk", "templates", "styles"):
        shutil.copytree(ROOT / folder, folder)


def add(file, after, text):
    before, found, rest = Path(file).read_text("utf-8").partition(after)
    assert found
    Path(file).write_text(f"{before}{after}\n{text}\n{rest}", "utf-8")


def add_phrase(topic, table, line):
    for language in ("de", "en"):
        add(f"tafelwerk/languages/{language}/{topic}.toml", f"[{table}]", line)


def output(*words):
    """The terminal's text and the page, from the copy."""
    environment = {**os.environ, "PYTHONPATH": "."}
    results = [run(*words, *more, env=environment) for more in ([], ["-o", "out.html"])]
    assert [result.returncode for result in results] == [0, 0], results
    return results[0].stdout + results[1].stderr + Path("out.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("entry", "figure"),
    [
        ('Quantity("new", lambda i: i / (1 + i), r"\\frac{#i}{#u}", along=None),', "0.200000"),
        ('Quantity("new", lambda i, n: 1 + n * i, "1 + #n * #i"),', "8.500000"),
    ],
)
def test_a_quantity(entry, figure):
    add("tafelwerk/calc/factors.py", "_ENTRIES = (", entry)
    add_phrase("tables", "quantities", 'new = { title = "Novel", explanation = "As it says." }')
    text = output("table", "new", "--rates", "25")
    assert "Novel" in text
    assert figure in text


def test_a_method():
    fall = "lambda terms, period: terms.book(period.opening / 2)"
    entry = f'Method("halving", "loan", {fall}, rules=("a = g/2",), term_keys=("periods",)),'
    add("tafelwerk/calc/schedules/methods.py", "_ENTRIES = (", entry)
    add_phrase("schedules", "methods", 'halving = "Loan repaid by halves"')
    add_phrase("schedules", "method_help", 'halving = "A loan repaid by halves."')
    add_phrase("schedules", "method_rules", 'halving = "Each period repays half the debt."')
    text = output("schedule", "halving", "--amount", "800", "--rate", "10", "--periods", "3")
    assert all(part in text for part in ("Loan repaid by halves", "480.00", "240.00", "220.00"))


def test_a_problem():
    solver = 'lambda work: work.result("final", "2 * #capital", 2 * work["capital"]) and None'
    entry = f'Problem("double", {solver}, ("capital",), "capital=1"),'
    add("tafelwerk/calc/problems/__init__.py", "_ENTRIES = (", entry)
    add_phrase("problems", "problems", 'double = "Twice as much"')
    text = output("solve", "double", "capital=21")
    assert "Twice as much" in text
    assert "42.00" in text


def test_a_language_without_lessons():
    shutil.copytree("tafelwerk/languages/en", "tafelwerk/languages/fr")
    text = output("build", "1965", "--language", "fr", "--only", "5")
    assert '<html lang="fr">' in text
    assert "in English where it has none in fr" in text
    assert "Twelve monthly credits" in text


def test_a_look():
    shutil.copy("styles/2005.toml", "styles/house.toml")
    Path("styles/house.css").write_text("h1 { color: navy }")
    assert "color: navy" in output("table", "compound", "--rates", "3", "--style", "house")
